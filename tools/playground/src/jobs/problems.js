// ledemu's messages, taken apart for the editor. `name` is what they call the text.

/** @import { Report, Warning } from "../../../../library/javascript/src/index.js" */

/**
 * @typedef {object} Problem
 * @property {"error" | "warning" | "info"} severity A minor warning is `info`.
 * @property {string} message
 * @property {string} [code]
 * @property {number} line From 1; 0 if it concerns no line.
 * @property {number} [column] From 1.
 * @property {number} [width] In characters.
 */

/** @param {string} grade */
const severityOf = (grade) => (grade === "minor" ? "info" : "warning");

/**
 * An error may be followed by its line of source, and that by a row that underlines the fault.
 * @param {string} messages
 * @param {string} name
 */
export function errorsIn(messages, name) {
  const form = new RegExp(`^(?:${name}(?::(\\d+))?(?::(\\d+))?: )?(?:error: )?(.*)`);
  /** @type {Problem[]} */
  const problems = [];
  for (const row of messages.split("\n")) {
    const last = problems.at(-1);
    if (last && /^ +\d* \|/.test(row)) {
      last.width = /^ +\| *(\^~*)$/.exec(row)?.[1].length;
    } else if (last && row.startsWith(" ")) {
      last.message += `\n${row}`;
    } else if (row !== "" && !/^\d+ errors/.test(row)) {
      const [, line = 0, column = 0, message = row] = form.exec(row) ?? [];
      problems.push({ severity: "error", message, line: Number(line), column: Number(column) });
    }
  }
  return problems;
}

/**
 * @param {Warning} warning
 * @param {string} name
 * @returns {Problem}
 */
export function warningProblem({ code, grade, text }, name) {
  const place = new RegExp(`(?:^|, )${name}:(\\d+)(?::(\\d+))?(?=[:,])`);
  const whole = text.replace(/^[^:]*: /, "");
  const [, line = 0, column = 0] = place.exec(whole) ?? [];
  const message = whole.replace(place, "").replace(/^: /, "");
  return { severity: severityOf(grade), code, message, line: Number(line), column: Number(column) };
}

/**
 * @param {Report["findings"][number]} finding
 * @returns {Problem}
 */
export function findingProblem({ code, grade, message, line = 0 }) {
  return { severity: severityOf(grade), code, message, line };
}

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
 * Takes the place in the text out of a message.
 * @param {string} text
 * @param {string} name
 */
function placed(text, name) {
  const place = new RegExp(`(?:^|, )${name}:(\\d+)(?::(\\d+))?(?=[:,])`);
  const [, line = 0, column = 0] = place.exec(text) ?? [];
  const message = text.replace(place, "").replace(/^: /, "");
  return { message, line: Number(line), column: Number(column) };
}

/**
 * @param {Warning} warning
 * @param {string} name
 * @returns {Problem}
 */
export function warningProblem({ code, grade, text }, name) {
  return { severity: severityOf(grade), code, ...placed(text.replace(/^[^:]*: /, ""), name) };
}

/**
 * @param {Report["findings"][number]} finding
 * @param {string} name
 * @returns {Problem}
 */
export function findingProblem({ code, grade, message, line }, name) {
  const problem = placed(`${message} (${grade})`, name);
  return { severity: severityOf(grade), code, ...problem, line: line ?? problem.line };
}

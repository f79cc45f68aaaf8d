// The panel under the editor: `check`'s verdict, the findings, the program and the output.

import { add, byId, setText } from "../../../traces/pictures/page/dom.js";

/** @import { Chip } from "../../../library/javascript/src/index.js" */
/** @import { Problem } from "./jobs/problems.js" */
/** @import { Verdict } from "./jobs/simulate.js" */

/** @type {(value: number, unit: string) => string} */
const figure = (value, unit) => `${Number(value.toPrecision(4))} ${unit}`;

/** @param {number} seconds */
function formatLength(seconds) {
  if (seconds < 1) return figure(seconds * 1000, "ms");
  if (seconds < 600) return figure(seconds, "s");
  if (seconds < 7200) return figure(seconds / 60, "min");
  return seconds < 172800 ? figure(seconds / 3600, "h") : figure(seconds / 86400, "days");
}

/**
 * @param {NonNullable<Verdict["report"]>} report
 * @returns {[string, string]}
 */
function outcomeOf({ outcome, period_s: period = 0, lead_in_s: leadIn = 0 }) {
  if (outcome === "repeats") return ["Period", formatLength(period)];
  if (outcome === "unknown") return ["Period", "unknown"];
  const terms = { ends: "Ends after", waits: "Waits after", deadlock: "Deadlock after" };
  return [terms[outcome], formatLength(leadIn)];
}

/**
 * @param {Verdict} verdict
 * @param {Chip | undefined} chip
 * @param {number} length Of the run.
 */
export function showVerdict({ report, layout, program, problems }, chip, length) {
  /** @type {[string, string][]} */
  const figures = [report ? outcomeOf(report) : ["Length", formatLength(length)]];
  if (layout) figures.push(["Words used", `${layout.wordsUsed} of ${chip?.memoryWords}`]);
  if (report) {
    const about = report.currents_exact ? "" : "≈ ";
    figures.push(["Charge a day", about + figure(report.supply.charge_per_day_mah, "mAh")]);
    figures.push(["Peak supply", about + figure(report.supply.peak_current_ma, "mA")]);
  } else if (!layout) {
    const hasFailed = problems.some(({ severity }) => severity === "error");
    figures.push(["Expectations", hasFailed ? "one failed" : "none failed"]);
  }
  const list = byId("verdict", HTMLElement);
  list.replaceChildren();
  for (const [term, value] of figures) {
    const entry = add(list, "div");
    add(entry, "dt", "", term);
    add(entry, "dd", "", value);
  }
  list.title = report?.reason ?? "";
  setText(byId("program-text", HTMLElement), program || "This text is not a program for engines.");
}

/**
 * @param {Problem[]} problems
 * @param {(problem: Problem) => void} goTo
 */
export function listProblems(problems, goTo) {
  const panel = byId("problems", HTMLElement);
  panel.replaceChildren();
  byId("problems-tab", HTMLElement).dataset.count = String(problems.length);
  if (problems.length === 0) add(panel, "p", "clean", "No findings.");
  for (const problem of problems) {
    const row = add(panel, problem.line > 0 ? "button" : "div", `problem ${problem.severity}`);
    add(row, "span", "place", problem.line > 0 ? `Line ${problem.line}` : problem.severity);
    const message = add(row, "span", "message", problem.message);
    if (problem.code) add(message, "span", "tag", problem.code);
    if (problem.line > 0) row.addEventListener("click", () => goTo(problem));
  }
}

/** Makes the tabs work by pointer and by the arrow keys. */
export function startTabs() {
  const tabs = [...byId("tabs", HTMLElement).querySelectorAll("button")];
  /** @param {HTMLElement} chosen */
  const choose = (chosen) => {
    for (const tab of tabs) {
      tab.setAttribute("aria-selected", String(tab === chosen));
      tab.tabIndex = tab === chosen ? 0 : -1;
      byId(tab.getAttribute("aria-controls") ?? "", HTMLElement).hidden = tab !== chosen;
    }
  };
  tabs.forEach((tab, index) => {
    tab.addEventListener("click", () => choose(tab));
    tab.addEventListener("keydown", ({ key }) => {
      const offset = { ArrowLeft: -1, ArrowRight: 1 }[key];
      const next = offset && tabs.at((index + offset) % tabs.length);
      if (!next) return;
      choose(next);
      next.focus();
    });
  });
  choose(tabs[0]);
}

// The job that follows each edit.

import { layoutOf, LedemuError } from "../../../../library/javascript/src/index.js";
import { Experiment, kindOf, unlessRefused } from "./experiment.js";
import { errorsIn, findingProblem, warningProblem } from "./problems.js";

/** @import { Report } from "../../../../library/javascript/src/index.js" */
/** @import { Layout } from "../../../../library/javascript/src/programs.js" */
/** @import { State } from "../state.js" */
/** @import { Problem } from "./problems.js" */

/**
 * @typedef {{kind: "error", format: string | null, problems: Problem[]}} Refusal
 *
 * @typedef {object} Picture
 * @property {"picture"} kind
 * @property {string | null} format
 * @property {string} run As JSON.
 * @property {Problem[]} problems
 * @property {string} output
 *
 * @typedef {object} Verdict
 * @property {"verdict"} kind
 * @property {Report | null} report
 * @property {Layout | null} layout
 * @property {string} program Its source, or a listing if the text is source already.
 * @property {Problem[]} problems All of them, with the picture's.
 */

const mostOutputLines = 1000;
const mostProblems = 200;

/** @param {string} page As `--html` writes it. */
function runIn(page) {
  const opening = '<script id="run" type="application/json">';
  const start = page.indexOf(opening) + opening.length;
  return page.slice(start, page.indexOf("</script>", start));
}

/**
 * @param {Experiment} experiment
 * @param {Report | null} report
 * @returns {Picture}
 */
function pictureOf(experiment, report) {
  const { name } = experiment.state;
  /** @type {string[]} */
  const lines = [];
  /** @param {string} line */
  const keep = (line) => {
    if (lines.length < mostOutputLines) lines.push(line);
    else lines[mostOutputLines] = "(the rest is left out)";
  };
  return experiment.withBoard((board) => {
    const { trace, failure } = experiment.record(board, "html", report);
    const warnings = board.warnings.slice(0, mostProblems);
    return {
      kind: "picture",
      format: experiment.format,
      run: runIn(trace),
      problems: [
        ...(failure ? errorsIn(failure, name) : []),
        ...warnings.map((warning) => warningProblem(warning, name)),
      ],
      output: [...lines, board.summary()].join("\n"),
    };
  }, keep);
}

/**
 * @param {Experiment} experiment
 * @param {Report | null} report
 * @param {Problem[]} warnings
 * @returns {Verdict}
 */
function verdictOn(experiment, report, warnings) {
  const { state, isScenario, compilation, program, options } = experiment;
  const layout = isScenario ? null : layoutOf(state.chip, program, options);
  const findings = (report?.findings ?? [])
    .map((finding) => findingProblem(finding, state.name))
    .filter(({ code, line }) => !warnings.some((same) => same.code === code && same.line === line));
  const problems = [...warnings, ...findings];
  if (compilation && layout) {
    // The lines so far are those of the compiled source, which is not what the editor holds.
    const { source_lines: sourceLines, words_used: wordsUsed } = compilation.report;
    /** @param {number} line */
    const patternLine = (line) => line && (sourceLines[layout.sourceLines.indexOf(line)] ?? 0);
    return {
      ...{ kind: "verdict", report, program, layout: { wordsUsed, sourceLines } },
      problems: problems.map((one) => ({ ...one, line: patternLine(one.line), column: 0 })),
    };
  }
  const format = experiment.format === "source" ? "listing" : "source";
  const text = layout && unlessRefused(() => experiment.assemble(format).text);
  return { kind: "verdict", report, layout, program: text ?? "", problems };
}

/**
 * The picture comes first, because the user is waiting for it.
 * @param {State} state
 * @returns {Generator<Refusal | Picture | Verdict>}
 */
export function* simulate(state) {
  const format = kindOf(state.text);
  try {
    const experiment = new Experiment(state, format);
    const quick = experiment.quickCheck();
    const picture = pictureOf(experiment, quick);
    yield picture;
    const isSettled = !quick || (quick.outcome !== "unknown" && quick.currents_exact);
    yield verdictOn(experiment, isSettled ? quick : experiment.check(), picture.problems);
  } catch (error) {
    if (!(error instanceof LedemuError && error.code === "error")) throw error;
    yield { kind: "error", format, problems: errorsIn(error.message, state.name) };
  }
}

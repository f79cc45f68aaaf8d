// The user's text and settings, made ready to run.

import {
  assemble,
  Board,
  check,
  compile,
  formatOf,
  LedemuError,
} from "../../../../library/javascript/src/index.js";
import { fromBase64 } from "../bytes.js";

/** @import { Report } from "../../../../library/javascript/src/index.js" */
/** @import { State } from "../state.js" */

/** Enough steps for nearly any real program, in some milliseconds. */
const quickBudget = 200_000;

/** In seconds. */
const lengths = { shortest: 2, usual: 10, longest: 65 };

/**
 * Gives null in place of a result that ledemu refuses to give.
 * @template T
 * @param {() => T} attempt
 */
export function unlessRefused(attempt) {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof LedemuError && error.code === "error") return null;
    throw error;
  }
}

/**
 * Whole periods, so that the picture loops without a jump.
 * @param {Report | null} report
 */
function lengthFor(report) {
  if (report?.lead_in_s === undefined) return lengths.usual;
  const { lead_in_s: leadIn, period_s: period } = report;
  const length = period
    ? leadIn + period * Math.ceil((lengths.shortest * 0.99) / period)
    : Math.max(lengths.shortest, 1.2 * leadIn);
  return length <= lengths.longest ? length : lengths.longest;
}

/**
 * As `formatOf`, and `levels` for a CSV table that the pattern compiler takes.
 * @param {string} text
 */
export function kindOf(text) {
  return /^"?time_s\b.*\.level/m.test(text.slice(0, 4096)) ? "levels" : formatOf(text);
}

/** @type {{key: string, result: ReturnType<typeof compile>} | undefined} */
let latestCompilation;

/**
 * Stepping, and most settings, need no new compilation.
 * @param {State} state
 */
function compiled({ chip, text, name, options }) {
  const key = JSON.stringify([chip, text, name, options]);
  if (latestCompilation?.key !== key) {
    latestCompilation = { key, result: compile(chip, text, { name, options }) };
  }
  return latestCompilation.result;
}

export class Experiment {
  /**
   * Throws a LedemuError for a pattern that does not compile.
   * @param {State} state
   */
  constructor(state, format = kindOf(state.text)) {
    this.state = state;
    this.format = format;
    this.isScenario = this.format === "scenario";
    const inputs = Object.entries(state.inputs).map(([name, value]) => ` "${name}=${value}"`);
    this.chip = state.chip + inputs.join("");
    this.compilation = format === "pattern" || format === "levels" ? compiled(state) : null;
    this.program = this.compilation?.text ?? state.text;
    this.options = { name: state.name, options: this.compilation ? "" : state.options };
  }

  /**
   * Null if there is nothing that `check` can follow.
   * @param {number} [budget]
   */
  check(budget) {
    if (this.isScenario) return null;
    return unlessRefused(() => check(this.chip, this.program, { ...this.options, budget }));
  }

  quickCheck() {
    return this.check(quickBudget);
  }

  /** @param {string} format */
  assemble(format) {
    const { chip, text, name, options } = this.state;
    return (this.compilation ? compile : assemble)(chip, text, { name, options, to: format });
  }

  /**
   * Lends `use` a board at time 0.
   * @template T
   * @param {(board: Board) => T} use
   * @param {(line: string) => void} [onOutput]
   */
  withBoard(use, onOutput) {
    const { state } = this;
    const board = new Board();
    try {
      board.onOutput(onOutput ?? null);
      if (this.isScenario) {
        for (const [name, bytes] of Object.entries(state.files)) {
          board.putFile(name, fromBase64(bytes));
        }
        board.openScenario(state.text, state.name);
      } else {
        board.openProgram(this.chip, this.program, this.options);
      }
      return use(board);
    } finally {
      board.close();
    }
  }

  /**
   * Runs a fresh board to the end. `failure` is the scenario's expectation that did not hold.
   * @param {Board} board
   * @param {"html" | "svg" | "vcd" | "csv"} format
   * @param {Report | null} report
   */
  record(board, format, report) {
    const { state } = this;
    this.#arrangeLeds(board);
    board.startTrace("trace", { format, signals: state.signals.trim() || undefined });
    let failure = null;
    try {
      if (this.isScenario) board.runScenario();
      else board.advanceTo(state.length.trim() || lengthFor(report));
    } catch (error) {
      if (!(error instanceof LedemuError && error.code === "failed")) throw error;
      failure = error.message;
    }
    board.finish();
    return { trace: board.traceText("trace"), failure };
  }

  /**
   * Settings for outputs that this board lacks are passed over: they are another chip's.
   * @param {Board} board
   */
  #arrangeLeds(board) {
    const { name, groups, colours } = this.state;
    board.setPictureOption("title", name);
    for (const group of [...groups, ...(this.compilation?.report.leds ?? [])]) {
      unlessRefused(() => board.setPictureOption("rgb", group));
    }
    for (const [output, colour] of Object.entries(colours)) {
      unlessRefused(() => board.setPictureOption("colour", `${output}=${colour}`));
    }
  }
}

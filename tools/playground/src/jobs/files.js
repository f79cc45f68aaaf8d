// The jobs that read a file or make one.

import { assemble, formatOf, textOf } from "../../../../library/javascript/src/index.js";
import { Experiment, unlessRefused } from "./experiment.js";

/** @import { Chip } from "../../../../library/javascript/src/index.js" */
/** @import { State } from "../state.js" */

/**
 * Gives text for the editor, and the first of the chips that takes it. Bytes become source.
 * @param {{name: string, bytes: Uint8Array}[]} files A scenario among them is the one to open.
 * @param {Chip[]} chips
 */
export function* readFile(files, chips) {
  const file = files.find(({ bytes, name }) => formatOf(bytes, name) === "scenario") ?? files[0];
  const { name, bytes } = file;
  /** @param {Chip} chip */
  const textFor = (chip) =>
    assemble(chip.name, bytes, { name, to: chip.engines > 0 ? "source" : "table" }).text;

  const chip = chips.find((candidate) => unlessRefused(() => textFor(candidate))) ?? chips[0];
  const text = formatOf(bytes, name) === "raw" ? null : textOf(bytes);
  yield { name, chip: chip.name, text: text ?? textFor(chip) };
}

/**
 * @param {State} state
 * @param {string} format A program's.
 */
export function* convert(state, format) {
  const { bytes, messages } = new Experiment(state).assemble(format);
  yield { content: bytes, notes: messages.filter((line) => line.startsWith("note: ")) };
}

/**
 * @param {State} state
 * @param {"html" | "svg" | "vcd" | "csv"} format
 */
export function* record(state, format) {
  const experiment = new Experiment(state);
  const report = experiment.quickCheck();
  yield experiment.withBoard((board) => experiment.record(board, format, report).trace);
}

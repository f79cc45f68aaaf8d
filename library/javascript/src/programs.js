// Programs without a board.

import { LedemuError } from "./errors.js";
import { bytesAt, bytesOf, call, memory, textAt, textThrough } from "./wasm.js";

/** @import { Argument } from "./wasm.js" */

/**
 * A file's text or bytes, in any format that the command reads.
 * @typedef {string | Uint8Array} Content
 */

/**
 * @typedef {object} ProgramOptions
 * @property {string} [name] What messages call the file.
 * @property {string} [options] As after the file on a `load` line: `start=0,-,0x10 LED_MAP=0x1B`.
 */

/**
 * @typedef {object} Output
 * @property {Uint8Array} bytes
 * @property {string} text The same as UTF-8.
 * @property {string[]} messages Warnings and notes, as the command prints them.
 */

/**
 * The members of `ledemu check --json` that are always there, and the most used of the others.
 * @typedef {object} Report
 * @property {"unknown" | "deadlock" | "repeats" | "waits" | "ends"} outcome
 * @property {string} [reason]
 * @property {number} [lead_in_s]
 * @property {number} [period_s]
 * @property {number} [period_ticks] Rounded if it is above 2 ** 53.
 * @property {number} [end_s]
 * @property {{engine: number, outcome: string, period_s?: number}[]} engines
 * @property {{name: string, min_level: number, max_level: number, mean_current_ma: number}[]} leds
 * @property {{peak_current_ma: number, mean_current_ma: number, charge_per_day_mah: number}} supply
 * @property {boolean} currents_exact
 * @property {{code: string, message: string, grade: string, line?: number}[]} findings
 */

/**
 * The arguments by which the C API takes a program.
 * @param {Content} content
 * @param {ProgramOptions} options
 * @returns {Argument[]}
 */
export function programArguments(content, { name, options }) {
  const bytes = bytesOf(content);
  return [name, bytes, bytes.length, options];
}

/**
 * @param {number} result A `ledemu_result`, which this frees.
 * @returns {Output & {json: string}}
 */
function takeResult(result) {
  if (result === 0) throw new RangeError("ledemu is out of memory");
  const [status, data, size] = [0, 4, 8].map((offset) => memory().getUint32(result + offset, true));
  const bytes = bytesAt(data, size).slice();
  const messages = textThrough(result + 12).trimEnd();
  const json = textThrough(result + 16);
  call("ledemu_free_result", result);
  if (status !== 0) throw new LedemuError(status, messages);
  const text = new TextDecoder().decode(bytes);
  return { bytes, text, messages: messages.match(/.+/g) ?? [], json };
}

/**
 * @param {number} result
 * @returns {Output}
 */
function outputOf(result) {
  const { bytes, text, messages } = takeResult(result);
  return { bytes, text, messages };
}

/**
 * Assembles a source or converts a file, as `ledemu asm` does.
 * @param {string} chip
 * @param {Content} content
 * @param {ProgramOptions & {to?: string}} [options] `to` is a format, by default TI's `hex`.
 */
export function assemble(chip, content, options = {}) {
  return outputOf(call("ledemu_assemble", chip, ...programArguments(content, options), options.to));
}

/**
 * Gives source that assembles back to the program.
 * @param {string} chip
 * @param {Content} content
 * @param {ProgramOptions} [options]
 */
export function disassemble(chip, content, options = {}) {
  return outputOf(call("ledemu_disassemble", chip, ...programArguments(content, options))).text;
}

/**
 * The most used members of `ledemu compile --json`.
 * @typedef {object} CompileReport
 * @property {number} words_used
 * @property {number} words_free
 * @property {number} length_s
 * @property {number} [period_s] Unless it plays once.
 * @property {number} worst_time_error_s
 * @property {number} worst_value_error
 * @property {number} mean_supply_current_ma
 * @property {number[]} source_lines By address: the pattern's line that each word serves, or 0.
 * @property {string[]} leds Those that the pattern names, as `--rgb` takes them.
 */

/**
 * Turns a pattern, or a CSV of levels, into a program, as `ledemu compile` does.
 * @param {string} chip
 * @param {Content} content
 * @param {{name?: string, options?: string, to?: string}} [options] `options` may have `once`,
 *   `time-tolerance=20ms` and `value-tolerance=5`. `to` is by default commented `source`.
 * @returns {Output & {report: CompileReport}}
 */
export function compile(chip, content, options = {}) {
  const pattern = programArguments(content, options);
  const { json, ...output } = takeResult(call("ledemu_compile", chip, ...pattern, options.to));
  return { ...output, report: JSON.parse(json) };
}

/**
 * Follows a program until it repeats, as `ledemu check --json` does.
 * @param {string} chip
 * @param {Content} content
 * @param {ProgramOptions & {budget?: number}} [options]
 * @returns {Report}
 */
export function check(chip, content, options = {}) {
  const program = programArguments(content, options);
  const budget = BigInt(options.budget ?? 0);
  return JSON.parse(outputOf(call("ledemu_check", chip, ...program, "json", budget)).text);
}

/**
 * @typedef {object} Layout
 * @property {number} wordsUsed
 * @property {number[]} sourceLines By address: the line that made each word, or 0.
 */

/**
 * Null unless it is a program for that chip's engines.
 * @param {string} chip A bare name.
 * @param {Content} content
 * @param {ProgramOptions} [options]
 * @returns {Layout | null}
 */
export function layoutOf(chip, content, { name = "", options = "" } = {}) {
  const layout = call("program_layout", chip, ...programArguments(content, { name, options }));
  return layout === 0 ? null : JSON.parse(textAt(layout));
}

/**
 * `scenario`, or the program format that the command would take a file for; null if there is none.
 * @param {Content} content
 * @param {string} [name]
 */
export function formatOf(content, name = "") {
  const bytes = bytesOf(content);
  const format = call("file_format", name, bytes, bytes.length);
  return format === 0 ? null : textAt(format);
}

/**
 * Decodes a file as the command does: UTF-8, UTF-16 or Latin-1. Null if it is not text.
 * @param {Uint8Array} bytes
 */
export function textOf(bytes) {
  const text = call("file_text", bytes, bytes.length);
  return text === 0 ? null : textAt(text);
}

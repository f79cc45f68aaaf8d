// What ledemu knows before it runs anything.

import { call, textAt } from "./wasm.js";

/**
 * @typedef {object} Input
 * @property {string} name
 * @property {string} initial
 * @property {string} description
 * @property {string} accepts In words.
 */

/**
 * @typedef {object} Chip
 * @property {string} name Such as `lp5562`.
 * @property {string} summary
 * @property {number} address Its first I2C address.
 * @property {number} engines
 * @property {number} memoryWords
 * @property {string[]} outputs
 * @property {Input[]} inputs
 * @property {string[]} signals
 * @property {{name: string, address: number, fields: string[]}[]} registers
 * @property {string[]} mnemonics
 */

/**
 * @typedef {object} Catalogue
 * @property {Chip[]} chips
 * @property {{name: string, syntax: string, summary: string}[]} scenarioCommands
 * @property {string[]} writtenFormats What `assemble` can give.
 */

/** @returns {Catalogue} */
export function catalogue() {
  return JSON.parse(textAt(call("catalogue")));
}

/** As `MAJOR.MINOR.PATCH`. */
export function version() {
  return textAt(call("ledemu_version"));
}

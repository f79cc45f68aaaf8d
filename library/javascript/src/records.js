// The structs of ledemu.h as objects. The offsets are those of a 32-bit machine.

import { bytesAt, memory, textThrough } from "./wasm.js";

/**
 * @typedef {object} Warning
 * @property {string} code
 * @property {string} chip
 * @property {string} message
 * @property {number} time In seconds.
 * @property {string} grade `major` or `minor`.
 * @property {string} text The whole line, as the command prints it.
 * @property {number} sourceLine 0 if there is none.
 */

/**
 * @typedef {object} Access
 * @property {string} chip
 * @property {string} text A line by register and field.
 * @property {number} time In seconds.
 * @property {string} kind `write`, `read` or `unanswered`.
 * @property {number} address The register; if unanswered, the I2C address.
 * @property {number} value
 */

/**
 * @typedef {object} Engine
 * @property {string} state
 * @property {string} instruction
 * @property {number} address
 * @property {number} pc
 * @property {number} sourceLine 0 if there is none.
 * @property {number} mapped Its LEDs; bit 0 is D1.
 * @property {number[]} variables A to D.
 */

/** @param {number} address */
const integerAt = (address) => memory().getInt32(address, true);

/** @param {number} address */
const secondsAt = (address) => Number(memory().getBigInt64(address, true)) / 1e9;

/** @type {(pointer: number) => Warning} */
export const warningAt = (pointer) => ({
  code: textThrough(pointer),
  chip: textThrough(pointer + 4),
  message: textThrough(pointer + 8),
  time: secondsAt(pointer + 16),
  grade: textThrough(pointer + 24),
  text: textThrough(pointer + 28),
  sourceLine: integerAt(pointer + 32),
});

/** @type {(pointer: number) => Access} */
export const accessAt = (pointer) => ({
  chip: textThrough(pointer),
  text: textThrough(pointer + 4),
  time: secondsAt(pointer + 8),
  kind: ["write", "read", "unanswered"][integerAt(pointer + 16)],
  address: memory().getUint8(pointer + 20),
  value: memory().getUint8(pointer + 21),
});

/** @type {(pointer: number) => Engine} */
export const engineAt = (pointer) => ({
  state: textThrough(pointer),
  instruction: textThrough(pointer + 4),
  address: integerAt(pointer + 8),
  pc: integerAt(pointer + 12),
  sourceLine: integerAt(pointer + 16),
  mapped: integerAt(pointer + 20),
  variables: [...bytesAt(pointer + 24, 4)],
});

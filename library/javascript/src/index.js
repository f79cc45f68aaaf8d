// ledemu for JavaScript. docs/javascript.md is the manual.

import { importsFor, start } from "./wasm.js";

export { Board } from "./board.js";
export { catalogue, version } from "./catalogue.js";
export { LedemuError } from "./errors.js";
export { assemble, check, compile, disassemble, formatOf, layoutOf, textOf } from "./programs.js";

/** @typedef {import("./board.js").Time} Time */
/** @typedef {import("./catalogue.js").Chip} Chip */
/** @typedef {import("./programs.js").Report} Report */
/** @typedef {import("./records.js").Access} Access */
/** @typedef {import("./records.js").Engine} Engine */
/** @typedef {import("./records.js").Warning} Warning */

/**
 * Readies ledemu outside Node.js, where importing it is enough.
 * @param {WebAssembly.Module | BufferSource} wasm The package's `ledemu.wasm`.
 */
export async function initialize(wasm) {
  const module = wasm instanceof WebAssembly.Module ? wasm : await WebAssembly.compile(wasm);
  start(await WebAssembly.instantiate(module, importsFor(module)));
}

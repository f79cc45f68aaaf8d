import { readFileSync } from "node:fs";

import { importsFor, start } from "../wasm.js";

/** @param {import("../wasm.js").System} system */
export function startWith(system) {
  const module = new WebAssembly.Module(
    readFileSync(new URL("../../ledemu.wasm", import.meta.url)),
  );
  start(new WebAssembly.Instance(module, importsFor(module, system)));
}

// The one instance of ledemu.wasm, and how values cross into it and back.

/**
 * Text and bytes are copied in for the length of a call, and null or undefined is NULL.
 * @typedef {number | bigint | boolean | string | Uint8Array | null | undefined} Argument
 *
 * The functions of wasm/system.hpp.
 * @typedef {Record<string, (...values: number[]) => number>} System
 */

const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** `errno` for what a browser cannot do: there is no such file. */
const noSuchFile = 44;
/** `errno` for a part of WASI that ledemu never uses. */
const notImplemented = 52;

/** Thrown through the module when it calls `exit` or `abort`. */
export class Exit extends Error {
  /** @param {number} status */
  constructor(status) {
    super(`ledemu ended with status ${status}`);
    this.status = status;
  }
}

/** @type {WebAssembly.Exports | undefined} */
let instance;

/** @type {Map<number, (event: number, timeNs: bigint, value: number) => void>} By context. */
const callbacks = new Map();
let lastContext = 0;

/** @type {unknown[]} What callbacks threw. An exception must not unwind through the C API. */
const thrown = [];

function exported() {
  if (!instance) throw new Error("ledemu is not ready; call `await initialize(...)` first");
  return instance;
}

/** The views last until the next call, which may grow the memory. */
function buffer() {
  return /** @type {WebAssembly.Memory} */ (exported().memory).buffer;
}

export function memory() {
  return new DataView(buffer());
}

/**
 * @param {number} pointer
 * @param {number} [size]
 */
export function bytesAt(pointer, size) {
  return new Uint8Array(buffer(), pointer >>> 0, size);
}

/** @param {number} pointer To text that ends with a 0. */
export function textAt(pointer) {
  const rest = bytesAt(pointer);
  return decoder.decode(rest.subarray(0, rest.indexOf(0)));
}

/** @param {number} address Of a pointer to text. */
export function textThrough(address) {
  return textAt(memory().getUint32(address, true));
}

/** @param {string | Uint8Array} content */
export function bytesOf(content) {
  return typeof content === "string" ? encoder.encode(content) : content;
}

/** @param {number} size */
function allocate(size) {
  const pointer = call("malloc", size) >>> 0;
  if (pointer === 0) throw new RangeError("ledemu is out of memory");
  return pointer;
}

/**
 * Copies text or bytes into the module, with a 0 after them. The caller frees them.
 * @param {string | Uint8Array} content
 */
export function copyIn(content) {
  if (typeof content === "string" && content.includes("\0")) {
    throw new TypeError("a name or an option cannot contain a zero byte");
  }
  const bytes = bytesOf(content);
  const pointer = allocate(bytes.length + 1);
  bytesAt(pointer).set(bytes);
  bytesAt(pointer)[bytes.length] = 0;
  return pointer;
}

/**
 * Lends `use` some memory for a function's results.
 * @template T
 * @param {number} size
 * @param {(pointer: number) => T} use
 */
export function withSpace(size, use) {
  const pointer = allocate(size + 1);
  try {
    return use(pointer);
  } finally {
    call("free", pointer);
  }
}

/**
 * Calls one of the module's functions. The few that return 64 bits give a bigint.
 * @param {string} name
 * @param {Argument[]} values
 * @returns {number}
 */
export function call(name, ...values) {
  const functions = /** @type {Record<string, (...values: unknown[]) => number>} */ (exported());
  /** @type {number[]} */
  const copies = [];
  try {
    return functions[name](
      ...values.map((value) => {
        if (typeof value !== "string" && !(value instanceof Uint8Array)) return value ?? 0;
        copies.push(copyIn(value));
        return copies.at(-1);
      }),
    );
  } finally {
    for (const copy of copies) functions.free(copy);
  }
}

/**
 * Gives the context under which the C API will reach `callback`.
 * @param {(event: number, timeNs: bigint, value: number) => void} callback
 */
export function addCallback(callback) {
  callbacks.set(++lastContext, callback);
  return lastContext;
}

/** @param {number} context */
export function removeCallback(context) {
  callbacks.delete(context);
}

/** Throws the first exception of the callbacks that have run since the last time. */
export function throwForCallbacks() {
  if (thrown.length > 0) throw thrown.splice(0)[0];
}

/** @type {(context: number, event: number, timeNs: bigint, value: number) => void} */
function relay(context, event, timeNs, value) {
  try {
    callbacks.get(context)?.(event, timeNs, value);
  } catch (error) {
    if (thrown.length === 0) thrown.push(error);
  }
}

/**
 * The part of WASI that the C library needs for standard error, the clock and `exit`.
 * @param {System} system
 */
function wasiOver(system) {
  return {
    /** @type {(file: number, pieces: number, count: number, total: number) => number} */
    fd_write(file, pieces, count, total) {
      // One piece at a time will do: the caller comes back with the rest.
      let written = 0;
      for (let piece = pieces; written === 0 && piece < pieces + 8 * count; piece += 8) {
        const [bytes, size] = new Uint32Array(buffer(), piece, 2);
        if (size > 0) written = "write" in system ? system.write(file, bytes, size) : -noSuchFile;
      }
      memory().setUint32(total, Math.max(0, written), true);
      return Math.max(0, -written);
    },
    /** @type {(clock: number, precision: bigint, result: number) => number} */
    clock_time_get(_clock, _precision, result) {
      memory().setBigUint64(result, BigInt(Math.round(performance.now() * 1e6)), true);
      return 0;
    },
    /** @param {number} status */
    proc_exit(status) {
      throw new Exit(status);
    },
  };
}

/**
 * @param {WebAssembly.Module} module
 * @param {System} [system] Without one there are no files.
 * @returns {WebAssembly.Imports}
 */
export function importsFor(module, system = {}) {
  /** @type {Record<string, Record<string, Function>>} */
  const imports = {
    callbacks: { event: relay, change: relay },
    env: { emscripten_notify_memory_growth() {} },
    system: { ...system },
    wasi_snapshot_preview1: wasiOver(system),
  };
  for (const { module: group, name } of WebAssembly.Module.imports(module)) {
    if (group === "system") imports[group][name] ??= () => -noSuchFile;
    if (group === "wasi_snapshot_preview1") imports[group][name] ??= () => notImplemented;
  }
  return imports;
}

/** @param {WebAssembly.Instance} fresh It is dropped if there is one already. */
export function start(fresh) {
  if (instance) return;
  instance = fresh.exports;
  call("_initialize");
}

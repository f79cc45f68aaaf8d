// Runs the command's `main`, in the worker that command.js starts.

import { resolve } from "node:path";
import { workerData } from "node:worker_threads";

import { call, copyIn, Exit } from "../wasm.js";
import { lockFiles, unlockFiles } from "./channel.js";
import { fileSystem } from "./files.js";
import { startWith } from "./start.js";
import { withTerminal } from "./terminal.js";

/** @type {import("./channel.js").Channel} */
const channel = workerData;

/**
 * Tells the main thread, which removes the file if a signal ends the process.
 * @param {string} path
 * @param {() => number} create
 */
function createTemporaryFile(path, create) {
  lockFiles(channel.shared);
  try {
    const file = create();
    channel.port.postMessage({ created: resolve(path) });
    return file;
  } finally {
    unlockFiles(channel.shared);
  }
}

/** @param {string[]} words */
function runCommand(words) {
  const pointers = new Uint32Array([...words.map(copyIn), 0]);
  try {
    return call("run_command", words.length, new Uint8Array(pointers.buffer));
  } catch (error) {
    if (error instanceof Exit) return error.status;
    throw error;
  }
}

startWith(withTerminal(fileSystem(createTemporaryFile), channel));

const words = ["ledemu", ...process.argv.slice(2)];
const onWindows = process.platform === "win32";
if (onWindows) process.env.TERM ??= "xterm";
process.exit(runCommand(onWindows ? words.map((word) => word.replaceAll("\\", "/")) : words));

#!/usr/bin/env node
// The `ledemu` command's main thread: it starts the worker, and minds signals and the terminal.

import { openSync, rmSync } from "node:fs";
import tty from "node:tty";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";

import { lockFiles, slots } from "./channel.js";

/** @import { Request, TerminalEvent } from "./channel.js" */

/** With their numbers in the module. @type {[NodeJS.Signals, number][]} */
const endingSignals = [
  ["SIGHUP", 1],
  ["SIGINT", 2],
  ["SIGQUIT", 3],
  ["SIGTERM", 15],
];
const resized = 28;
const endedBySignal = 128;
const controlC = 3;

const shared = new Int32Array(new SharedArrayBuffer(4 * Object.keys(slots).length));
const { port1: port, port2: workerPort } = new MessageChannel();

/** @type {Set<string>} Those that have been renamed since are simply not found. */
const temporaryFiles = new Set();

/** @type {tty.ReadStream | undefined} */
let keyboard;
let terminalIsTaken = false;

/** @param {TerminalEvent} event */
function post(event) {
  port.postMessage(event);
  Atomics.add(shared, slots.events, 1);
  Atomics.notify(shared, slots.events);
}

function noteTerminalSize() {
  Atomics.store(shared, slots.rows, process.stdout.rows);
  Atomics.store(shared, slots.columns, process.stdout.columns);
}

/** Standard input may have been the program's file. */
function openKeyboard() {
  try {
    const stream = tty.isatty(0) ? process.stdin : new tty.ReadStream(openSync("/dev/tty", "r"));
    return stream.on("error", Boolean).on("data", (/** @type {Buffer} */ keys) => {
      if (keys.includes(controlC)) receiveSignal("SIGINT", 2);
      else post({ keys });
    });
  } catch {
    return undefined;
  }
}

/** @param {Request} request */
function obey(request) {
  if ("created" in request) {
    temporaryFiles.add(request.created);
    return;
  }
  terminalIsTaken = request.takesTerminal;
  keyboard ??= openKeyboard();
  keyboard?.setRawMode(terminalIsTaken);
}

/** The worker can create no file after this. */
function cleanUp() {
  lockFiles(shared);
  for (let left; (left = receiveMessageOnPort(port));) obey(left.message);
  for (const path of temporaryFiles) rmSync(path, { force: true });
  keyboard?.setRawMode(false);
}

/**
 * The parent must see that the signal ended the process.
 * @param {NodeJS.Signals} name
 */
function endBy(name) {
  cleanUp();
  process.removeAllListeners(name);
  process.kill(process.pid, name);
}

/**
 * A command that has taken the terminal gets the signal, so that it can restore the screen.
 * @param {NodeJS.Signals} name
 * @param {number} signal
 */
function receiveSignal(name, signal) {
  if (terminalIsTaken) post({ signal });
  else endBy(name);
}

for (const [name, signal] of endingSignals) process.on(name, () => receiveSignal(name, signal));
if (tty.isatty(1)) {
  noteTerminalSize();
  process.stdout.on("resize", () => {
    noteTerminalSize();
    post({ signal: resized });
  });
}
port.on("message", obey);

new Worker(new URL("command_worker.js", import.meta.url), {
  argv: process.argv.slice(2),
  workerData: { shared, port: workerPort },
  transferList: [workerPort],
  // Otherwise Node.js opens its own streams, which makes the pipes non-blocking for everybody.
  stdout: true,
  stderr: true,
})
  .on("error", (error) => {
    console.error(`error: a fault in ledemu itself, please report it: ${error.message}`);
    cleanUp();
    process.exit(2);
  })
  .on("exit", (status) => {
    const signal = endingSignals.find(([, number]) => status === endedBySignal + number);
    if (signal) return endBy(signal[0]);
    cleanUp();
    process.exit(status);
  });

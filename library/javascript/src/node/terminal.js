// The functions of wasm/system.hpp that concern the terminal, on the worker's side.

import { isatty } from "node:tty";
import { receiveMessageOnPort } from "node:worker_threads";

import { bytesAt } from "../wasm.js";
import { slots } from "./channel.js";

/** @import { System } from "../wasm.js" */
/** @import { Channel, TerminalEvent } from "./channel.js" */

/**
 * @param {System} files
 * @param {Channel} channel
 * @returns {System}
 */
export function withTerminal(files, { shared, port }) {
  /** @type {number[]} */
  const keys = [];
  /** @type {number[]} */
  const signals = [];
  let eventsSeen = 0;
  let isTaken = false;

  return {
    ...files,
    is_terminal: (file) => Number(isatty(file)),
    terminal_size: (rows) => Atomics.load(shared, rows ? slots.rows : slots.columns),
    take_terminal(taken) {
      isTaken = Boolean(taken);
      port.postMessage({ takesTerminal: isTaken });
      return 0;
    },
    wait_for_keys(milliseconds) {
      if (keys.length === 0) Atomics.wait(shared, slots.events, eventsSeen, milliseconds);
      for (let received; (received = receiveMessageOnPort(port)); ++eventsSeen) {
        const event = /** @type {TerminalEvent} */ (received.message);
        if ("keys" in event) keys.push(...event.keys);
        else signals.push(event.signal);
      }
      return Number(keys.length > 0);
    },
    next_signal: () => signals.shift() ?? 0,
    read(file, to, size) {
      if (!isTaken || !isatty(file)) return files.read(file, to, size);
      const taken = keys.splice(0, size);
      bytesAt(to).set(taken);
      return taken.length;
    },
  };
}

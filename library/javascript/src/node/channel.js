// What the command's two threads share. The command runs in a worker and never yields, so the main
// thread takes the signals and the keys for it.

/** Indices into the shared Int32Array. */
export const slots = {
  /** Held while a temporary file is created, and for good once the process is ending. */
  filesLock: 0,
  /** Counts the keys and signals that the main thread has posted. */
  events: 1,
  rows: 2,
  columns: 3,
};

/**
 * @typedef {object} Channel
 * @property {Int32Array} shared
 * @property {import("node:worker_threads").MessagePort} port
 *
 * @typedef {{created: string} | {takesTerminal: boolean}} Request From the command.
 * @typedef {{keys: Uint8Array} | {signal: number}} TerminalEvent To the command.
 */

/** @param {Int32Array} shared */
export function lockFiles(shared) {
  while (Atomics.exchange(shared, slots.filesLock, 1) === 1)
    Atomics.wait(shared, slots.filesLock, 1);
}

/** @param {Int32Array} shared */
export function unlockFiles(shared) {
  Atomics.store(shared, slots.filesLock, 0);
  Atomics.notify(shared, slots.filesLock);
}

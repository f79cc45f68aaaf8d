// Gives jobs to a worker, and abandons one that a newer job has overtaken.

import { fromBase64, transform } from "./bytes.js";
import { embedded } from "./embedded.js";

/** @import { Jobs, Reply } from "./worker.js" */

/**
 * @template {keyof Jobs} Name
 * @typedef {ReturnType<Jobs[Name]> extends Iterable<infer Result> ? Result : never} ResultOf
 */

/**
 * @typedef {object} Job
 * @property {string} name
 * @property {unknown[]} values
 * @property {(result: never) => void} onResult
 * @property {(message: string) => void} onFailure
 */

export async function compileEmulator() {
  const bytes = await transform(fromBase64(embedded.wasm), new DecompressionStream("gzip"));
  return WebAssembly.compile(bytes);
}

const workerUrl = URL.createObjectURL(new Blob([embedded.worker], { type: "text/javascript" }));

export class Runner {
  /** @type {Job | null} */
  #running = null;

  /** @type {Job | null} */
  #waiting = null;

  /** @type {Worker | null} Started ahead, so that abandoning a job costs the next one no time. */
  #spare = null;
  #worker;
  #emulator;
  #patience;
  #timer = 0;
  #startTime = 0;

  /**
   * @param {WebAssembly.Module} emulator
   * @param {number} patience For how many milliseconds from its start a job is not abandoned.
   */
  constructor(emulator, patience) {
    this.#emulator = emulator;
    this.#patience = patience;
    this.#worker = this.#startWorker();
  }

  /**
   * It takes the place of any job that has not begun. One that has may still give its results.
   * @template {keyof Jobs} Name
   * @param {Name} name
   * @param {Parameters<Jobs[Name]>} values
   * @param {(result: ResultOf<Name>) => void} onResult For each thing that the job yields.
   * @param {(message: string) => void} onFailure
   */
  start(name, values, onResult, onFailure) {
    this.#waiting = { name, values, onResult, onFailure };
    if (!this.#running) return this.#startNext();
    clearTimeout(this.#timer);
    const timeLeft = this.#startTime + this.#patience - performance.now();
    this.#timer = window.setTimeout(() => this.#abandon(), timeLeft);
  }

  #startNext() {
    clearTimeout(this.#timer);
    [this.#running, this.#waiting] = [this.#waiting, null];
    if (!this.#running) return;
    this.#startTime = performance.now();
    this.#worker.postMessage({ name: this.#running.name, values: this.#running.values });
  }

  #abandon() {
    this.#worker.terminate();
    this.#worker = this.#spare ?? this.#startWorker();
    this.#spare = null;
    this.#startNext();
  }

  #startWorker() {
    const worker = new Worker(workerUrl);
    worker.postMessage(this.#emulator);
    worker.onmessage = ({ data }) => worker === this.#worker && this.#receive(data);
    return worker;
  }

  /** @param {Reply} reply */
  #receive(reply) {
    const job = this.#running;
    if ("result" in reply) {
      job?.onResult(/** @type {never} */ (reply.result));
    } else if (reply.end === "crashed") {
      this.#abandon();
    } else {
      this.#startNext();
    }
    if ("message" in reply) job?.onFailure(reply.message);
    this.#spare ??= this.#startWorker();
  }
}

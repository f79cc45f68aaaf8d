// The worker. Its first message is the compiled emulator, and each later one is a job.

import { initialize, LedemuError } from "../../../library/javascript/src/index.js";
import { convert, readFile, record } from "./jobs/files.js";
import { simulate } from "./jobs/simulate.js";
import { step } from "./jobs/step.js";

/** Each is a generator, so that it can report its first results before it has the rest. */
const jobs = { simulate, step, readFile, convert, record };

/**
 * @typedef {typeof jobs} Jobs
 * @typedef {{end: "done"} | {end: "refused" | "crashed", message: string}} Ending
 * @typedef {{result: unknown} | Ending} Reply
 */

/** @param {Reply} reply */
const send = (reply) => postMessage(reply);

/** @type {Promise<void> | undefined} */
let ready;

onmessage = async ({ data }) => {
  if (!ready) {
    ready = initialize(data);
    return;
  }
  try {
    await ready;
    const job = /** @type {(...values: unknown[]) => Iterable<unknown>} */ (
      jobs[/** @type {keyof Jobs} */ (data.name)]
    );
    for (const result of job(...data.values)) send({ result });
    send({ end: "done" });
  } catch (error) {
    const isRefusal = error instanceof LedemuError && error.code !== "fatal";
    const message = error instanceof Error ? error.message : String(error);
    send({ end: isRefusal ? "refused" : "crashed", message });
  }
};

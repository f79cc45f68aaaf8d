/** The values of `ledemu_status` other than `LEDEMU_OK`. */
export const statuses = {
  "address-nack": 1,
  "data-nack": 2,
  timeout: 3,
  error: 4,
  fatal: 5,
  failed: 6,
};

/** A call that the C API did not answer with `LEDEMU_OK`. */
export class LedemuError extends Error {
  /**
   * @param {number} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.name = "LedemuError";
    this.code = /** @type {keyof typeof statuses} */ (Object.keys(statuses)[status - 1]);
  }
}

// The run, as html_writer.cpp writes it. Times are seconds from its start unless noted.

/**
 * @typedef {object} SignalData
 * @property {number} id
 * @property {string} name
 * @property {number} bits 0 for a real number.
 * @property {number} decimals Values are whole numbers with this many places implied.
 * @property {string[]} labels
 * @property {number} step The unit of `lengths`, in 1/64 ns.
 * @property {number[]} lengths Of each piece but the last.
 * @property {(number | [number, number, number])[]} values Of each piece; low, high and mean where
 *   changes were merged.
 *
 * @typedef {{signal: number, bottom: number, top: number, colour: string, unit: string}} Lane
 * @typedef {{signal: number, colour: number[], full: number}} Emitter
 * @typedef {{name: string, chip: number, emitters: Emitter[]}} Lamp
 * @typedef {{word: number, label: string, text: string}} Line
 * @typedef {{since: number, starts: number[], lines: Line[]}} Listing
 * @typedef {{chip: string, engines: {pc: number, state: number}[], listings: Listing[]}} EngineLog
 *
 * @typedef {object} RunData
 * @property {string} title
 * @property {string} caption
 * @property {number} start On the board's clock.
 * @property {number} duration
 * @property {string[]} stateColours
 * @property {Lamp[]} lamps
 * @property {Lane[]} lanes
 * @property {EngineLog[]} logs
 * @property {SignalData[]} signals
 *
 * @typedef {{low: number, high: number, mean: number}} Extent
 * @typedef {Omit<RunData, "signals"> & {signals: Signal[]}} Run Its signals are by id.
 */

const unitsPerSecond = 64e9;

export class Signal {
  /**
   * @param {SignalData} data
   * @param {number} duration
   */
  constructor(data, duration) {
    this.name = data.name;
    this.bits = data.bits;
    this.decimals = data.decimals;
    this.labels = data.labels;
    /** @type {Extent[]} */
    this.pieces = data.values.map((value) => {
      const [low, high, mean] = typeof value === "number" ? [value, value, value] : value;
      return { low, high, mean };
    });
    let steps = 0;
    const changes = data.lengths.map((length) => ((steps += length) * data.step) / unitsPerSecond);
    /** When each piece begins, and then when the last one ends. */
    this.edges = [0, ...changes, duration];
  }

  /** @param {number} time */
  indexAt(time) {
    let first = 0;
    let last = this.pieces.length - 1;
    while (first < last) {
      const middle = Math.ceil((first + last) / 2);
      if (this.edges[middle] <= time) first = middle;
      else last = middle - 1;
    }
    return first;
  }

  /** @param {number} time */
  at(time) {
    return this.pieces[this.indexAt(time)];
  }

  /**
   * @param {number} from
   * @param {number} to
   * @returns {Extent}
   */
  over(from, to) {
    let index = this.indexAt(from);
    if (to <= from || to <= this.edges[index + 1]) return this.pieces[index];
    const extent = { low: Infinity, high: -Infinity, mean: 0 };
    for (; index < this.pieces.length && this.edges[index] < to; ++index) {
      const { low, high, mean } = this.pieces[index];
      const length = Math.min(to, this.edges[index + 1]) - Math.max(from, this.edges[index]);
      extent.low = Math.min(extent.low, low);
      extent.high = Math.max(extent.high, high);
      extent.mean += (mean * length) / (to - from);
    }
    return extent;
  }

  /**
   * The nearest edge strictly after or before `time`, or else the end or the start.
   * @param {number} time
   * @param {1 | -1} direction
   */
  edgeFrom(time, direction) {
    const index = this.indexAt(time);
    if (direction > 0) return this.edges[index + 1];
    return this.edges[this.edges[index] < time ? index : Math.max(0, index - 1)];
  }

  /** The length of the longest piece in which changes were merged, or 0. */
  coarsest() {
    return this.pieces.reduce(
      (longest, { low, high }, index) =>
        low === high ? longest : Math.max(longest, this.edges[index + 1] - this.edges[index]),
      0,
    );
  }

  /** @param {number} value */
  format(value) {
    return this.labels[value] ?? String(value / 10 ** this.decimals);
  }

  /** @param {Extent} extent */
  describe({ low, high }) {
    if (low === high) return this.format(low);
    if (this.labels.length > 0) return "changing";
    const brief = (/** @type {number} */ value) => +(value / 10 ** this.decimals).toPrecision(3);
    return `${brief(low)}–${brief(high)}`;
  }
}

/**
 * @param {string} json
 * @returns {Run}
 */
export function readRun(json) {
  const data = /** @type {RunData} */ (JSON.parse(json));
  /** @type {Signal[]} */
  const signals = [];
  for (const signal of data.signals) signals[signal.id] = new Signal(signal, data.duration);
  return { ...data, signals };
}

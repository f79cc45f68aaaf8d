// A board of emulated chips. ledemu.h gives each function's contract in full.

import { LedemuError, statuses } from "./errors.js";
import { programArguments } from "./programs.js";
import { accessAt, engineAt, warningAt } from "./records.js";
import {
  addCallback,
  bytesAt,
  bytesOf,
  call,
  memory,
  removeCallback,
  textAt,
  textThrough,
  throwForCallbacks,
  withSpace,
} from "./wasm.js";

/** @import { Content, ProgramOptions } from "./programs.js" */
/** @import { Access, Engine, Warning } from "./records.js" */
/** @import { Argument } from "./wasm.js" */

/** @typedef {number | string | bigint} Time Seconds, text such as `1.5ms`, or nanoseconds. */
/** @typedef {number | ArrayLike<number>} Bytes */
/** @typedef {"csv" | "vcd" | "sigrok" | "svg" | "html"} TraceFormat */
/** @typedef {{format?: TraceFormat, signals?: string}} TraceOptions */

const mostTransferBytes = 65536;

/** @param {Time} time */
function nanosecondsOf(time) {
  if (typeof time === "string") {
    const parsed = BigInt(call("time_in_ns", time));
    if (parsed >= 0n) return parsed;
  } else if (typeof time === "bigint" ? BigInt.asIntN(64, time) === time : Math.abs(time) < 9e9) {
    return typeof time === "bigint" ? time : BigInt(Math.round(time * 1e9));
  }
  throw new RangeError(`${time} is not a time; give seconds, or text such as "1.5ms"`);
}

/**
 * WebAssembly would wrap the number round without a word.
 * @param {number} value
 * @param {number} most
 * @param {string} what
 */
function wholeNumber(value, most, what) {
  if (Number.isInteger(value) && value >= 0 && value <= most) return value;
  throw new RangeError(`${what} is a whole number from 0 to ${most}, not ${value}`);
}

/** @param {number} value */
const byte = (value) => wholeNumber(value, 0xff, "a byte");

/** @param {Bytes} values */
function byteArguments(values) {
  const bytes = Uint8Array.from(typeof values === "number" ? [values] : Array.from(values), byte);
  return [bytes, bytes.length];
}

/** Methods throw a LedemuError for any status but `LEDEMU_OK`, unless they say otherwise. */
export class Board {
  #pointer = call("ledemu_create");

  /** @type {Map<unknown, number>} The contexts of its callbacks. */
  #contexts = new Map();

  /** @type {Set<number>} */
  #snapshots = new Set();

  #callsInProgress = 0;

  /** @param {string[]} chips Each as for `addChip`. */
  constructor(...chips) {
    try {
      for (const chip of chips) this.addChip(chip);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Stops the traces and frees the board, which the garbage collector cannot do. */
  close() {
    if (this.#callsInProgress > 0) throw new Error("a callback may not close its board");
    call("ledemu_destroy", this.#pointer);
    this.#pointer = 0;
    this.#contexts.forEach(removeCallback);
    for (const snapshot of this.#snapshots) call("ledemu_free_snapshot", snapshot);
    this.#snapshots.clear();
  }

  /** @param {string} description Such as `lp55231 as left address=0x33 vdd=3.3`. */
  addChip(description) {
    this.#do("add_chip", description);
  }

  /**
   * @param {string} input
   * @param {string | number} value
   */
  setInput(input, value) {
    this.#do("set_input", input, String(value));
  }

  // ---- Programs and scenarios ----

  /**
   * Enables a chip, and loads and starts a program over the bus.
   * @param {Content} content
   * @param {ProgramOptions & {chip?: string}} [options]
   */
  load(content, options = {}) {
    this.#do("load_text", options.chip, ...programArguments(content, options));
  }

  /**
   * Gives an empty board one chip whose program begins at time 0, as `ledemu run` does.
   * @param {string} chip
   * @param {Content} content
   * @param {ProgramOptions} [options]
   */
  openProgram(chip, content, options = {}) {
    this.#do("open_program", chip, ...programArguments(content, options));
  }

  /**
   * Gives an empty board a scenario's chips. Its lines are played as time advances.
   * @param {Content} content
   * @param {string} [name]
   */
  openScenario(content, name) {
    const bytes = bytesOf(content);
    this.#do("open_scenario", name, bytes, bytes.length);
  }

  runScenario() {
    this.#do("run_scenario");
  }

  /**
   * Scenarios get this content for that path, without opening a file.
   * @param {string} name
   * @param {Content} content
   */
  putFile(name, content) {
    const bytes = bytesOf(content);
    this.#do("put_file", name, bytes, bytes.length);
  }

  // ---- The bus ----

  /** @param {number} hertz */
  setBusSpeed(hertz) {
    this.#do("set_bus_speed", BigInt(hertz));
  }

  /**
   * @param {number} address
   * @param {number} register
   * @param {Bytes} values
   */
  write(address, register, values) {
    this.#do("write", byte(address), byte(register), ...byteArguments(values));
  }

  /**
   * @param {number} address
   * @param {number} register
   */
  read(address, register, count = 1) {
    return this.#receive(count, "read", byte(address), byte(register));
  }

  /**
   * Sends raw bytes, and after a repeated start reads `count`.
   * @param {number} address
   * @param {Bytes} values
   */
  transfer(address, values, count = 0) {
    return this.#receive(count, "transfer", byte(address), ...byteArguments(values));
  }

  /**
   * @param {number} register
   * @param {Bytes} values
   * @param {string} [chip]
   */
  spiWrite(register, values, chip) {
    this.#do("spi_write", chip, byte(register), ...byteArguments(values));
  }

  /**
   * @param {number} register
   * @param {number} [count]
   * @param {string} [chip]
   */
  spiRead(register, count = 1, chip = undefined) {
    return this.#receive(count, "spi_read", chip, byte(register));
  }

  /**
   * I2C a byte at a time and in no time, for a CPU simulator. Tells whether a chip acknowledged.
   * @param {number} address
   * @param {boolean} reading
   */
  i2cStart(address, reading) {
    return this.#isAcknowledged("i2c_start", byte(address), reading);
  }

  /** @param {number} value */
  i2cWrite(value) {
    return this.#isAcknowledged("i2c_write", byte(value));
  }

  /** @param {boolean} acknowledge The master's answer. */
  i2cRead(acknowledge) {
    return this.#get((value) => memory().getUint8(value), "i2c_read", acknowledge);
  }

  i2cStop() {
    this.#do("i2c_stop");
  }

  /**
   * What a read would give, without its time or its side effects.
   * @param {number | string} register An address, `MISC` or `MISC.CP_MODE`.
   * @param {string} [chip]
   */
  peek(register, chip) {
    const [name, place] =
      typeof register === "string" ? ["peek_field", register] : ["peek", byte(register)];
    return this.#get((value) => memory().getUint8(value), name, chip, place);
  }

  // ---- Time ----

  /** In seconds. */
  get now() {
    return Number(this.nowNs) / 1e9;
  }

  get nowNs() {
    return BigInt(this.#call("now"));
  }

  /** @param {Time} duration */
  advance(duration) {
    this.#do("advance", nanosecondsOf(duration));
  }

  /** @param {Time} time */
  advanceTo(time) {
    this.#do("advance_to", nanosecondsOf(time));
  }

  /**
   * The same, but it skips whole periods of the program where that is exact.
   * @param {Time} time
   */
  skipTo(time) {
    this.#do("skip_to", nanosecondsOf(time));
  }

  /**
   * These three give false if the limit came first.
   * @param {string} condition Such as `D1.level >= 128`.
   * @param {Time} limit
   */
  advanceUntil(condition, limit) {
    return this.#isInTime("advance_until", condition, nanosecondsOf(limit));
  }

  /**
   * @param {string} signals Such as `INT` or `*.level`.
   * @param {Time} limit
   */
  advanceToChange(signals, limit) {
    return this.#isInTime("advance_to_change", signals, nanosecondsOf(limit));
  }

  /**
   * Runs until an engine has begun an instruction.
   * @param {Time} limit
   */
  step(limit) {
    return this.#isInTime("step", nanosecondsOf(limit));
  }

  /** Gives a function that takes the board back to now, any number of times. */
  snapshot() {
    const snapshot = this.#get((result) => memory().getUint32(result, true), "take_snapshot");
    this.#snapshots.add(snapshot);
    return () => this.#do("restore", snapshot);
  }

  // ---- Signals ----

  /** @param {string} name Such as `D1.current_ma`. */
  signal(name) {
    return this.#get((value) => memory().getFloat64(value, true), "signal", name);
  }

  /**
   * As a CSV trace shows it: `17.5`, or a state's name.
   * @param {string} name
   */
  signalText(name) {
    return this.#get(textThrough, "signal_text", name);
  }

  get signalNames() {
    const length = this.#call("signal_count");
    return Array.from({ length }, (_, index) => textAt(this.#call("signal_name", index)));
  }

  /**
   * @param {number} number From 1.
   * @param {string} [chip]
   * @returns {Engine}
   */
  engine(number, chip) {
    return this.#get((view) => engineAt(memory().getUint32(view, true)), "engine", chip, number);
  }

  /**
   * Reports each later change of some signals, and gives a function that stops that.
   * @param {string} signals Such as `D1.*,INT`.
   * @param {(signal: string, seconds: number, value: number) => void} callback
   */
  watch(signals, callback) {
    const context = addCallback((name, time, value) =>
      callback(textAt(name), Number(time) / 1e9, value),
    );
    this.#contexts.set(context, context);
    this.#do("watch_signals", signals, call("change_callback"), context);
    return () => {
      this.#do("unwatch_signals", call("change_callback"), context);
      removeCallback(context);
    };
  }

  // ---- Traces ----

  /**
   * Records into memory, for `traceText`.
   * @param {string} name Its ending, such as `.vcd`, gives the format unless the options do.
   * @param {TraceOptions} [options]
   */
  startTrace(name, { format, signals } = {}) {
    this.#do("start_memory_trace", name, format, signals);
  }

  /**
   * The same into a file, under Node.js. It appears whole when the traces are stopped.
   * @param {string} path
   * @param {TraceOptions} [options]
   */
  startTraceFile(path, { format, signals } = {}) {
    this.#do("start_trace", path, format, signals);
  }

  /**
   * @param {"title" | "rgb" | "colour"} option
   * @param {string} value As for the command's option of that name.
   */
  setPictureOption(option, value) {
    this.#do("set_picture_option", option, value);
  }

  stopTraces() {
    this.#do("stop_traces");
  }

  /** @param {string} name Of a trace in memory that has been stopped. */
  traceText(name) {
    return this.#get(textThrough, "trace_text", name);
  }

  /** What `ledemu run` prints. */
  summary() {
    return this.#get(textThrough, "summary");
  }

  // ---- Warnings and other reports ----

  /** Raises the warnings that only the end of a run can show, and stops the traces. */
  finish() {
    this.#do("finish");
  }

  /** @returns {Warning[]} */
  get warnings() {
    const length = this.#call("warning_count");
    return Array.from({ length }, (_, index) => warningAt(this.#call("warning_at", index)));
  }

  /** @param {string} codes Such as `no-clock,write-too-soon`, or `minor`. */
  allow(codes) {
    this.#do("allow", codes);
  }

  /** @param {((warning: Warning) => void) | null} callback */
  onWarning(callback) {
    this.#listen("on_warning", callback, warningAt);
  }

  /** @param {((access: Access) => void) | null} callback For each data byte on the bus. */
  onAccess(callback) {
    this.#listen("on_access", callback, accessAt);
  }

  /** @param {((line: string) => void) | null} callback For what a scenario prints, and notes. */
  onOutput(callback) {
    this.#listen("on_output", callback, textAt);
  }

  /**
   * @template Event
   * @param {string} name
   * @param {((event: Event) => void) | null} callback
   * @param {(pointer: number) => Event} read
   */
  #listen(name, callback, read) {
    const context = callback ? addCallback((event) => callback(read(event))) : 0;
    this.#do(name, callback && call("event_callback"), context);
    removeCallback(this.#contexts.get(name) ?? 0);
    this.#contexts.set(name, context);
  }

  /**
   * Calls `ledemu_NAME` on this board.
   * @param {string} name
   * @param {Argument[]} values
   */
  #call(name, ...values) {
    if (this.#pointer === 0) throw new Error("the board has been closed");
    ++this.#callsInProgress;
    try {
      return call(`ledemu_${name}`, this.#pointer, ...values);
    } finally {
      if (--this.#callsInProgress === 0) throwForCallbacks();
    }
  }

  /**
   * The same for a function that gives a status: true for `LEDEMU_OK`, false for an `expected` one.
   * @param {number[]} expected
   * @param {string} name
   * @param {Argument[]} values
   */
  #succeeds(expected, name, values) {
    const status = this.#call(name, ...values);
    if (status === 0 || expected.includes(status)) return status === 0;
    throw new LedemuError(status, textAt(this.#call("error")));
  }

  /** @type {(name: string, ...values: Argument[]) => void} */
  #do(name, ...values) {
    this.#succeeds([], name, values);
  }

  /** @type {(name: string, ...values: Argument[]) => boolean} */
  #isInTime(name, ...values) {
    return this.#succeeds([statuses.timeout], name, values);
  }

  /** @type {(name: string, ...values: Argument[]) => boolean} */
  #isAcknowledged(name, ...values) {
    return this.#succeeds([statuses["address-nack"], statuses["data-nack"]], name, values);
  }

  /**
   * For a function that writes its result through its last argument.
   * @type {<T>(read: (result: number) => T, name: string, ...values: Argument[]) => T}
   */
  #get(read, name, ...values) {
    return withSpace(8, (result) => {
      this.#do(name, ...values, result);
      return read(result);
    });
  }

  /** @type {(count: number, name: string, ...values: Argument[]) => Uint8Array} */
  #receive(count, name, ...values) {
    return withSpace(wholeNumber(count, mostTransferBytes, "a transfer's length"), (bytes) => {
      this.#do(name, ...values, bytes, count);
      return bytesAt(bytes, count).slice();
    });
  }
}

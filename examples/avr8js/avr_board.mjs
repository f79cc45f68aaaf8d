// Runs firmware for an ATmega328P under avr8js, beside an emulated LP55231:
//   node avr_board.mjs FIRMWARE.hex SECONDS [TRACE]
// The chip is on the TWI, with EN on PD7, TRIG on PD4 and INT on PD2.

import { readFileSync } from "node:fs";

import * as avr from "avr8js";
import { Board } from "ledemu";

const cpuHz = 16_000_000;
const flashBytes = 32 * 1024;
const pins = { INT: 2, TRIG: 4, EN: 7 };

/** How late the CPU may see a change of INT or TRIG: 10 us. Their shortest pulse lasts 92 us. */
const pollCycles = cpuHz / 100_000;

/** @param {string} path Of Intel HEX, as the Arduino IDE exports it. */
function readFlash(path) {
  const flash = new Uint8Array(flashBytes);
  const records = readFileSync(path, "latin1").match(/(?<=^:)[\dA-F]{10,}/gim);
  if (!records) throw new Error(`${path} is not Intel HEX`);
  for (const record of records) {
    const bytes = Buffer.from(record, "hex");
    const isData = bytes[3] === 0;
    if (isData) flash.set(bytes.subarray(4, -1), bytes.readUInt16BE(1));
  }
  return new Uint16Array(flash.buffer);
}

/**
 * The CPU leads, and the board catches up before anything passes between them.
 * @param {avr.CPU} cpu
 * @param {Board} board
 */
function catchUp(cpu, board) {
  board.advanceTo(cpu.cycles / cpuHz);
}

/**
 * @param {avr.CPU} cpu
 * @param {Board} board
 */
function connectBus(cpu, board) {
  const twi = new avr.AVRTWI(cpu, avr.twiConfig, cpuHz);

  /**
   * avr8js leaves it to the device to let the bits take their time.
   * @param {number} bits
   * @param {() => void} complete
   */
  const after = (bits, complete) => {
    const cycles = Math.round((bits * cpuHz) / twi.sclFrequency);
    cpu.addClockEvent(() => {
      catchUp(cpu, board);
      complete();
    }, cycles);
  };

  twi.eventHandler = {
    start: () => after(1, () => twi.completeStart()),
    connectToSlave: (address, writing) =>
      after(9, () => twi.completeConnect(board.i2cStart(address, !writing))),
    writeByte: (value) => after(9, () => twi.completeWrite(board.i2cWrite(value))),
    readByte: (acknowledge) => after(9, () => twi.completeRead(board.i2cRead(acknowledge))),
    stop: () =>
      after(1, () => {
        board.i2cStop();
        twi.completeStop();
      }),
  };
}

/**
 * @param {avr.CPU} cpu
 * @param {Board} board
 */
function connectPins(cpu, board) {
  const port = new avr.AVRIOPort(cpu, avr.portDConfig);

  /** @param {number} pin A line is high unless the CPU pulls it low. */
  const levelOf = (pin) => (port.pinState(pin) === avr.PinState.Low ? 0 : 1);
  port.addListener(() => {
    catchUp(cpu, board);
    board.setInput("EN", levelOf(pins.EN));
    board.setInput("TRIG", levelOf(pins.TRIG));
  });

  const poll = () => {
    catchUp(cpu, board);
    port.setPin(pins.INT, board.signal("INT") === 1);
    port.setPin(pins.TRIG, board.signal("TRIG") === 1);
    cpu.addClockEvent(poll, pollCycles);
  };
  poll();
}

const [firmware, seconds, trace] = process.argv.slice(2);
if (!(Number(seconds) > 0)) {
  console.error("Usage: node avr_board.mjs FIRMWARE.hex SECONDS [TRACE]");
  process.exit(2);
}

const cpu = new avr.CPU(readFlash(firmware));
const board = new Board("lp55231");
board.onWarning((warning) => console.error(warning.text));
if (trace) board.startTraceFile(trace);

connectBus(cpu, board);
connectPins(cpu, board);
// Arduino's `delay` and `millis` need the first timer.
new avr.AVRTimer(cpu, avr.timer0Config);

for (const end = Number(seconds) * cpuHz; cpu.cycles < end; cpu.tick()) avr.avrInstruction(cpu);

catchUp(cpu, board);
board.finish();
process.stdout.write(board.summary());
process.exitCode = board.warnings.length > 0 ? 1 : 0;
board.close();

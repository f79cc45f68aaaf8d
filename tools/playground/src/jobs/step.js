// The job that steps by instruction, and reads the engines where the user has paused.

import { LedemuError } from "../../../../library/javascript/src/index.js";
import { Experiment, unlessRefused } from "./experiment.js";

/** @import { Board, Engine } from "../../../../library/javascript/src/index.js" */
/** @import { State } from "../state.js" */

/** @typedef {Engine & {chip: string, number: number}} NamedEngine */

/**
 * What is due at a time has happened only once the board is past it, and the board's time is
 * rounded down. So a position is a nanosecond later than its instruction.
 * @param {Board} board
 */
const positionOf = (board) => board.nowNs + 1n;

/**
 * A scenario that fails leaves the board as it is then.
 * @param {() => boolean | void} advance
 */
function untilFailure(advance) {
  try {
    return advance();
  } catch (error) {
    if (error instanceof LedemuError && error.code === "failed") return false;
    throw error;
  }
}

/**
 * Searches ever further back, since the board can only run forwards.
 * @param {Board} board At time 0.
 * @param {bigint} time
 */
function instructionBefore(board, time) {
  const rewind = board.snapshot();
  for (let reach = 4_000_000n; ; reach *= 16n) {
    rewind();
    untilFailure(() => board.advanceTo(time - reach));
    let found = null;
    while (board.nowNs < time && untilFailure(() => board.step(time - board.nowNs))) {
      if (positionOf(board) < time) found = positionOf(board);
    }
    if (found === null && reach < time) continue;
    rewind();
    return found ?? 0n;
  }
}

/**
 * @param {Board} board
 * @param {string[]} chips
 * @returns {NamedEngine[]}
 */
function enginesOf(board, chips) {
  return chips.flatMap((chip) =>
    [1, 2, 3].flatMap((number) => {
      const engine = unlessRefused(() => board.engine(number, chip || undefined));
      return engine ? [{ ...engine, chip, number }] : [];
    }),
  );
}

/**
 * @param {State} state
 * @param {{time: number, end: number, direction: -1 | 0 | 1, chips: string[]}} move In seconds.
 */
export function* step(state, { time, end, direction, chips }) {
  yield new Experiment(state).withBoard((board) => {
    let position = BigInt(Math.round(time * 1e9));
    if (direction < 0) position = instructionBefore(board, position);
    untilFailure(() => board.advanceTo(position > 0n ? position : 1n));
    const hasMoved = direction > 0 && untilFailure(() => board.step(Math.max(0, end - board.now)));
    if (direction > 0) position = hasMoved ? positionOf(board) : board.nowNs;
    return { time: Number(position) / 1e9, engines: enginesOf(board, chips) };
  });
}

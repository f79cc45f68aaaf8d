// The LEDs, the waveforms and the listings, kept in step with the clock.

import { Controls } from "./controls.js";
import { byId } from "./dom.js";
import { Lamps } from "./lamps.js";
import { Program } from "./listing.js";
import { Plot } from "./plot.js";
import { speeds, View } from "./view.js";

/** @import { Run } from "./run.js" */

/**
 * @param {Run} run
 * @param {View} view
 * @param {number} laneRoom
 */
function buildDisplays(run, view, laneRoom) {
  const listed = run.logs.filter((log) => log.listings.length > 0);
  const listings = byId("programs", HTMLElement);
  listings.replaceChildren();
  listings.hidden = listed.length === 0;
  return {
    lamps: new Lamps(byId("lamps", HTMLElement), run),
    plot: new Plot(run, view, laneRoom),
    programs: listed.map((log) => new Program(listings, run, log)),
  };
}

export class Player {
  view = new View();

  /** Called whenever the picture has been brought up to date. */
  onShown = () => {};

  /** @type {number | null} When the last frame was played, in milliseconds. */
  #lastFrame = null;
  #frameIsDue = false;

  /**
   * @param {Run} run
   * @param {number} [laneRoom] The height in pixels that the waveforms should share.
   */
  constructor(run, laneRoom = 440) {
    this.laneRoom = laneRoom;
    this.view.setDuration(run.duration);
    this.displays = buildDisplays(run, this.view, laneRoom);
    this.controls = new Controls(run, this.view, () => this.refresh());
    addEventListener("resize", () => this.refresh());
    this.restart();
  }

  /**
   * Shows another run from the same time on.
   * @param {Run} run
   */
  replaceRun(run) {
    this.view.setDuration(run.duration);
    this.displays = buildDisplays(run, this.view, this.laneRoom);
    this.controls.run = run;
    this.refresh();
  }

  /** Plays from the start, unless the user wants no motion. */
  restart() {
    const { view } = this;
    // A run that would be over in a blink starts slowed down.
    const suitsShortRun = (/** @type {number} */ speed) => view.duration / speed >= 0.5;
    view.speed = view.duration < 0.25 ? (speeds.filter(suitsShortRun).at(-1) ?? speeds[0]) : 1;
    view.playing = view.duration > 0 && !matchMedia("(prefers-reduced-motion: reduce)").matches;
    view.fit();
    view.seek(0);
    this.refresh();
  }

  /** @param {number} [since] When the light that is shown began. */
  refresh(since = this.view.time) {
    const { view } = this;
    const { lamps, plot, programs } = this.displays;
    lamps.show(Math.min(since, view.time), view.time);
    plot.show();
    for (const program of programs) program.show(view.time);
    this.controls.show();
    this.onShown();
    if (!view.playing) this.#lastFrame = null;
    else if (!this.#frameIsDue) requestAnimationFrame((now) => this.#playFrame(now));
    this.#frameIsDue ||= view.playing;
  }

  /** @param {number} now */
  #playFrame(now) {
    this.#frameIsDue = false;
    if (!this.view.playing) return;
    const before = this.view.time;
    // A tab that was hidden goes on from where it was.
    this.view.advance(Math.min((now - (this.#lastFrame ?? now)) / 1000, 0.25));
    this.#lastFrame = now;
    this.refresh(before);
  }
}

/**
 * Says how coarse the waveforms are, if changes had to be merged.
 * @param {Run} run
 * @param {string} cure
 */
export function noteMerging(run, cure) {
  const coarsest = run.signals.reduce((most, signal) => Math.max(most, signal.coarsest()), 0);
  const [size, unit] = coarsest < 1 ? [coarsest * 1000, "ms"] : [coarsest, "s"];
  const note = byId("merged", HTMLElement);
  note.hidden = coarsest === 0;
  note.textContent =
    `Fast changes are merged into pieces of up to ${+size.toPrecision(2)} ${unit}, which keep ` +
    `their peaks and mean. For every change, ${cure}.`;
}

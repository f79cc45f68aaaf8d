// Puts the page together and keeps it in step with the clock.

import { Controls } from "./controls.js";
import { byId } from "./dom.js";
import { Lamps } from "./lamps.js";
import { Program } from "./listing.js";
import { Plot } from "./plot.js";
import { readRun } from "./run.js";
import { speeds, View } from "./view.js";

/** @import { EngineLog, Run } from "./run.js" */

/** @param {EngineLog} log */
function hasListing(log) {
  return log.listings.length > 0;
}

/** @param {Run} run */
function describeRun(run) {
  document.title = `${run.title} · ledemu`;
  byId("title", HTMLElement).textContent = run.title;
  byId("caption", HTMLElement).textContent = run.caption;
  byId("programs", HTMLElement).hidden = !run.logs.some(hasListing);

  const coarsest = run.signals.reduce((most, signal) => Math.max(most, signal.coarsest()), 0);
  const [size, unit] = coarsest < 1 ? [coarsest * 1000, "ms"] : [coarsest, "s"];
  const note = byId("merged", HTMLElement);
  note.hidden = coarsest === 0;
  note.textContent =
    `Fast changes are merged into pieces of up to ${+size.toPrecision(2)} ${unit}, which keep ` +
    "their peaks and mean. For every change, record a shorter stretch with --from and --time.";
}

/** @param {Run} run */
function startPlayer(run) {
  const view = new View(run.duration);
  const lamps = new Lamps(byId("lamps", HTMLElement), run);
  const plot = new Plot(run, view);
  const programs = run.logs
    .filter(hasListing)
    .map((log) => new Program(byId("programs", HTMLElement), run, log));
  const controls = new Controls(run, view, refresh);

  /** @type {number | null} When the last frame was played, in milliseconds. */
  let lastFrame = null;
  let frameIsDue = false;

  /** @param {number} [since] When the light that is shown began. */
  function refresh(since = view.time) {
    lamps.show(Math.min(since, view.time), view.time);
    plot.show();
    for (const program of programs) program.show(view.time);
    controls.show();
    if (!view.playing) lastFrame = null;
    else if (!frameIsDue) requestAnimationFrame(playFrame);
    frameIsDue ||= view.playing;
  }

  /** @param {number} now */
  function playFrame(now) {
    frameIsDue = false;
    if (!view.playing) return;
    const before = view.time;
    // A tab that was hidden goes on from where it was.
    view.advance(Math.min((now - (lastFrame ?? now)) / 1000, 0.25));
    lastFrame = now;
    refresh(before);
  }

  // A run that would be over in a blink starts slowed down.
  const suitsShortRun = (/** @type {number} */ speed) => run.duration / speed >= 0.5;
  if (run.duration < 0.25) view.speed = speeds.filter(suitsShortRun).at(-1) ?? speeds[0];
  view.playing = run.duration > 0 && !matchMedia("(prefers-reduced-motion: reduce)").matches;
  addEventListener("resize", () => refresh());
  refresh();
}

const embeddedRun = readRun(byId("run", HTMLScriptElement).text);
describeRun(embeddedRun);
startPlayer(embeddedRun);

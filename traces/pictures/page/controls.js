// The buttons, the keys and the pointer.

import { add, byId, setText } from "./dom.js";
import { formatClock, placesFor } from "./format.js";
import { speeds } from "./view.js";

/** @import { Run } from "./run.js" */
/** @import { View } from "./view.js" */

const ticksPerSecond = 32768;

/**
 * Whether the focused element has its own use for a key.
 * @param {EventTarget | null} target
 * @param {string} key
 */
function usesKey(target, key) {
  if (!(target instanceof HTMLElement) || target === document.body) return false;
  return !target.closest("#player") || (key === " " && target.matches("button, select"));
}

export class Controls {
  /**
   * @param {Run} run It may be replaced later.
   * @param {View} view
   * @param {() => void} changed Called after each change to the view.
   */
  constructor(run, view, changed) {
    this.run = run;
    this.view = view;
    this.changed = changed;
    this.play = byId("play", HTMLButtonElement);
    this.scrubber = byId("scrubber", HTMLInputElement);
    this.speed = byId("speed", HTMLSelectElement);
    for (const speed of speeds) add(this.speed, "option", "", `${speed}×`);
    this.listenToButtons();
    this.listenToKeys();
    this.listenToPointer();
  }

  show() {
    const { view } = this;
    const time = this.run.start + view.time;
    const finest = Math.min(view.span / 1000, view.playing ? view.speed / 1000 : 1e-6);
    const clock = formatClock(time, Math.max(3, placesFor(finest)));
    setText(byId("time", HTMLElement), clock);
    setText(byId("tick", HTMLElement), `tick ${Math.floor(time * ticksPerSecond + 1e-6)}`);
    setText(this.play, view.playing ? "Pause" : "Play");
    this.scrubber.valueAsNumber = view.time / view.widestSpan;
    this.scrubber.ariaValueText = clock;
    this.speed.selectedIndex = speeds.indexOf(view.speed);
  }

  /** @param {number} time */
  stopAt(time) {
    this.view.playing = false;
    this.view.seek(time);
  }

  /**
   * Goes to the nearest change in any of the signals.
   * @param {number[]} signals By id.
   * @param {1 | -1} direction
   */
  step(signals, direction) {
    const edges = signals.map((id) => this.run.signals[id].edgeFrom(this.view.time, direction));
    if (edges.length > 0) this.stopAt(direction > 0 ? Math.min(...edges) : Math.max(...edges));
  }

  /**
   * @template {keyof HTMLElementEventMap} K
   * @param {string} id
   * @param {K} type
   * @param {(event: HTMLElementEventMap[K]) => void} act
   */
  on(id, type, act) {
    byId(id, HTMLElement).addEventListener(type, (event) => {
      act(event);
      this.changed();
    });
  }

  listenToButtons() {
    const { view } = this;
    this.on("play", "click", () => (view.playing = !view.playing));
    this.on("zoom-in", "click", () => view.zoom(2));
    this.on("zoom-out", "click", () => view.zoom(1 / 2));
    this.on("zoom-fit", "click", () => view.fit());
    this.on("speed", "input", () => (view.speed = speeds[this.speed.selectedIndex]));
    this.on("scrubber", "input", () => this.stopAt(this.scrubber.valueAsNumber * view.duration));
  }

  listenToKeys() {
    const { view } = this;
    const plotted = () => this.run.lanes.map((lane) => lane.signal);
    const counters = () => this.run.logs.flatMap((log) => log.engines.map(({ pc }) => pc));
    const stride = (/** @type {KeyboardEvent} */ event) => view.span / (event.shiftKey ? 10 : 100);
    /** @type {Record<string, ((event: KeyboardEvent) => void) | undefined>} */
    const actions = {
      " ": () => (view.playing = !view.playing),
      arrowleft: (event) => this.stopAt(view.time - stride(event)),
      arrowright: (event) => this.stopAt(view.time + stride(event)),
      home: () => this.stopAt(0),
      end: () => this.stopAt(view.duration),
      ",": () => this.step(plotted(), -1),
      ".": () => this.step(plotted(), 1),
      p: () => this.step(counters(), -1),
      n: () => this.step(counters(), 1),
      "+": () => view.zoom(2),
      "=": () => view.zoom(2),
      "-": () => view.zoom(1 / 2),
      0: () => view.fit(),
      "[": () => view.changeSpeed(-1),
      "]": () => view.changeSpeed(1),
    };
    document.addEventListener("keydown", (event) => {
      const { key, target } = event;
      const action = actions[key.toLowerCase()];
      // Many keyboards need AltGr, which may count as Ctrl and Alt, or Option for the brackets.
      const shortcut = event.metaKey || ((event.ctrlKey || event.altKey) && !"[]".includes(key));
      if (!action || shortcut || usesKey(target, key)) return;
      event.preventDefault();
      action(event);
      this.changed();
    });
  }

  listenToPointer() {
    const { view } = this;
    const surface = byId("surface", HTMLElement);
    const timeOf = (/** @type {MouseEvent} */ event) => {
      const { left, width } = surface.getBoundingClientRect();
      return view.timeAt(Math.max(0, Math.min(1, (event.clientX - left) / width)));
    };
    this.on("surface", "pointerdown", (event) => {
      if (event.button !== 0) return;
      surface.setPointerCapture(event.pointerId);
      this.stopAt(timeOf(event));
    });
    this.on("surface", "pointermove", (event) => {
      if (surface.hasPointerCapture(event.pointerId)) this.stopAt(timeOf(event));
    });
    this.on("surface", "wheel", (event) => {
      const sideways = Math.abs(event.deltaX) > Math.abs(event.deltaY);
      if (event.ctrlKey || event.metaKey) {
        view.zoom(2 ** (-event.deltaY / 120), timeOf(event));
      } else if (event.shiftKey || sideways) {
        const pixels = sideways ? event.deltaX : event.deltaY;
        view.panTo(view.timeAt(pixels / surface.clientWidth));
      } else {
        return;
      }
      event.preventDefault();
    });
  }
}

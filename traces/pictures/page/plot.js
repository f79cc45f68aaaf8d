// The waveforms, their values at the cursor, and the time axis.

import { add, byId, setText } from "./dom.js";
import { formatClock, placesFor, roundInterval } from "./format.js";

/** @import { Lane, Run, Signal } from "./run.js" */
/** @import { View } from "./view.js" */
/** @typedef {{lane: Lane, signal: Signal, y: number, height: number, value: HTMLElement}} Row */

const axisHeight = 24;
const rowPadding = 5;

export class Plot {
  /**
   * @param {Run} run
   * @param {View} view
   * @param {number} room The height in pixels that the lanes should share, within limits.
   */
  constructor(run, view, room) {
    this.run = run;
    this.view = view;
    this.canvas = byId("canvas", HTMLCanvasElement);
    this.cursor = byId("cursor", HTMLElement);
    this.pen = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext("2d"));
    this.width = 0;
    this.height = axisHeight;
    /** What the canvas shows. It is drawn again only when this changes. */
    this.drawn = "";

    const list = byId("lanes", HTMLElement);
    const scales = byId("scales", HTMLElement);
    list.replaceChildren();
    scales.replaceChildren();
    list.style.paddingTop = scales.style.paddingTop = `${axisHeight}px`;
    const usualHeight = Math.max(room / 10, Math.min(96, Math.floor(room / run.lanes.length)));
    /** @type {Row[]} */
    this.rows = run.lanes.map((lane) => {
      const signal = run.signals[lane.signal];
      const isNumber = signal.bits !== 1 && signal.labels.length === 0;
      const height = isNumber ? usualHeight : Math.min(usualHeight, 36);
      const entry = add(list, "div");
      entry.style.height = `${height}px`;
      add(entry, "dt", "", signal.name).title = signal.name;
      const value = add(entry, "dd");
      value.style.color = lane.colour;
      const scale = add(scales, "div");
      scale.style.height = `${height}px`;
      for (const end of isNumber ? [lane.top, lane.bottom] : []) {
        add(scale, "span", "", signal.format(end));
      }
      const y = this.height + rowPadding;
      this.height += height;
      return { lane, signal, y, height: height - 2 * rowPadding, value };
    });
  }

  show() {
    const { view, canvas } = this;
    for (const { lane, signal, value } of this.rows) {
      setText(value, `${signal.describe(signal.at(view.time))} ${lane.unit}`.trim());
    }
    const share = view.shareOf(view.time);
    this.cursor.hidden = share < 0 || share > 1 + 1e-9;
    this.cursor.style.left = `${100 * share}%`;

    const wanted = [view.left, view.span, canvas.clientWidth, devicePixelRatio].join();
    if (wanted === this.drawn || canvas.clientWidth === 0) return;
    this.drawn = wanted;
    this.draw();
  }

  draw() {
    const { canvas, pen } = this;
    const tallestCanvas = 16384;
    const scale = Math.min(devicePixelRatio, tallestCanvas / this.height);
    this.width = canvas.clientWidth;
    canvas.width = Math.round(this.width * scale);
    canvas.height = Math.round(this.height * scale);
    pen.scale(scale, scale);
    pen.font = `11px ${getComputedStyle(canvas).fontFamily}`;
    pen.lineJoin = "round";
    this.drawAxis();
    for (const row of this.rows) {
      if (row.signal.labels.length > 0) this.drawStates(row);
      else this.drawTrace(row);
    }
  }

  /** @param {string} name Of a colour in the style sheet. */
  ink(name) {
    return getComputedStyle(this.canvas).getPropertyValue(`--${name}`);
  }

  drawAxis() {
    const { pen, view } = this;
    const left = this.run.start + view.left;
    const longest = formatClock(left + view.span, placesFor(view.span / 20));
    const step = roundInterval((view.span * (pen.measureText(longest).width + 36)) / this.width);
    const first = Math.ceil(left / step);
    for (let count = 0; count <= view.span / step; ++count) {
      const time = (first + count) * step;
      const x = Math.round(((time - left) / view.span) * this.width);
      const label =
        left + view.span < 1
          ? `${(time * 1000).toFixed(placesFor(step * 1000))} ms`
          : formatClock(time, placesFor(step));
      pen.fillStyle = this.ink("line");
      pen.fillRect(x, 4, 1, this.height);
      pen.fillStyle = this.ink("faint");
      if (x + 5 + pen.measureText(label).width < this.width) pen.fillText(label, x + 5, 14);
    }
  }

  /**
   * Calls `visit` for each column of the screen's pixels.
   * @param {(x: number, from: number, to: number) => void} visit
   */
  forEachColumn(visit) {
    const count = this.canvas.width;
    for (let column = 0; column < count; ++column) {
      const [from, to] = [column, column + 1].map((edge) => this.view.timeAt(edge / count));
      visit((column * this.width) / count, from, to);
    }
  }

  /** @param {Row} row */
  drawTrace({ lane, signal, y, height }) {
    const { pen } = this;
    const yOf = (/** @type {number} */ value) =>
      y + (height * (lane.top - value)) / (lane.top - lane.bottom);
    pen.fillStyle = "#ffffff08";
    pen.fillRect(0, y, this.width, height);

    // The band between each column's extremes is a line where the signal is calm.
    /** @type {{x: number, low: number, high: number}[]} */
    const columns = [];
    this.forEachColumn((x, from, to) => {
      const { low, high } = signal.over(from, to);
      // A flat stretch needs only its two ends, and is much quicker to draw so.
      const lastTwo = columns.slice(-2).filter((last) => last.low === low && last.high === high);
      if (lastTwo.length === 2) columns.pop();
      columns.push({ x, low, high });
    });
    const area = new Path2D();
    const band = new Path2D();
    area.moveTo(0, yOf(0));
    for (const { x, high } of columns) {
      area.lineTo(x, yOf(high));
      band.lineTo(x, yOf(high));
    }
    area.lineTo(this.width, yOf(0));
    for (const { x, low } of columns.reverse()) band.lineTo(x, yOf(low));
    pen.fillStyle = `${lane.colour}38`;
    pen.fill(area);
    pen.fillStyle = `${lane.colour}60`;
    pen.fill(band);
    pen.strokeStyle = lane.colour;
    pen.lineWidth = 1.3;
    pen.stroke(band);
  }

  /** @param {Row} row */
  drawStates({ signal, y, height }) {
    const { pen } = this;
    /** @type {{x: number, value: number | null}[]} A value of null is changing. */
    const stretches = [];
    this.forEachColumn((x, from, to) => {
      const { low, high } = signal.over(from, to);
      const value = low === high ? low : null;
      if (stretches.at(-1)?.value !== value) stretches.push({ x, value });
    });
    stretches.forEach(({ x, value }, index) => {
      const width = (stretches[index + 1]?.x ?? this.width) - x;
      const colours = this.run.stateColours;
      pen.fillStyle = value === null ? this.ink("faint") : colours[value % colours.length];
      pen.fillRect(x, y + 2, width, height - 4);
      const label = value === null ? "" : signal.format(value);
      const spare = width - pen.measureText(label).width;
      pen.fillStyle = this.ink("text");
      if (spare > 6) pen.fillText(label, x + spare / 2, y + height / 2 + 4);
    });
  }
}

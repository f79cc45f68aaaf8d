// Where the user is in the run, and how much of it is in sight.

export const speeds = [0.001, 0.01, 0.1, 0.25, 0.5, 1, 2, 4, 10, 100, 1000];

const narrowestSpan = 1e-6;

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
function clamp(value, low, high) {
  return Math.max(low, Math.min(high, value));
}

export class View {
  duration = 0;
  widestSpan = narrowestSpan;
  time = 0;
  left = 0;
  span = narrowestSpan;
  speed = 1;
  playing = false;

  /**
   * Keeps the cursor and the zoom as far as the new length allows.
   * @param {number} duration
   */
  setDuration(duration) {
    const wasZoomed = this.span < this.widestSpan;
    this.duration = duration;
    this.widestSpan = Math.max(duration, narrowestSpan);
    this.span = wasZoomed ? Math.min(this.span, this.widestSpan) : this.widestSpan;
    this.panTo(this.left);
    this.seek(this.time);
  }

  /**
   * Moves the cursor, and turns the page if that takes it out of sight.
   * @param {number} time
   */
  seek(time) {
    this.time = clamp(time, 0, this.duration);
    if (this.time > this.left + this.span) this.panTo(this.time - 0.1 * this.span);
    if (this.time < this.left) this.panTo(this.time - 0.9 * this.span);
  }

  /**
   * Plays on, and starts again after the end.
   * @param {number} seconds On the viewer's clock.
   */
  advance(seconds) {
    this.seek((this.time + seconds * this.speed) % this.widestSpan);
  }

  /** @param {number} left */
  panTo(left) {
    this.left = clamp(left, 0, this.widestSpan - this.span);
  }

  /**
   * @param {number} factor Above 1 zooms in.
   * @param {number} [anchor] The time that stays in its place.
   */
  zoom(factor, anchor = this.time) {
    const share = clamp(this.shareOf(anchor), 0, 1);
    this.span = clamp(this.span / factor, narrowestSpan, this.widestSpan);
    this.panTo(anchor - share * this.span);
  }

  fit() {
    this.zoom(this.span / this.widestSpan / 2);
  }

  /** @param {1 | -1} direction */
  changeSpeed(direction) {
    this.speed = speeds[clamp(speeds.indexOf(this.speed) + direction, 0, speeds.length - 1)];
  }

  /**
   * How far across the plot a time is, from 0 to 1 if it is in sight.
   * @param {number} time
   */
  shareOf(time) {
    return (time - this.left) / this.span;
  }

  /** @param {number} share */
  timeAt(share) {
    return this.left + share * this.span;
  }
}

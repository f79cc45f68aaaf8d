// The glowing LEDs.

import { add, setText } from "./dom.js";

/** @import { Lamp, Run } from "./run.js" */

export class Lamps {
  /**
   * @param {HTMLElement} parent
   * @param {Run} run
   */
  constructor(parent, run) {
    this.run = run;
    parent.replaceChildren();
    /** @type {HTMLElement[]} */
    const rows = [];
    this.lamps = run.lamps.map((lamp) => {
      // On a board with several chips, a chip's name heads its row and not each of its LEDs.
      const prefix = run.signals[lamp.emitters[0].signal].name.replace(/[^.]*\.[^.]*$/, "");
      const name = lamp.name.startsWith(prefix) ? lamp.name.slice(prefix.length) : lamp.name;
      if (prefix && !rows[lamp.chip]) add(parent, "h2", "", prefix.slice(0, -1));
      rows[lamp.chip] ??= add(parent, "div", "chip");
      const figure = add(rows[lamp.chip], "figure", "lamp");
      const lens = add(figure, "div", "lens");
      const reading = add(add(figure, "figcaption", "", name), "small");
      return { lamp, lens, reading };
    });
  }

  /**
   * Shows the mean light between two times, as the eye would, and the currents at the second.
   * @param {number} from
   * @param {number} to
   */
  show(from, to) {
    for (const { lamp, lens, reading } of this.lamps) {
      const power = this.lightOf(lamp, from, to);
      const strongest = Math.max(...power);
      const hue = power.map((part) => Math.round(255 * Math.sqrt(part / (strongest || 1))));
      lens.style.setProperty("--hue", hue.join(" "));
      lens.style.setProperty("--glow", Math.sqrt(Math.min(1, strongest)).toFixed(3));

      const currents = lamp.emitters.map((emitter) => {
        const signal = this.run.signals[emitter.signal];
        return (signal.at(to).mean / 10 ** signal.decimals).toFixed(1);
      });
      setText(reading, `${currents.join(" · ")} mA`);
    }
  }

  /**
   * The power of red, green and blue, mixed as `Light` in colour.hpp does.
   * @param {Lamp} lamp
   * @param {number} from
   * @param {number} to
   */
  lightOf(lamp, from, to) {
    const power = [0, 0, 0];
    for (const { signal, colour, full } of lamp.emitters) {
      const strength = Math.max(0, this.run.signals[signal].over(from, to).mean / full);
      colour.forEach((part, index) => (power[index] += (part / 255) ** 2 * strength));
    }
    return power;
  }
}

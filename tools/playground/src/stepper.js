// Stepping by instruction, and the engines' variables while the run is paused.

import { add, byId, setText } from "../../../traces/pictures/page/dom.js";
import { formatHex } from "../../../traces/pictures/page/format.js";
import { tell } from "./toast.js";

/** @import { Player } from "../../../traces/pictures/page/player.js" */
/** @import { NamedEngine } from "./jobs/step.js" */
/** @import { Runner } from "./runner.js" */
/** @import { State } from "./state.js" */

/** @param {number} mask */
function mappedLeds(mask) {
  const numbers = Array.from({ length: 16 }, (_, bit) => bit + 1);
  return numbers.filter((number) => (mask >> (number - 1)) & 1).join(" ") || "none";
}

/**
 * @param {NamedEngine[]} engines
 * @param {boolean} hasVariables
 */
function showEngines(engines, hasVariables) {
  const table = document.createElement("table");
  const headings = ["Engine", "At", "Instruction"];
  if (hasVariables) headings.push("A", "B", "C", "D", "LEDs");
  const head = add(table, "tr");
  for (const heading of headings) add(head, "th", "", heading);
  for (const { chip, number, state, address, instruction, variables, mapped } of engines) {
    if (state === "disabled") continue;
    const row = add(table, "tr");
    const name = add(row, "td");
    add(name, "span", `mark engine-${number}`, String(number));
    name.append(` ${chip} ${state}`);
    const cells = [
      formatHex(address, 2),
      instruction,
      ...variables.map(String),
      mappedLeds(mapped),
    ];
    for (const cell of cells.slice(0, headings.length - 1)) add(row, "td", "", cell);
  }
  byId("variables", HTMLElement).replaceChildren(table);
}

export class Stepper {
  /** @type {State | null} What the player shows the run of. */
  #state = null;
  #hasVariables = false;

  /** @type {number | null} The time that the table is for. */
  #shownTime = null;

  /** @type {(-1 | 1)[]} The first is under way, and each starts from where the last has ended. */
  #steps = [];
  #player;
  #runner;

  /**
   * @param {Player} player
   * @param {Runner} runner
   */
  constructor(player, runner) {
    this.#player = player;
    this.#runner = runner;
    byId("programs", HTMLElement).before(byId("stepper", HTMLElement));
    byId("step", HTMLElement).addEventListener("click", () => this.#queue(1));
    byId("step-back", HTMLElement).addEventListener("click", () => this.#queue(-1));
    addEventListener("keydown", (event) => {
      if (event.key !== "F10") return;
      event.preventDefault();
      this.#queue(event.shiftKey ? -1 : 1);
    });
  }

  /**
   * @param {State} state
   * @param {boolean} hasVariables
   */
  setSubject(state, hasVariables) {
    this.#state = state;
    this.#hasVariables = hasVariables;
    this.#shownTime = null;
    this.follow();
  }

  /** Keeps the table in step with the player. */
  follow() {
    const { view, displays } = this.#player;
    byId("stepper", HTMLElement).hidden = displays.programs.length === 0;
    byId("variables", HTMLElement).hidden = view.playing;
    setText(
      byId("step-note", HTMLElement),
      view.playing ? "Pause or step to see the variables" : "",
    );
    if (!view.playing && view.time !== this.#shownTime && this.#steps.length === 0) this.#ask(0);
  }

  /** @param {-1 | 1} direction */
  #queue(direction) {
    const mostQueued = 8;
    if (this.#steps.length < mostQueued && this.#steps.push(direction) === 1) this.#ask(direction);
    this.#player.view.playing = false;
  }

  /** @param {-1 | 0 | 1} direction */
  #ask(direction) {
    const { view, controls, displays } = this.#player;
    if (!this.#state || displays.programs.length === 0) {
      this.#steps = [];
      return;
    }
    this.#shownTime = view.time;
    const chips = controls.run.logs.map((log) => log.chip);
    this.#runner.start(
      "step",
      [this.#state, { time: view.time, end: view.duration, direction, chips }],
      ({ time, engines }) => {
        showEngines(engines, this.#hasVariables);
        if (direction === 0) return;
        controls.stopAt(time);
        this.#shownTime = view.time;
        this.#steps.shift();
        if (this.#steps.length > 0) this.#ask(this.#steps[0]);
        this.#player.refresh();
      },
      (message) => {
        this.#steps = [];
        tell(message);
      },
    );
  }
}

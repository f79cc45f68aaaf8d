// Holds the state, runs it after each change, and hands the results to the parts of the page.

import { byId, setText } from "../../../traces/pictures/page/dom.js";
import { noteMerging, Player } from "../../../traces/pictures/page/player.js";
import { readRun } from "../../../traces/pictures/page/run.js";
import { Editor } from "./editor.js";
import { chipNamed } from "./embedded.js";
import { Link } from "./link.js";
import { listProblems, showVerdict } from "./results.js";
import { Runner } from "./runner.js";
import { Settings } from "./settings.js";
import { checkedState, sizeLimitText } from "./state.js";
import { Stepper } from "./stepper.js";
import { tell } from "./toast.js";

/** @import { Problem } from "./jobs/problems.js" */
/** @import { Picture, Refusal, Verdict } from "./jobs/simulate.js" */
/** @import { State } from "./state.js" */

/** In milliseconds: how long a run, or a step, may go on although another is waiting. */
const patience = { run: 50, step: 500 };

const laneRoom = 290;

const statusTexts = {
  running: "Running…",
  checking: "Checking…",
  done: "Up to date",
  failed: "An expectation failed",
  error: "Error: showing the last good run",
};

export class Playground {
  state = checkedState({});
  link = new Link();

  /** @type {string | null} That of the text, as `formatOf` gives it. */
  format = null;

  /** @type {{player: Player, stepper: Stepper} | null} Null until there has been a good run. */
  #stage = null;

  /** @type {number[]} By address, while they are those of the text in the editor. */
  #sourceLines = [];

  /** The next picture is of a new subject, and plays from its start. */
  #isNew = true;

  #settings = new Settings(this);
  #editor = new Editor(byId("editor", HTMLElement), {
    chip: () => this.state.chip,
    onEdit: (text) => this.change({ text }),
    onTooLong: () => tell(`The text would be larger than the limit of ${sizeLimitText}.`),
  });
  #emulator;
  #runner;

  /** @param {WebAssembly.Module} emulator */
  constructor(emulator) {
    this.#emulator = emulator;
    this.#runner = new Runner(emulator, patience.run);
  }

  /**
   * Starts on a new subject.
   * @param {State} state
   */
  open(state) {
    this.#isNew = true;
    this.change(state);
  }

  /** @param {Partial<State>} changes */
  change(changes) {
    const state = (this.state = { ...this.state, ...changes });
    this.#runner.start(
      "simulate",
      [state],
      (result) => this.#receive(result, state),
      (message) => {
        if (state === this.state) this.#showError([{ severity: "error", message, line: 0 }]);
      },
    );
    this.#setStatus("running");
    this.#sourceLines = [];
    this.#editor.replaceText(state.text);
    this.#settings.showState();
    this.link.follow(state);
    document.title = `${state.name} · ledemu playground`;
    setText(byId("name", HTMLElement), state.name);
    byId("chip", HTMLSelectElement).value = state.chip;
  }

  /**
   * @param {Refusal | Picture | Verdict} result
   * @param {State} state
   */
  #receive(result, state) {
    if (state !== this.state) {
      // While a slider is being dragged, every run is overtaken, and the light should still follow.
      if (result.kind === "picture" && !this.#isNew) this.#showPicture(result, state);
      return;
    }
    if (result.kind !== "verdict") this.#showFormat(result.format);
    if (result.kind === "error") return this.#showError(result.problems);
    if (result.kind === "picture") {
      this.#setStatus("checking");
      return this.#showPicture(result, state);
    }

    this.#sourceLines = result.layout?.sourceLines ?? [];
    this.#stage?.player.refresh();
    showVerdict(result, chipNamed(state.chip), this.#stage?.player.view.duration ?? 0);
    byId("edit-program", HTMLElement).hidden = !result.program || this.format === "source";
    this.#showProblems(result.problems);
    const hasFailed = result.problems.some(({ severity }) => severity === "error");
    this.#setStatus(hasFailed ? "failed" : "done");
  }

  /** @param {string | null} format */
  #showFormat(format) {
    this.format = format;
    this.#editor.setFormat(format);
    this.#settings.showFormat(format);
    byId("chip", HTMLElement).hidden = format === "scenario";
    setText(byId("format", HTMLElement), format === "source" ? "assembly" : (format ?? ""));
  }

  /**
   * @param {Picture} picture
   * @param {State} state
   */
  #showPicture(picture, state) {
    const run = readRun(picture.run);
    byId("stage", HTMLElement).classList.add("has-run");
    if (this.#stage) this.#stage.player.replaceRun(run);
    const { player, stepper } = (this.#stage ??= this.#buildStage(run));
    const chip = picture.format === "scenario" ? null : chipNamed(state.chip);
    stepper.setSubject(state, chip?.mnemonics.includes("ld") ?? true);
    if (this.#isNew) player.restart();
    this.#isNew = false;
    noteMerging(run, "give the run a shorter length");
    this.#settings.showLeds(run);
    setText(byId("output", HTMLElement), picture.output);
    dispatchEvent(new Event("picture")); // For bench/web.js.
  }

  /** @param {import("../../../traces/pictures/page/run.js").Run} run */
  #buildStage(run) {
    const player = new Player(run, laneRoom);
    const stepper = new Stepper(player, new Runner(this.#emulator, patience.step));
    player.onShown = () => {
      const places = player.displays.programs[0]?.places ?? [];
      this.#editor.showEngines(places.map((place) => this.#sourceLines[place?.first ?? -1] ?? 0));
      stepper.follow();
    };
    return { player, stepper };
  }

  /** @param {Problem[]} problems */
  #showError(problems) {
    this.#showProblems(problems);
    this.#setStatus("error");
    if (!this.#stage) setText(byId("status", HTMLElement), "Error");
  }

  /** @param {Problem[]} problems */
  #showProblems(problems) {
    this.#editor.showProblems(problems);
    listProblems(problems, (problem) => this.#editor.goTo(problem));
  }

  /** @param {keyof typeof statusTexts} status */
  #setStatus(status) {
    document.body.dataset.status = status;
    setText(byId("status", HTMLElement), statusTexts[status]);
  }
}

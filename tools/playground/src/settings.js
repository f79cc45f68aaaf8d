// The forms for the LEDs, the inputs and the run.

import { add, byId } from "../../../traces/pictures/page/dom.js";
import { formatHex } from "../../../traces/pictures/page/format.js";
import { chipNamed } from "./embedded.js";
import { tell } from "./toast.js";

/** @import { Run } from "../../../traces/pictures/page/run.js" */
/** @import { State } from "./state.js" */

const textFields = /** @type {const} */ (["length", "signals", "options"]);
const groupParts = ["red", "green", "blue"];

/** @type {(table: Record<string, string>, names: string[]) => Record<string, string>} */
const without = (table, names) =>
  Object.fromEntries(Object.entries(table).filter(([name]) => !names.includes(name)));

/**
 * Leaves the field that is being typed in alone.
 * @param {HTMLInputElement} field
 * @param {string} value
 */
function fill(field, value) {
  if (field !== document.activeElement) field.value = value;
}

/**
 * @param {HTMLElement} parent
 * @param {string} caption
 * @param {(value: string) => void} onInput
 */
function addField(parent, caption, onInput) {
  const field = add(parent, "label", "", caption).appendChild(document.createElement("input"));
  field.addEventListener("input", () => onInput(field.value));
  return field;
}

/**
 * @param {string} id
 * @param {string[]} names
 * @param {(name: string) => void} remove
 */
function listRemovable(id, names, remove) {
  const row = byId(id, HTMLElement);
  row.replaceChildren();
  for (const name of names) {
    const button = add(row, "button", "removable", name);
    button.setAttribute("aria-label", `Remove ${name}`);
    button.addEventListener("click", () => remove(name));
  }
}

export class Settings {
  /** @type {Map<string, HTMLInputElement>} By input. */
  #inputFields = new Map();
  #inputsAreFor = "";

  /** @type {Map<string, HTMLInputElement>} By output. */
  #colourFields = new Map();
  #owner;

  /** @param {{readonly state: State, change: (changes: Partial<State>) => void}} owner */
  constructor(owner) {
    this.#owner = owner;
    for (const name of textFields) {
      const field = byId(name, HTMLInputElement);
      field.addEventListener("input", () => owner.change({ [name]: field.value }));
    }
    const supply = byId("supply", HTMLInputElement);
    supply.addEventListener("input", () => this.#setInput("vdd", `${supply.value}V`));
    byId("join", HTMLElement).addEventListener("click", () => this.#join());
    byId("reset-leds", HTMLElement).addEventListener("click", () =>
      owner.change({ groups: [], colours: {} }),
    );
  }

  showState() {
    const owner = this.#owner;
    const { state } = owner;
    for (const name of textFields) fill(byId(name, HTMLInputElement), state[name]);
    if (this.#inputsAreFor !== state.chip) this.#listInputs(state.chip);
    for (const [name, field] of this.#inputFields) fill(field, state.inputs[name] ?? "");
    const vdd = state.inputs.vdd ?? this.#inputFields.get("vdd")?.placeholder ?? "";
    fill(byId("supply", HTMLInputElement), String(parseFloat(vdd)));
    listRemovable("groups", state.groups, (group) =>
      owner.change({ groups: state.groups.filter((other) => other !== group) }),
    );
    listRemovable("attachments", Object.keys(state.files), (name) =>
      owner.change({ files: without(state.files, [name]) }),
    );
  }

  /** @param {string | null} format */
  showFormat(format) {
    const isScenario = format === "scenario";
    const isCompiled = format === "pattern" || format === "levels";
    byId("options", HTMLInputElement).placeholder = isCompiled
      ? "such as once time-tolerance=20ms value-tolerance=5"
      : "such as start=0,-,0x10 select=NAME";
    byId("scenario-inputs", HTMLElement).hidden = !isScenario;
    byId("program-inputs", HTMLElement).hidden = isScenario;
    for (const id of ["length", "options"]) byId(id, HTMLInputElement).disabled = isScenario;
  }

  /** @param {Run} run */
  showLeds(run) {
    const leds = run.lamps
      .flatMap((lamp) => lamp.emitters)
      .sort((a, b) => a.signal - b.signal)
      .map(({ signal, colour }) => ({
        output: run.signals[signal].name.replace(/\.current_ma$/, ""),
        colour: `#${colour.map((part) => formatHex(part, 2)).join("")}`,
      }));
    const outputs = leds.map(({ output }) => output);
    if (outputs.join() !== [...this.#colourFields.keys()].join()) this.#listOutputs(outputs);
    for (const { output, colour } of leds) {
      const field = this.#colourFields.get(output);
      if (field) fill(field, colour);
    }
  }

  /** @param {string} chip */
  #listInputs(chip) {
    const parent = byId("input-fields", HTMLElement);
    parent.replaceChildren();
    this.#inputsAreFor = chip;
    this.#inputFields.clear();
    for (const { name, initial, description, accepts } of chipNamed(chip)?.inputs ?? []) {
      const field = addField(parent, name, (value) => this.#setInput(name, value.trim()));
      Object.assign(field, { placeholder: initial, title: `${description}: ${accepts}` });
      field.maxLength = 40;
      this.#inputFields.set(name, field);
    }
  }

  /** @param {string[]} outputs */
  #listOutputs(outputs) {
    const owner = this.#owner;
    const parent = byId("colours", HTMLElement);
    parent.replaceChildren();
    this.#colourFields.clear();
    for (const output of outputs) {
      const field = addField(parent, output, (colour) =>
        owner.change({ colours: { ...owner.state.colours, [output]: colour } }),
      );
      field.type = "color";
      this.#colourFields.set(output, field);
    }
    groupParts.forEach((part, index) => {
      const chooser = byId(part, HTMLSelectElement);
      chooser.replaceChildren(...outputs.map((output) => new Option(output)));
      chooser.selectedIndex = index;
    });
  }

  /**
   * @param {string} name
   * @param {string} value Empty for the input's initial one.
   */
  #setInput(name, value) {
    const others = without(this.#owner.state.inputs, [name]);
    this.#owner.change({ inputs: value ? { ...others, [name]: value } : others });
  }

  /** The outputs leave their other groups, and take the colours of their parts. */
  #join() {
    const { groups, colours } = this.#owner.state;
    const outputs = groupParts.map((part) => byId(part, HTMLSelectElement).value);
    if (new Set(outputs).size < outputs.length) return tell("Choose three different outputs.");
    const others = groups.filter((group) => !group.split(",").some((one) => outputs.includes(one)));
    this.#owner.change({ groups: [...others, outputs.join()], colours: without(colours, outputs) });
  }
}

// What may come next in the text. The chips' own names come from the emulator's catalogue.

import { chipNamed, embedded } from "./embedded.js";

/** @import { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete" */
/** @import { Chip } from "../../../library/javascript/src/index.js" */
/** @import { LanguageName } from "./highlighting.js" */

/**
 * @typedef {object} Place
 * @property {string[]} words Those before the cursor's on its line, in lower case, less labels.
 * @property {string} text The whole of it.
 * @property {Chip[]} chips
 */

/** @type {Record<string, string | undefined>} */
const instructionOperands = {
  ramp: "TIME, STEPS",
  wait: "TIME",
  set_pwm: "LEVEL",
  branch: "COUNT, LABEL",
  trigger: "w{1|2|3|e}s{1|2|3|e}",
  mux_sel: "LED",
  ld: "VARIABLE, VALUE",
  add: "VARIABLE, VALUE",
  sub: "VARIABLE, VALUE",
  dw: "VALUE, ...",
  ds: "COUNT",
};

const patternCommands = {
  led: "NAME = RED,GREEN,BLUE",
  track: "TARGET,... [stagger TIME]",
  set: "VALUE",
  hold: "TIME",
  fade: "VALUE TIME [EASING]",
  blink: "VALUE ON OFF",
  breathe: "VALUE TIME [EASING]",
  linux: "LEVEL MS LEVEL MS ...",
  repeat: "COUNT",
  end: "",
  once: "",
};

const directives = [".segment", ".ENGINE1", ".ENGINE2", ".ENGINE3", ".start", ".linux", "dw", "ds"];
const easings = ["linear", "ease", "ease-in", "ease-out", "ease-in-out", "cubic-bezier"];
const colours =
  "off red orange amber yellow green cyan blue violet purple magenta pink white warm-white".split(
    " ",
  );

/** @type {(labels: Iterable<string>, detail?: string) => Completion[]} */
const choices = (labels, detail) => Array.from(new Set(labels), (label) => ({ label, detail }));

/** @type {(text: string, form: RegExp) => string[]} */
const namesIn = (text, form) => Array.from(text.matchAll(form), (match) => match[1]);

/** @param {Place} place */
function inAssembly({ words, text, chips }) {
  if (words.length === 0) {
    const names = [...chips.flatMap((chip) => chip.mnemonics), ...directives];
    return names.map((label) => ({ label, detail: instructionOperands[label] }));
  }
  if (words[0] === ".segment") return choices(["program1", "program2", "program3"]);
  const variables = chips.some((chip) => chip.mnemonics.includes("ld")) ? "abcd" : "";
  return [
    ...choices(namesIn(text, /^[ \t]*(\w+):/gm), "label"),
    ...choices(
      Array.from(variables, (letter) => `r${letter}`),
      "variable",
    ),
  ];
}

/** @param {Place} place */
function inPattern({ words, text, chips }) {
  if (words.length === 0) {
    return Object.entries(patternCommands).map(([label, detail]) => ({ label, detail }));
  }
  const outputs = chips.flatMap((chip) => chip.outputs);
  if (words[0] === "led") return choices(outputs, "output");
  if (words[0] === "track") {
    const leds = [
      ...namesIn(text, /^[ \t]*led[ \t]+(\w+)/gim),
      ...(outputs[0] === "R" ? ["rgb"] : []),
    ];
    return [...choices(outputs, "output"), ...choices(leds, "LED"), { label: "stagger" }];
  }
  return words.length === 1 ? choices(colours) : choices(easings, "easing");
}

/** @param {Place} place */
function inScenario({ words, text }) {
  const { chips: allChips, scenarioCommands } = embedded.catalogue;
  const chips = namesIn(text.toLowerCase(), /^[ \t]*chip[ \t]+(\w+)/gm).flatMap(
    (name) => chipNamed(name) ?? [],
  );
  const kinds = [...new Set(chips)];
  const inputs = kinds.flatMap((chip) => chip.inputs);
  const command = words[0] === "spi" ? words[1] : words[0];
  if (words.length === 0) {
    return scenarioCommands.map(({ name, syntax, summary }) => ({
      label: name,
      detail: syntax.slice(name.length),
      info: summary,
    }));
  }
  if (command === "chip" && words.length === 1) {
    return allChips.map(({ name, summary }) => ({ label: name, info: summary }));
  }
  if (["chip", "set", "pulse", "ramp"].includes(command)) {
    return inputs.map(({ name, description }) => ({ label: name, detail: description }));
  }
  if (command === "write" || command === "read") {
    return kinds
      .flatMap((chip) => chip.registers)
      .flatMap(({ name, address, fields }) =>
        choices([name, ...fields.map((field) => `${name}.${field}`)], `0x${address.toString(16)}`),
      );
  }
  if (command === "wait" && words.length === 1) return choices(["until"]);
  const takesSignals = ["expect", "print", "wait"].includes(command);
  return choices(takesSignals ? kinds.flatMap((chip) => chip.signals) : []);
}

const completers = { assembly: inAssembly, pattern: inPattern, scenario: inScenario };

/**
 * @param {CompletionContext} context
 * @param {LanguageName} language
 * @param {string} chip
 * @returns {CompletionResult | null}
 */
export function complete(context, language, chip) {
  const word = context.matchBefore(/[\w.-]*/);
  if (!word || (!context.explicit && !/^[a-z.]/i.test(word.text))) return null;
  const { doc } = context.state;
  const before = doc.sliceString(Math.max(doc.lineAt(word.from).from, word.from - 200), word.from);
  if (/;|\/\/|#(?![\da-f]{6}\b)/i.test(before)) return null;

  const words =
    before
      .toLowerCase()
      .match(/[^\s,]+/g)
      ?.filter((each) => !each.endsWith(":")) ?? [];
  const place = { words, text: doc.toString(), chips: [chipNamed(chip) ?? []].flat() };
  // The first word of a text decides its language, so any language's will do.
  const isFirstWord = word.text === doc.toString().trim();
  if (language === "data" && !isFirstWord) return null;
  const usable =
    isFirstWord || language === "data" ? Object.values(completers) : [completers[language]];
  return { from: word.from, options: usable.flatMap((each) => each(place)), validFor: /^[\w.-]*$/ };
}

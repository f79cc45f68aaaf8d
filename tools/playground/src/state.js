// All that the user has chosen, which a link carries.

import { chipNamed } from "./embedded.js";

/**
 * @typedef {object} State
 * @property {string} name For titles and downloads; it has no extension.
 * @property {string} text
 * @property {string} chip For a program; a scenario names its own.
 * @property {string} options As on a `load` line.
 * @property {string} length Empty for whole periods.
 * @property {string} signals Empty for the usual.
 * @property {Record<string, string>} inputs
 * @property {Record<string, string>} colours By output.
 * @property {string[]} groups Each as for `--rgb`.
 * @property {Record<string, string>} files What a scenario may load, by name, in Base64.
 */

/** For the text, and for the files together. The command reads no larger program. */
export const sizeLimit = 1 << 20;
export const sizeLimitText = "1 MiB";

const longestSetting = 400;
const mostEntries = 256;

/**
 * Only letters, digits, `_` and `-`, so that it is safe in a file's name and plain in a message.
 * @param {string} name
 */
export function plainName(name) {
  return name.slice(0, 40).replace(/[^\w-]/g, "_") || "program";
}

/** @param {unknown} value */
function setting(value = "", limit = longestSetting) {
  if (typeof value !== "string") throw new TypeError("it is damaged");
  if (value.length > limit) throw new RangeError("it holds too much text");
  return value;
}

/** @param {unknown} table */
function settings(table = {}, limit = longestSetting) {
  const entries = Object.entries(table ?? {});
  if (entries.length > mostEntries) throw new RangeError("it holds too many settings");
  return Object.fromEntries(entries.map(([key, value]) => [setting(key), setting(value, limit)]));
}

/**
 * Fills in what is missing, and throws for anything of the wrong type or size.
 * @param {Partial<Record<keyof State, unknown>>} untrusted
 * @returns {State}
 */
export function checkedState(untrusted) {
  const chip = setting(untrusted.chip) || "lp55231";
  if (!chipNamed(chip)) throw new RangeError("it names a chip that this version does not have");
  return {
    name: plainName(setting(untrusted.name)),
    text: setting(untrusted.text, sizeLimit),
    chip,
    options: setting(untrusted.options),
    length: setting(untrusted.length),
    signals: setting(untrusted.signals),
    inputs: settings(untrusted.inputs),
    colours: settings(untrusted.colours),
    groups: Object.values(settings(untrusted.groups)),
    files: settings(untrusted.files, 2 * sizeLimit),
  };
}

/**
 * The state for another chip, less the inputs that it lacks.
 * @param {State} state
 * @param {string} chip
 * @returns {State}
 */
export function withChip(state, chip) {
  const names = chipNamed(chip)?.inputs.map((input) => input.name) ?? [];
  const inputs = Object.entries(state.inputs).filter(([name]) => names.includes(name));
  return { ...state, chip, inputs: Object.fromEntries(inputs) };
}

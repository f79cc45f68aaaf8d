// Colours for the languages. Nothing here judges the text: the emulator does that.

import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

/** @typedef {"assembly" | "pattern" | "scenario" | "data"} LanguageName */

/** @param {string | null} format As `formatOf` gives it. */
export function languageFor(format) {
  if (format === "pattern" || format === "scenario") return format;
  return format === "source" ? "assembly" : "data";
}

/** @typedef {[form: RegExp, style: string]} Rule */

/** @type {Rule[]} */
const operands = [
  [/^"[^"]*"?/, "string"],
  [/^[-+]?\d[\w.]*%?/, "number"],
];

/**
 * The first word of a line is its command. Of the rules, the first that matches counts.
 * @type {Record<LanguageName, {comment: string, before: Rule[], after: Rule[]}>}
 */
const grammars = {
  assembly: {
    comment: ";",
    before: [
      [/^(;|#|\/\/).*/, "comment"],
      [/^\w+:/, "labelName"],
      [/^\.\w+/, "meta"],
      [/^\w+/, "keyword"],
    ],
    after: [
      [/^(;|#|\/\/).*/, "comment"],
      [/^r[a-d]\b/i, "atom"],
      ...operands,
      [/^\w+/, "labelName"],
    ],
  },
  pattern: {
    comment: "#",
    before: [
      [/^#.*/, "comment"],
      [/^(led|track|once)\b/i, "meta"],
      [/^\w+/, "keyword"],
    ],
    after: [[/^#[\da-f]{6}\b/i, "atom"], [/^#.*/, "comment"], ...operands, [/^[\w-]+/, "atom"]],
  },
  scenario: {
    comment: "#",
    before: [
      [/^#.*/, "comment"],
      [/^(chip|use)\b/i, "meta"],
      [/^\w+/, "keyword"],
    ],
    after: [
      [/^#.*/, "comment"],
      [/^(as|expect|mask|nack|over|until|warning|within)\b/i, "keyword"],
      ...operands,
      [/^[a-z][\w.-]*/i, "labelName"],
    ],
  },
  data: {
    comment: "#",
    before: [[/^(;|#|\/\/).*/, "comment"], [/^[\da-f]+\b/i, "number"], ...operands, [/^\w+/, ""]],
    after: [],
  },
};

/** @param {LanguageName} name */
export function languageNamed(name) {
  const { comment, before, after } = grammars[name];
  return StreamLanguage.define({
    name,
    languageData: { commentTokens: { line: comment } },
    startState: () => ({ hasCommand: false }),
    token(stream, line) {
      if (stream.sol()) line.hasCommand = false;
      const style = (line.hasCommand ? after : before).find(([form]) => stream.match(form))?.[1];
      if (style === undefined) stream.next();
      line.hasCommand ||= style === "keyword" || style === "meta";
      return style || null;
    },
  });
}

export const highlighting = syntaxHighlighting(
  HighlightStyle.define([
    { tag: tags.comment, class: "syntax-comment" },
    { tag: tags.keyword, class: "syntax-command" },
    { tag: tags.meta, class: "syntax-section" },
    { tag: tags.labelName, class: "syntax-name" },
    { tag: tags.number, class: "syntax-number" },
    { tag: [tags.atom, tags.string], class: "syntax-value" },
  ]),
);

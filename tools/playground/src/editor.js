// The CodeMirror editor.

import { acceptCompletion, autocompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { lintGutter, nextDiagnostic, setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState, Transaction } from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from "@codemirror/view";

import { complete } from "./completion.js";
import { engineGutter, markEngines } from "./engine_gutter.js";
import { highlighting, languageFor, languageNamed } from "./highlighting.js";
import { sizeLimit } from "./state.js";

/** @import { Text } from "@codemirror/state" */
/** @import { LanguageName } from "./highlighting.js" */
/** @import { Problem } from "./jobs/problems.js" */

/**
 * The fault itself if its column is known, and otherwise the line less its indentation.
 * @param {Text} doc
 * @param {Problem} problem
 */
function rangeOf(doc, { line: number, column, width }) {
  const line = doc.line(Math.min(number, doc.lines));
  const start = column ? Math.min(column - 1, line.length) : line.text.search(/\S|$/);
  const rest = line.text.slice(start);
  const length = width ?? (column ? rest.search(/\s|$/) : rest.split(/[;#]/)[0].trimEnd().length);
  return { from: line.from + start, to: Math.min(line.to, line.from + start + length) };
}

export class Editor {
  /** @type {LanguageName} */
  #language = "assembly";
  #languageSlot = new Compartment();
  #isReplacing = false;
  #marked = "";
  #view;

  /**
   * @param {HTMLElement} parent
   * @param {{chip: () => string, onEdit: (text: string) => void, onTooLong: () => void}} owner
   */
  constructor(parent, owner) {
    const extensions = [
      lintGutter(),
      lineNumbers(),
      engineGutter,
      history(),
      drawSelection(),
      highlightActiveLine(),
      highlightSpecialChars(),
      highlighting,
      EditorView.lineWrapping,
      this.#languageSlot.of(languageNamed(this.#language)),
      placeholder("Write assembly, a pattern or a scenario, or drop a program file here."),
      autocompletion({
        icons: false,
        override: [(context) => complete(context, this.#language, owner.chip())],
      }),
      // Otherwise Tab is left alone, so that the keyboard can leave the editor.
      keymap.of([
        { key: "Tab", run: acceptCompletion },
        { key: "F8", run: nextDiagnostic },
        ...defaultKeymap,
        ...historyKeymap,
      ]),
      EditorView.contentAttributes.of({ "aria-label": "Source" }),
      EditorState.transactionFilter.of((transaction) => {
        if (transaction.newDoc.length <= sizeLimit) return transaction;
        owner.onTooLong();
        return [];
      }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged && !this.#isReplacing) owner.onEdit(state.doc.toString());
      }),
    ];
    this.#view = new EditorView({ parent, extensions });
  }

  /**
   * Undo brings the old text back.
   * @param {string} text
   */
  replaceText(text) {
    const { doc } = this.#view.state;
    if (text === doc.toString()) return;
    this.#isReplacing = true;
    this.#view.dispatch({
      changes: { from: 0, to: doc.length, insert: text },
      selection: { anchor: 0 },
      scrollIntoView: true,
      annotations: doc.length > 0 ? isolateHistory.of("full") : Transaction.addToHistory.of(false),
    });
    this.#isReplacing = false;
  }

  /** @param {string | null} format Null keeps the language that the text last had. */
  setFormat(format) {
    const language = languageFor(format);
    if (format === null || language === this.#language) return;
    this.#language = language;
    this.#view.dispatch({ effects: this.#languageSlot.reconfigure(languageNamed(language)) });
  }

  /** @param {Problem[]} problems */
  showProblems(problems) {
    const { state } = this.#view;
    const diagnostics = problems
      .filter(({ line }) => line > 0)
      .map((problem) => ({ ...rangeOf(state.doc, problem), ...problem, source: problem.code }));
    this.#view.dispatch(setDiagnostics(state, diagnostics));
  }

  /** @param {Problem} problem */
  goTo(problem) {
    const { from, to } = rangeOf(this.#view.state.doc, problem);
    this.#view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.#view.focus();
  }

  /** @param {number[]} lines By engine; 0 for one that is at no line. */
  showEngines(lines) {
    if (lines.join() === this.#marked) return;
    this.#marked = lines.join();
    this.#view.dispatch({ effects: markEngines.of(lines) });
  }
}

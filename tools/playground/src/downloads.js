// The menu of downloads.

import { add, byId } from "../../../traces/pictures/page/dom.js";
import { chipNamed, embedded } from "./embedded.js";
import { tell } from "./toast.js";

/** @import { Runner } from "./runner.js" */
/** @import { State } from "./state.js" */

/** @type {Record<string, [caption: string, extension: string] | undefined>} */
const programFormats = {
  source: ["Assembler source", "src"],
  hex: ["TI's hex", "hex"],
  he2: ["TI's he2", "he2"],
  bits: ["TI's binary digits", "bits"],
  raw: ["Raw bytes", "bin"],
  ihex: ["Intel HEX", "ihex"],
  c: ["C array", "h"],
  linux: ["Linux's strings", "linux"],
  table: ["Calibration table", "txt"],
  listing: ["Listing", "lst"],
};

/** For texts that are in none of those formats. @type {Record<string, string | undefined>} */
const textExtensions = { scenario: "scenario", pattern: "pattern", levels: "csv", script: "sh" };

const traceFormats = /** @type {const} */ ([
  ["vcd", "Waveforms"],
  ["csv", "Table"],
  ["svg", "Picture"],
  ["html", "Page that plays"],
]);

/**
 * @param {string} name
 * @param {string | Uint8Array<ArrayBuffer>} content
 */
function save(name, content) {
  const link = document.createElement("a");
  link.download = name;
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/**
 * @param {{readonly state: State, readonly format: string | null}} owner
 * @param {() => Runner} runner
 */
export function startDownloads(owner, runner) {
  const menu = byId("downloads", HTMLDetailsElement);
  const list = byId("download-list", HTMLElement);
  const close = () => {
    if (menu.contains(document.activeElement)) menu.querySelector("summary")?.focus();
    menu.open = false;
  };
  /** @param {string} message */
  const refuse = (message) => tell(`Nothing was saved. ${message.split("\n")[0]}`);

  /**
   * @param {HTMLElement} group
   * @param {string} caption
   * @param {string} extension
   * @param {(name: string) => void} make
   */
  const offer = (group, caption, extension, make) => {
    const button = add(group, "button", "", caption);
    add(button, "small", "", `.${extension}`);
    button.addEventListener("click", () => {
      close();
      make(`${owner.state.name}.${extension}`);
    });
  };
  /** @param {string} title */
  const addGroup = (title) => {
    const group = add(list, "div");
    add(group, "h3", "", title);
    return group;
  };

  const listOffers = () => {
    list.replaceChildren();
    const { format, state } = owner;
    const hasEngines = chipNamed(state.chip)?.engines !== 0;
    const programs = addGroup(format === "scenario" ? "Scenario" : "Program");
    const extension = textExtensions[format ?? ""] ?? programFormats[format ?? ""]?.[1] ?? "txt";
    offer(programs, "The editor's text", extension, (name) => save(name, owner.state.text));
    for (const to of format === "scenario" ? [] : embedded.catalogue.writtenFormats) {
      if (to === "table" && hasEngines) continue;
      offer(programs, ...(programFormats[to] ?? [to, to]), (name) =>
        runner().start(
          "convert",
          [owner.state, to],
          ({ content, notes }) => {
            save(name, new Uint8Array(content));
            if (notes.length > 0) tell(notes.join("\n"));
          },
          refuse,
        ),
      );
    }
    const traces = addGroup("This run");
    for (const [to, caption] of traceFormats) {
      offer(traces, caption, to, (name) =>
        runner().start("record", [owner.state, to], (trace) => save(name, trace), refuse),
      );
    }
  };

  menu.querySelector("summary")?.addEventListener("click", listOffers);
  menu.addEventListener("keydown", ({ key }) => key === "Escape" && close());
  for (const type of ["pointerdown", "focusin"]) {
    addEventListener(type, ({ target }) => {
      if (target instanceof Node && !menu.contains(target)) menu.open = false;
    });
  }
}

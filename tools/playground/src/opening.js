// Files that the user drops, pastes or picks.

import { byId } from "../../../traces/pictures/page/dom.js";
import { toBase64 } from "./bytes.js";
import { embedded } from "./embedded.js";
import { checkedState, plainName, sizeLimit, sizeLimitText, withChip } from "./state.js";
import { tell } from "./toast.js";

/** @import { Runner } from "./runner.js" */
/** @import { State } from "./state.js" */
/** @typedef {{readonly state: State, open: (state: State) => void}} Owner */

const mostFiles = 32;

/**
 * Of several files, the scenario is opened and the others are kept for it to load.
 * @param {File[]} files
 * @param {Owner} owner
 * @param {Runner} runner
 */
async function openFiles(files, owner, runner) {
  /** @param {string} cause */
  const refuse = (cause) => tell(`Nothing was opened: ${cause}`);
  if (files.length > mostFiles) return refuse(`these are more than ${mostFiles} files.`);
  if (files.reduce((sum, file) => sum + file.size, 0) > sizeLimit) {
    return refuse(`this is larger than the limit of ${sizeLimitText}.`);
  }
  const buffers = await Promise.all(files.map((file) => file.arrayBuffer())).catch(() => null);
  if (!buffers) return refuse("it cannot be read; is it a folder?");

  const read = files.map(({ name }, index) => ({ name, bytes: new Uint8Array(buffers[index]) }));
  /** @param {{name: string, chip: string, text: string}} opened */
  const show = ({ name, chip, text }) => {
    if (chip !== owner.state.chip) {
      const [from, to] = [owner.state.chip, chip].map((each) => each.toUpperCase());
      tell(`The ${from} does not take this file, so the chip is now the ${to}.`);
    }
    const { inputs, colours, groups } = withChip(owner.state, chip);
    const others = read.filter((file) => file.name !== name);
    owner.open(
      checkedState({
        ...{ chip, inputs, colours, groups, text },
        name: plainName(name.replace(/\.[^.]*$/, "")),
        files: Object.fromEntries(others.map((file) => [file.name, toBase64(file.bytes)])),
      }),
    );
  };
  const { chips } = embedded.catalogue;
  const chosenFirst = [...chips.filter(({ name }) => name === owner.state.chip), ...chips];
  runner.start("readFile", [read, chosenFirst], show, refuse);
}

/**
 * @param {Owner} owner
 * @param {() => Runner} runner
 */
export function acceptFiles(owner, runner) {
  /**
   * @param {Event} event
   * @param {Iterable<File>} [given]
   */
  const take = (event, given = []) => {
    const files = [...given];
    if (files.length === 0) return;
    event.preventDefault();
    event.stopPropagation();
    openFiles(files, owner, runner());
  };

  const picker = byId("file", HTMLInputElement);
  byId("open", HTMLElement).addEventListener("click", () => picker.click());
  picker.addEventListener("change", (event) => {
    take(event, picker.files ?? []);
    picker.value = "";
  });

  // These come before the editor, which would insert a file's text at the cursor.
  const { classList } = document.body;
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    classList.add("dropping");
  });
  addEventListener("dragleave", (event) => event.relatedTarget || classList.remove("dropping"));
  addEventListener("drop", () => classList.remove("dropping"), true);
  addEventListener("drop", (event) => take(event, event.dataTransfer?.files), true);
  addEventListener("paste", (event) => take(event, event.clipboardData?.files), true);
  addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text/plain");
    const isTyping = event.defaultPrevented || event.target instanceof HTMLInputElement;
    if (text && !isTyping) take(event, [new File([text], "pasted")]);
  });
}

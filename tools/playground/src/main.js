// Starts the playground, and wires up the bar at the top.

import { add, byId } from "../../../traces/pictures/page/dom.js";
import { startDownloads } from "./downloads.js";
import { embedded } from "./embedded.js";
import { acceptFiles } from "./opening.js";
import { Playground } from "./playground.js";
import { startTabs } from "./results.js";
import { compileEmulator, Runner } from "./runner.js";
import { checkedState, withChip } from "./state.js";
import { tell } from "./toast.js";

/** @param {Playground} playground */
function startChoosers(playground) {
  const gallery = byId("gallery", HTMLSelectElement);
  gallery.add(Object.assign(new Option("Examples"), { hidden: true }));
  for (const label of new Set(embedded.gallery.map(({ group }) => group))) {
    const group = Object.assign(add(gallery, "optgroup"), { label });
    embedded.gallery.forEach((example, index) => {
      if (example.group === label) group.append(new Option(example.title, String(index)));
    });
  }
  gallery.addEventListener("change", () => {
    playground.open(checkedState(embedded.gallery[Number(gallery.value)]));
  });
  // Once the text is the user's own, the same example can be chosen afresh.
  gallery.addEventListener("blur", () => (gallery.selectedIndex = 0));

  const chips = byId("chip", HTMLSelectElement);
  for (const { name, summary } of embedded.catalogue.chips) {
    chips.add(Object.assign(new Option(name.toUpperCase(), name), { title: summary }));
  }
  chips.addEventListener("change", () =>
    playground.change(withChip(playground.state, chips.value)),
  );
}

/** @param {Playground} playground */
async function share(playground) {
  const link = await playground.link.save(playground.state);
  try {
    await navigator.clipboard.writeText(link);
    tell("The link is on the clipboard. It holds the text and all the settings.");
  } catch {
    tell("The link is in the address bar; copy it from there.");
  }
}

/**
 * @param {Playground} playground
 * @param {string} address
 * @returns {Promise<boolean>} Whether the address had a state to open.
 */
async function openLink(playground, address) {
  try {
    const state = await playground.link.read(address);
    if (state) playground.open(state);
    return state !== null;
  } catch (error) {
    tell(`This link cannot be opened: ${error instanceof Error ? error.message : error}.`);
    return false;
  }
}

async function start() {
  startTabs();
  const emulator = await compileEmulator();
  const playground = new Playground(emulator);

  /** @type {Runner | undefined} Few visits need it. */
  let fileRunner;
  const runnerForFiles = () => (fileRunner ??= new Runner(emulator, 2000));
  startChoosers(playground);
  startDownloads(playground, runnerForFiles);
  acceptFiles(playground, runnerForFiles);
  byId("share", HTMLElement).addEventListener("click", () => share(playground));
  byId("edit-program", HTMLElement).addEventListener("click", () =>
    playground.change({ text: byId("program-text", HTMLElement).textContent, options: "" }),
  );
  addEventListener("hashchange", ({ newURL }) => openLink(playground, newURL));
  const hasLink = await openLink(playground, location.href);
  if (!hasLink) playground.open(checkedState(embedded.gallery[0]));
}

start().catch((error) => {
  byId("status", HTMLElement).textContent = `This browser cannot run the emulator: ${error}`;
});

// Plays the run that the page holds.

import { byId } from "./dom.js";
import { noteMerging, Player } from "./player.js";
import { readRun } from "./run.js";

const embeddedRun = readRun(byId("run", HTMLScriptElement).text);
document.title = `${embeddedRun.title} · ledemu`;
byId("title", HTMLElement).textContent = embeddedRun.title;
byId("caption", HTMLElement).textContent = embeddedRun.caption;
noteMerging(embeddedRun, "record a shorter stretch with --from and --time");
new Player(embeddedRun);

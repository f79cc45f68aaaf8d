// Usage: node bench/web.js [NATIVE_COMMAND]. After `tools/dev web`, prints the npm command's speed
// beside the native one's, and the playground's time from an edit to the picture.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { inflateSync } from "node:zlib";

import { initialize } from "../library/javascript/src/index.js";
import { close, outcome, page, visit } from "../tests/web/playground_page.js";
import { installPackage, sourcePath } from "../tests/web/products.js";
import { simulate } from "../tools/playground/src/jobs/simulate.js";

const workloads = [
  "--version",
  "run --chip lp55231 scanner.src --time 5h",
  "run --chip lp55231 scanner.src --time 1h --vcd /dev/null",
  "check --chip lp55231 scanner.src",
  "compile --chip lp5562 patterns/heartbeat.pattern",
];
const runs = 5;
const edits = 11;

/** @param {number[]} values */
const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];

/** @param {string[]} cells */
const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);

/**
 * The process's time by the clock and on the processor, in milliseconds.
 * @param {string} program
 * @param {string} workload
 */
function timeOf(program, workload) {
  const script = 'TIMEFORMAT="%R %U %S"; time "$@" &>/dev/null';
  const samples = Array.from({ length: runs }, () => {
    const words = ["-c", script, "bash", program, ...workload.split(" ")];
    const { status, stderr } = spawnSync("bash", words, { cwd: sourcePath("examples") });
    if (status !== 0) throw new Error(`${program} ${workload} ended with status ${status}`);
    const [clock, user, system] = String(stderr).split(" ").map(parseFloat);
    return [clock * 1000, (user + system) * 1000];
  });
  const [clock, cpu] = [0, 1].map((column) => median(samples.map((sample) => sample[column])));
  return `${clock.toFixed(0)} (${cpu.toFixed(0)})`;
}

/** Presses a key, and gives the milliseconds until the new picture has been drawn. */
async function timeOfEdit() {
  const measurement = await page.evaluateHandle(() => ({
    time: new Promise((done) => {
      let pressed = 0;
      addEventListener("keydown", (event) => (pressed = event.timeStamp), { once: true });
      const afterFrame = () => setTimeout(() => done(performance.now() - pressed));
      addEventListener("picture", () => requestAnimationFrame(afterFrame), { once: true });
    }),
  }));
  await page.keyboard.press("Space");
  return Number(await measurement.evaluate(({ time }) => time));
}

/** The worker's part of an edit to what the page shows, in milliseconds of this process's CPU. */
async function timeOfWorker() {
  await page.waitForTimeout(1000); // For the address to catch up with the state.
  const fragment = await page.evaluate(() => location.hash.slice("#1".length));
  const state = JSON.parse(String(inflateSync(Buffer.from(fragment, "base64url"))));
  const times = Array.from({ length: edits }, () => {
    state.text += " ";
    const before = process.cpuUsage();
    simulate(state).next();
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000;
  });
  return median(times);
}

const native = resolve(process.argv[2] ?? sourcePath("build-release/bin/ledemu"));
const packaged = join(installPackage(), "node_modules/.bin/ledemu");
printRow("`ledemu`, in ms (CPU ms)", "Native", "npm");
for (const workload of workloads) {
  printRow(`\`${workload}\``, timeOf(native, workload), timeOf(packaged, workload));
}

console.log();
printRow("Edit to picture, in ms", "Median", "Slowest", "Worker's CPU");
await initialize(readFileSync(sourcePath("build-web/ledemu.wasm")));
await page.emulateMedia({ reducedMotion: "no-preference" });
await visit();
for (const label of await page.locator("#gallery optgroup option").allTextContents()) {
  await page.selectOption("#gallery", { label });
  await page.focus(".cm-content");
  await page.keyboard.press("Control+End");
  const times = [];
  for (let edit = 0; edit < edits; ++edit) {
    await outcome();
    times.push(await timeOfEdit());
  }
  const figures = [median(times), Math.max(...times), await timeOfWorker()];
  printRow(label, ...figures.map((figure) => figure.toFixed(0)));
}
await close();

// The JavaScript API, as a project that has installed the package imports it.

import assert from "node:assert/strict";
import fs from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { pathToFileURL } from "node:url";

import { installPackage, sourcePath } from "./products.js";

const project = installPackage();
fs.writeFileSync(join(project, "face.js"), 'export * from "ledemu";');

/** @type {typeof import("ledemu")} */
const ledemu = await import(pathToFileURL(join(project, "face.js")).href);
const { Board } = ledemu;

const blink = fs.readFileSync(sourcePath("examples/blink.src"), "utf8");

function blinking() {
  const board = new Board();
  board.openProgram("lp55231", blink);
  return board;
}

it("runs the manual's first example", async () => {
  const manual = fs.readFileSync(sourcePath("docs/javascript.md"), "utf8");
  const script = manual.match(/```js\n(.*?)```/s)?.[1];
  fs.writeFileSync(join(project, "manual.js"), `${script}\nexport { current };`);
  assert.equal((await import(pathToFileURL(join(project, "manual.js")).href)).current, 17.5);
});

it("writes and reads registers, and reports each access", () => {
  const board = new Board("lp5562");
  /** @type {import("ledemu").Access[]} */
  const accesses = [];
  board.onAccess((access) => accesses.push(access));
  assert.deepEqual([...board.read(0x30, 0x05)], [0xaf]); // B_CURRENT's reset value.
  board.write(0x30, 0x00, [0x40]);
  assert.equal(board.peek("ENABLE.CHIP_EN"), 1);
  assert.deepEqual(
    accesses.map(({ kind, address, value }) => [kind, address, value]),
    [
      ["read", 0x05, 0xaf],
      ["write", 0x00, 0x40],
    ],
  );
});

it("takes a time as text, seconds or nanoseconds", () => {
  const board = new Board("lp5562");
  for (const time of ["1.5ms", 0.25, 7n]) board.advance(time);
  assert.equal(board.nowNs, 251_500_007n);
  for (const time of ["soon", NaN, 1e30, 2n ** 64n]) {
    assert.throws(() => board.advance(time), RangeError);
  }
});

it("throws for what it cannot do, and goes on working", () => {
  const board = new Board("lp5562");
  assert.throws(() => new Board("lp9999"), { name: "LedemuError", code: "error" });
  assert.throws(() => board.write(0x31, 0, 0), { code: "address-nack" });
  assert.throws(() => board.write(0x30, 0, 256), RangeError);
  assert.throws(() => board.advance(-1), { code: "error" });
  assert.equal(board.i2cStart(0x31, false), false);
  assert.equal(board.i2cStart(0x30, false), true);
  board.close();
  assert.throws(() => board.now, /closed/);
});

it("watches signals, and passes on what a callback throws", () => {
  const board = blinking();
  /** @type {number[][]} */
  const changes = [];
  const stop = board.watch("D1.level", (_, time, level) =>
    changes.push([Math.round(time * 32768), level]),
  );
  board.advance("600ms");
  stop();
  board.watch("D1.level", () => assert.fail("from the callback"));
  assert.throws(() => board.advance("1s"), /from the callback/);
  assert.deepEqual(changes, [
    [16, 255],
    [15904, 0],
  ]);
});

it("steps, and goes back to a snapshot", () => {
  const board = blinking();
  assert.ok(board.advanceUntil("D1.level 255", "1s"));
  const goBack = board.snapshot();
  board.step("1s");
  const { instruction, sourceLine, mapped } = board.engine(1);
  assert.deepEqual([instruction.split(" ")[0], sourceLine, mapped], ["wait", 6, 1]);
  assert.ok(board.advanceToChange("D1.level", "1s"));
  goBack();
  assert.equal(board.signal("D1.level"), 255);
  assert.equal(board.advanceUntil("D2.level 255", "1s"), false);
});

it("plays a scenario, with its output, warnings and failure", () => {
  const board = new Board();
  /** @type {string[]} */
  const lines = [];
  board.onOutput((line) => lines.push(line));
  board.openScenario(
    "chip lp5562\nwrite 0 0x40\nwait 2ms\nset vdd 2.5V\nwait 1ms\n" +
      "print W.level\nexpect R.level 1\n",
  );
  assert.throws(() => board.runScenario(), { code: "failed" });
  assert.match(lines.join(), /W\.level/);
  board.finish();
  const [{ code, chip, time, text }] = board.warnings;
  assert.deepEqual([code, chip], ["input-out-of-range", "lp5562"]);
  assert.ok(time > 0.003 && time < 0.004 && text.startsWith("warning[input-out-of-range]"));
});

it("records into memory, and into a file that appears at the end", () => {
  const board = blinking();
  const path = join(project, "trace.csv");
  board.startTrace("trace.csv");
  board.startTraceFile(path);
  board.advance(2);
  assert.ok(!fs.existsSync(path));
  board.finish();
  assert.match(board.traceText("trace.csv"), /time_s/);
  assert.equal(fs.readFileSync(path, "utf8"), board.traceText("trace.csv"));
});

it("assembles, disassembles, compiles and checks", () => {
  const { bytes } = ledemu.assemble("lp55231", blink, { to: "raw" });
  assert.deepEqual([...bytes.subarray(0, 4)], [0x9d, 0x01, 0x40, 0xff]);
  assert.match(ledemu.disassemble("lp55231", bytes), /set_pwm +255/);
  assert.equal(ledemu.check("lp55231", blink).period_ticks, 31792);
  assert.throws(() => ledemu.assemble("lp5562", blink, { name: "a.src" }), /a\.src:4:/);

  const program = ledemu.compile("lp5562", "track W\nblink 255 1s 1s\n").text;
  assert.ok(Math.abs((ledemu.check("lp5562", program).period_s ?? 0) - 2) <= 0.01);
});

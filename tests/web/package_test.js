// The npm package's command and example, installed from the tarball outside the checkout.

import assert from "node:assert/strict";
import { execFile, execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { describe, it } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";

import { installPackage, sourcePath, temporaryFolder } from "./products.js";

const project = installPackage();
const command = join(project, "node_modules/.bin/ledemu");
const examples = sourcePath("examples");
const scanner = ["run", "--chip", "lp55231", join(examples, "scanner.src")];

/**
 * @param {string[]} words
 * @param {{cwd?: string, input?: string | Buffer, program?: string}} [options]
 */
function run(words, { cwd = examples, input = "", program = command } = {}) {
  const { status, stdout, stderr } = spawnSync(program, words, { cwd, input, encoding: "latin1" });
  return { status, stdout, stderr };
}

describe("golden traces", { concurrency: 2 }, () => {
  const manifest = fs.readFileSync(sourcePath("tests/golden/manifest.txt"), "utf8");
  for (const line of manifest.match(/^[^#\s][^#\n]*/gm) ?? assert.fail("no traces")) {
    const [trace, ...words] = line.trim().split(/\s+/);
    const path = sourcePath(`tests/golden/${trace}`);
    it(trace, async () => {
      const { stdout } = await promisify(execFile)(command, ["run", ...words, "--csv", "-"], {
        cwd: dirname(path),
        encoding: "latin1",
      });
      assert.equal(stdout, fs.readFileSync(path, "latin1"));
    });
  }
});

describe("beside the native command", () => {
  const native = process.env.LEDEMU ?? sourcePath("build-release/bin/ledemu");
  const skip = !fs.existsSync(native) && `${native} has not been built`;
  const lines = [
    "chips lm8502",
    "run two_chips.scenario --vcd -",
    "run white_balance.scenario --svg -",
    "run dark_led.scenario --strict",
    "run --chip lp55231 scanner.src --from 8760h --time +1s --html -",
    "run --chip lp55231 missing.src",
    "check --chip lp5562 breathe.src --json",
    "asm --chip lp55231 scanner.src --to raw -o -",
    "disasm --chip lp55231 blink.hex",
    "compile --chip lp5562 patterns/heartbeat.pattern",
    "replay --chip lp55231 capture.csv",
    "play --chip lp5562 breathe.src --time 1s",
    "diff ../tests/golden/ramp/lp55231.csv ../tests/golden/ramp/lm8502-fast.csv",
    "debug --chip lp55231 blink.src",
  ];
  for (const line of lines) {
    it(line, { skip }, () => {
      const [words, input] = [line.split(" "), "step\nstep\nquit\n"];
      assert.deepEqual(run(words, { input }), run(words, { input, program: native }));
    });
  }
});

describe("the command", () => {
  it("has every subcommand that needs no Linux device or compiler", () => {
    const { stdout } = run(["--help"]);
    for (const name of "run debug check diff asm disasm compile replay play chips".split(" ")) {
      assert.match(stdout, new RegExp(`^ +${name} `, "m"));
    }
  });

  it("reads standard input", () => {
    const input = ".segment program1\nset_pwm 255\n";
    const { stdout } = run(["asm", "--chip", "lp5562", "-", "--to", "raw", "-o", "-"], { input });
    assert.ok(stdout.startsWith("\x40\xff"));
  });

  it("replaces a file through its link, and keeps its mode", () => {
    const cwd = temporaryFolder();
    fs.writeFileSync(join(cwd, "ünï code.csv"), "old", { mode: 0o600 });
    fs.symlinkSync("ünï code.csv", join(cwd, "link.csv"));
    assert.equal(run([...scanner, "--csv", "link.csv"], { cwd }).status, 0);
    assert.match(fs.readFileSync(join(cwd, "ünï code.csv"), "utf8"), /time_s/);
    assert.equal(fs.statSync(join(cwd, "link.csv")).mode & 0o777, 0o600);
    assert.equal(fs.readdirSync(cwd).length, 2);
  });

  it("writes no file if one of them cannot be written", () => {
    const cwd = temporaryFolder();
    const { status, stderr } = run([...scanner, "--csv", "a.csv", "--vcd", "no/b.vcd"], { cwd });
    assert.equal(status, 2);
    assert.match(stderr, /no\/b\.vcd.*its directory does not exist/);
    assert.deepEqual(fs.readdirSync(cwd), []);
  });

  for (const signal of /** @type {const} */ (["SIGINT", "SIGTERM"])) {
    it(`keeps the old file, and leaves no other, after ${signal}`, async () => {
      const cwd = temporaryFolder();
      fs.writeFileSync(join(cwd, "a.csv"), "old");
      const child = spawn(command, [...scanner, "--time", "1000h", "--csv", "a.csv"], { cwd });
      while (fs.readdirSync(cwd).length === 1 && child.exitCode === null) await sleep(5);
      child.kill(signal);
      assert.deepEqual(await once(child, "exit"), [null, signal]);
      assert.deepEqual(fs.readdirSync(cwd), ["a.csv"]);
      assert.equal(fs.readFileSync(join(cwd, "a.csv"), "utf8"), "old");
    });
  }

  it("stops when its pipe is closed", async () => {
    const child = spawn(command, [...scanner, "--time", "1000h", "--csv", "-"]);
    await once(child.stdout, "data");
    child.stdout.destroy();
    assert.deepEqual(await once(child, "exit"), [2, null]);
  });

  it("plays in a terminal, and restores it on quitting", async () => {
    const line = `stty rows 24 cols 80; '${command}' play --chip lp55231 scanner.src`;
    const env = { ...process.env, TERM: "xterm" };
    const terminal = spawn("script", ["-qec", line, "/dev/null"], { cwd: examples, env });
    let screen = "";
    terminal.stdout.on("data", (bytes) => (screen += bytes));
    while (!screen.includes("mux_map") && !screen.includes("ramp") && terminal.exitCode === null) {
      await sleep(5);
    }
    terminal.stdin.write("q");
    assert.deepEqual(await once(terminal, "close"), [0, null]);
    assert.ok(screen.includes("\x1b[?1049l"));
  });
});

describe("the API", () => {
  it("has types that catch a wrong call", () => {
    const source = `
      import { Board, check } from "ledemu";
      const level: number = new Board("lp5562").signal("W.level");
      const period: number | undefined = check("lp5562", "").period_s;
      // @ts-expect-error
      new Board().advance([level, period]);`;
    fs.writeFileSync(join(project, "typed.ts"), source);
    const words = ["--strict", "--noEmit", "--module", "nodenext", "--skipLibCheck", "typed.ts"];
    const result = run(words, { cwd: project, program: sourcePath("node_modules/.bin/tsc") });
    assert.deepEqual(result, { status: 0, stdout: "", stderr: "" });
  });

  it("runs the example for avr8js", () => {
    const script = "node_modules/ledemu/examples/avr8js/avr_board.mjs";
    fs.copyFileSync(join(project, script), join(project, basename(script)));
    fs.symlinkSync(sourcePath("node_modules/avr8js"), join(project, "node_modules/avr8js"));
    const firmware = [
      "-mmcu=atmega328p",
      "-DF_CPU=16000000UL",
      "-Os",
      `${examples}/simavr/firmware.c`,
    ];
    execFileSync("avr-gcc", [...firmware, "-o", "a.elf"], { cwd: project });
    execFileSync("avr-objcopy", ["-O", "ihex", "a.elf", "a.hex"], { cwd: project });

    const words = [basename(script), "a.hex", "0.4", "a.csv"];
    const { status, stdout, stderr } = run(words, { cwd: project, program: process.execPath });
    assert.deepEqual([status, stderr], [0, ""]);
    // The firmware fades D1 in after a pulse on TRIG, and lights D2 once INT reports the end.
    assert.match(stdout, /^ *D1 .*\b255\b/m);
    assert.match(stdout, /^ *D2 .*\b128\b/m);
  });
});

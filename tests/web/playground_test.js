// The playground in Chromium.

import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import { after, afterEach, describe, it } from "node:test";

import {
  address,
  close,
  complaints,
  download,
  editorText,
  finalLight,
  give,
  linkTo,
  openTab,
  outcome,
  page,
  show,
  text,
  visit,
  write,
} from "./playground_page.js";
import { playgroundPath, sourcePath } from "./products.js";

/** @param {string} name */
const example = (name) => readFileSync(sourcePath(`examples/${name}`), "utf8");

/** @param {number} level D1 draws 17.5 mA at 255. */
const steady = (level) => `.segment program1\nmux_sel 1\nset_pwm ${level}\nend`;

const firstLed = async () => (await finalLight()).split("|")[0];

/** @param {RegExp} message */
const toast = (message) => page.locator("#toast", { hasText: message }).waitFor();

describe("the playground", () => {
  afterEach(() => assert.deepEqual(complaints.splice(0), []));
  after(close);

  it("is under 3 MB", () => {
    assert.ok(statSync(playgroundPath).size < 3e6);
  });

  it("opens on a running example, unless motion is to be reduced", async () => {
    await page.emulateMedia({ reducedMotion: "no-preference" });
    assert.equal(await visit(), "done");
    await page
      .locator(".lamp small", { hasText: /^[1-9]/ })
      .first()
      .waitFor();
    assert.equal(await text("#play"), "Pause");

    await page.emulateMedia({ reducedMotion: "reduce" });
    await visit();
    assert.equal(await text("#play"), "Play");
  });

  it("runs every example of the gallery", async () => {
    const titles = await page.locator("#gallery optgroup option").allTextContents();
    assert.ok(titles.length > 10);
    for (const label of titles) {
      await page.selectOption("#gallery", { label });
      assert.equal(await outcome(), "done", label);
    }
  });

  it("shows an edit, and keeps the last good light after an error", async () => {
    await show({ text: steady(255) });
    assert.equal(await firstLed(), "17.5 mA");
    await write(steady(51));
    assert.equal(await outcome(), "done");
    assert.equal(await firstLed(), "3.5 mA");

    await write(steady(256));
    assert.equal(await outcome(), "error");
    assert.equal(await text(".cm-lintRange-error"), "256");
    assert.equal(await text(".problem .place"), "Line 3");
    assert.equal(await firstLed(), "3.5 mA");
  });

  it("abandons a heavy run at the next edit", async () => {
    const ramps =
      ".segment program1\nmux_sel 1\nup: ramp 125ms, 255\nramp 125ms, -255\nbranch 0, up";
    await show({ text: ramps });
    await openTab("Run");
    await page.fill("#length", "20000h");
    assert.equal(await text("#status"), "Running…");
    await write(steady(51));
    assert.equal(await outcome(), "done");
    assert.equal(await firstLed(), "3.5 mA");
  });

  it("gives check's verdict", async () => {
    // 31792 ticks, of which D1 is on for 15888: 17.5 mA for 12 hours, and the chip's own current.
    await show({ text: example("blink.src") });
    assert.match(await text("#verdict dd"), /^970\.2 ms\|6 of 96\|2\d\d(\.\d)? mAh\|/);
    assert.equal(await text("#problems"), "No findings.");
  });

  it("puts a warning on its line", async () => {
    await show({ text: ".segment program1\nmux_sel 1\nwait 100ms\nmux_clr\nset_pwm 255\n" });
    assert.match(await text(".problem.warning .place"), /Line \d/);
    assert.notEqual(await text(".cm-lintRange-warning"), "");

    // Both the run and `check` report that the wait is rounded.
    await show({ text: ".segment program1\nmux_sel 1\nset_pwm 9\nwait 100ms\nend" });
    assert.equal(await text(".problem .place"), "Line 4");
  });

  it("shows the program that a pattern compiles to", async () => {
    await show({ chip: "lp5562", text: "track W\n  blink 255 250ms 750ms\n" });
    assert.equal(await text("#format"), "pattern");
    assert.match(await text("#verdict dd"), /^(1(\.00\d)? s|99\d(\.\d)? ms)\|/);
    await openTab("Program");
    assert.match(await text("#program-text"), /set_pwm +255/);

    await page.click("#edit-program");
    assert.equal(await outcome(), "done");
    assert.equal(await text("#format"), "assembly");
    assert.equal(await text("#lanes dt"), "W.current_ma");
  });

  it("says where a scenario's expectation fails", async () => {
    assert.equal(await show({ text: "chip lp5562\nwait 1ms\nexpect W.level 9\n" }), "failed");
    assert.equal(await text(".problem .place"), "Line 3");
  });

  it("names each of several chips above its LEDs, and warns on a scenario's line", async () => {
    await show({ text: "chip lp5562 as a\nchip lp5521 as b\nuse b\nwrite 0xF0 1\n" });
    assert.equal(await text("#lamps h2"), "a|b");
    assert.match(await text("figcaption"), /^RGB.*\|W.*\|RGB/);
    assert.equal(await text(".cm-lintRange-warning"), "write 0xF0 1");
  });

  it("highlights and completes for the chosen chip", async () => {
    await show({ text: steady(255) });
    assert.equal(await text(".syntax-command"), "mux_sel|set_pwm|end");
    await write(`${steady(255)}\n`);
    await page.keyboard.type("mux_map_st");
    await page.locator(".cm-completionLabel", { hasText: "mux_map_start" }).waitFor();

    await page.selectOption("#chip", "lp5562");
    assert.equal(await outcome(), "error");
    assert.match(await text(".problem .message"), /mux_sel/);
  });

  it("steps by instruction, forwards and back, with the variables in view", async () => {
    await show({ text: ".segment program1\nmux_sel 1\nld ra, 40\nadd ra, 2\nset_pwm ra\nend" });
    /** @param {RegExp} row */
    const engineShows = (row) => page.locator("#variables tr", { hasText: row }).waitFor();
    await page.click("#step");
    await engineShows(/ld ra, 40 *40/);
    await page.keyboard.press("F10");
    await engineShows(/add ra, 2 *42/);
    assert.equal(await text("#tick"), "tick 32");
    await page.keyboard.press("Shift+F10");
    await engineShows(/ld ra, 40 *40/);
    assert.equal(await text(".engine-gutter .mark"), "1");
  });

  it("groups and colours LEDs, and changes the supply", async () => {
    await show({ text: steady(255) });
    await openTab("LEDs");
    await page.locator("#colours input").first().fill("#0000ff");
    await outcome();
    await finalLight();
    const hue = () => page.$eval(".lens", ({ style }) => style.getPropertyValue("--hue"));
    assert.equal(await hue(), "0 0 255");
    await page.click("#join");
    await outcome();
    assert.equal(await firstLed(), "17.5 · 0.0 · 0.0 mA");
    assert.equal(await hue(), "255 40 32");

    await openTab("Inputs");
    await page.getByLabel("vdd", { exact: true }).fill("2V");
    assert.equal(await outcome(), "done");
    assert.match(await text("#problems"), /no-headroom/);
    assert.equal(await firstLed(), "0.0 · 0.0 · 0.0 mA");
  });

  it("opens again each program format that it downloads", async () => {
    const blink = { name: "blink", text: example("blink.src") };
    await show(blink);
    assert.equal((await download("Raw bytes")).bytes.toString("hex", 0, 6), "9d0140ff7e00");
    const formats = [
      "source",
      "TI's hex",
      "he2",
      "binary digits",
      "Raw",
      "Intel",
      "C array",
      "Linux",
    ];
    for (const format of formats) {
      await show(blink);
      const { name, bytes } = await download(format);
      await show({ text: steady(1) });
      await give("drop", { [name]: bytes });
      assert.equal(await outcome(), "done", format);
      assert.match(await text("#verdict dd"), /^970\.2 ms\|/, format);
    }
  });

  it("downloads the run as VCD, CSV and SVG", async () => {
    await show({ name: "on", text: steady(255), signals: "D1.level", length: "1s" });
    const csv = await download(".csv");
    assert.equal(csv.name, "on.csv");
    assert.match(String(csv.bytes), /time_s,.*D1\.level\n0[.0]*,.*0\n0\.000488\d*,.*255\n/);
    assert.match(String((await download(".vcd")).bytes), /\$enddefinitions.*b11111111 /s);
    assert.match(String((await download(".svg")).bytes), /<svg.*D1\.level.*<\/svg>/s);
  });

  it("takes a pasted file in UTF-16, and a scenario with the file that it loads", async () => {
    await give("paste", { "dim.src": Buffer.from(`\ufeff${steady(51)}`, "utf16le") });
    assert.equal(await outcome(), "done");
    assert.equal(await editorText(), steady(51));

    const scenario = "chip lp55231\nload on.src\nwait 1s\nexpect D1.level 255\n";
    await give("drop", { "on.src": steady(255), "test.scenario": scenario });
    assert.equal(await outcome(), "done");
    assert.equal(await firstLed(), "17.5 mA");
  });

  it("changes the chip for a file that only another one takes", async () => {
    await show({ chip: "lp5562", text: example("breathe.src") });
    await give("drop", { "blink.src": example("blink.src") });
    assert.equal(await outcome(), "done");
    assert.equal(await page.inputValue("#chip"), "lp55231");
    await toast(/LP55231/);
  });

  it("carries the whole state in a link, and through a reload", async () => {
    const settings = { inputs: { vdd: "4.2V" }, colours: { D4: "#ff0000" }, groups: ["D1,D2,D3"] };
    await show({ ...settings, chip: "lp8501", text: steady(255), length: "3s" });
    await write(`${steady(51)} ; ünïcode`);
    await page.click("#share");
    await toast(/clipboard/);
    await visit(await page.evaluate(() => navigator.clipboard.readText()));
    assert.equal(await editorText(), `${steady(51)} ; ünïcode`);
    assert.equal(await page.inputValue("#chip"), "lp8501");
    assert.equal(await page.getByLabel("vdd", { exact: true }).inputValue(), "4.2V");
    assert.equal(await page.locator("#colours input").nth(3).inputValue(), "#ff0000");
    assert.equal(await firstLed(), "3.5 · 0.0 · 0.0 mA");
    assert.match(await text("#time"), /^3\.0/);

    await write(steady(7));
    await page.reload();
    await outcome();
    assert.equal(await editorText(), steady(7));
  });

  it("keeps markup from a link or a file as text", async () => {
    const markup = "</script><img src=x onerror=alert(1)><b id=injected>";
    await show({ name: markup, text: `${steady(255)} ; ${markup}`, groups: [markup] });
    assert.ok((await text("#programs")).includes(markup));
    assert.ok(!String((await download(".html")).bytes).includes(markup));
    await show({ text: steady(255), inputs: { [markup]: markup }, files: { [markup]: "" } });
    await give("drop", { [`${markup}.scenario`]: `chip lp5562\n"${markup}"\n` });
    assert.equal(await outcome(), "error");
    assert.match(await text("#problems"), /<\/script><img/);
    assert.equal(await page.locator("#injected, img[src=x]").count(), 0);
  });

  it("refuses a link or a file that is damaged or too large", async () => {
    await visit(`${address}#1AAAA`);
    await toast(/damaged/);
    await visit(linkTo({ text: "x".repeat(20e6) }));
    await toast(/too much text/);
    const before = await editorText();
    await give("drop", { "large.hex": Buffer.alloc(2 ** 20 + 1, "0") });
    await toast(/limit of 1 MiB/);
    assert.equal(await editorText(), before);
  });

  it("works by keyboard", async () => {
    await visit(linkTo({ text: steady(255) }));
    await page.focus(".cm-content");
    await page.keyboard.type(" ");
    assert.equal(await text("#play"), "Play");
    for (const key of ["Tab", "ArrowRight"]) await page.keyboard.press(key);
    assert.equal(await text("[role=tab][aria-selected=true]:focus"), "Program");
  });

  it("fits a phone's width", async () => {
    await page.setViewportSize({ width: 360, height: 740 });
    await visit();
    await page.click("#downloads summary");
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    for (const selector of ["#download-list", "#lamps", "#editor", "#tabs", "#canvas"]) {
      const box = await page.locator(selector).boundingBox();
      assert.ok(box && box.x >= 0 && box.x + box.width <= 360, selector);
    }
  });
});

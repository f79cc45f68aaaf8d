// The page and the SVG as a browser shows them.

import assert from "node:assert/strict";
import { after, afterEach, describe, it } from "node:test";

import { close, complaints, example, input, open, page } from "./browser.js";

const blink = ["--chip", "lp55231", example("blink.hex")];

/** @param {string} selector */
const texts = (selector) => page.locator(selector).allTextContents();
/** @param {string} selector */
const text = async (selector) => (await texts(selector)).join("|");

/** @param {string[]} keys */
async function press(...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

/** The first LED's hue and brightness. */
function light() {
  return page.$eval(".lens", ({ style }) => ({
    hue: style.getPropertyValue("--hue"),
    glow: Number(style.getPropertyValue("--glow")),
  }));
}

/** How many times the first lane's waveform rises, as drawn. */
function pulsesInSight() {
  return page.$eval("canvas", (canvas) => {
    const copy = new OffscreenCanvas(canvas.width, 1).getContext("2d");
    copy?.drawImage(canvas, 0, -80);
    const row = copy?.getImageData(0, 0, canvas.width, 1).data ?? [];
    const isFilled = (/** @type {number} */ x) =>
      row[4 * x + 3] > 32 && row[4 * x] > 2 * row[4 * x + 2];
    const pixels = Array.from({ length: canvas.width }, (_, x) => (isFilled(x) ? "#" : " "));
    return pixels.join("").match(/ {4}#/g)?.length ?? 0;
  });
}

describe("in Chromium", () => {
  afterEach(() => assert.deepEqual(complaints.splice(0), []));
  after(close);

  it("steps through changes and instructions to the tick", async () => {
    await open([...blink, "--colour", "D1=ff8000"]);
    assert.equal((await light()).glow, 0);
    assert.equal(await text(".current .text"), "mux_sel 1 ; D1");

    // The second instruction lights D1 at 17.5 mA, of the 25.5 mA that look brightest.
    await press(".");
    assert.equal(await text("#tick"), "tick 16");
    assert.equal(await text("#lanes dd"), "17.5 mA");
    assert.deepEqual(await light(), { hue: "255 128 0", glow: 0.828 });
    assert.equal(await text(".engines > span"), "1run at 01|2disabled|3disabled");

    // The wait begins at tick 32 and takes 31 steps of 512 ticks.
    await press("n", "n");
    assert.equal(await text("#tick"), "tick 15904");
    assert.equal(await text(".current .text"), "set_pwm 0");
    await press("p");
    assert.equal(await text("#tick"), "tick 32");
    await press(",");
    assert.equal(await text("#tick"), "tick 16");
  });

  it("scrubs and zooms from the keyboard and with the pointer", async () => {
    await open([...blink, "--colour", "D1=ff0000", "--from", "0.6s", "--time", "8.6s"]);
    assert.equal(await pulsesInSight(), 8);
    await press("Shift+ArrowRight", "ArrowLeft");
    assert.equal(await text("#time"), "1.320000 s");
    await press("Home", "+", "+");
    assert.equal(await pulsesInSight(), 2);
    await press("End");
    assert.equal(await text("#time"), "8.600000 s");
    assert.ok(await page.isVisible("#cursor"));
    await press("0");
    assert.equal(await pulsesInSight(), 8);

    await page.click("#surface");
    assert.ok(Math.abs(parseFloat(await text("#time")) - 4.6) < 0.02);
    await page.keyboard.down("Control");
    await page.mouse.wheel(0, -120);
    await page.keyboard.up("Control");
    await page.evaluate(() => new Promise(requestAnimationFrame));
    assert.equal(await pulsesInSight(), 4);
  });

  it("mixes an RGB LED and marks each engine", async () => {
    const pure = ["--colour", "R=f00,G=0f0,B=00f"];
    await open(["--chip", "lp5562", example("breathe.src"), "--time", "5s", ...pure]);
    await press("Shift+ArrowRight", "Shift+ArrowRight", "Shift+ArrowRight");
    // After 1.5 s the levels are near 192, 96 and 24, and a screen shows their square roots.
    assert.match((await light()).hue, /^255 18[01] 9[0-2]$/);
    assert.equal(await text(".current .marks"), "1|2|3");
    assert.equal(await text(".current .number"), "00  441F|10  207F|21  107F");
  });

  it("lists each program while it is loaded, as source if there is one", async () => {
    input("first.src", ".segment program1\nmux_sel 1\nagain: set_pwm 9 ; mine\nbranch 0, again\n");
    const loads = ["first.src", example("scanner.src")].map((file) => `load "${file}"\nwait 1s\n`);
    await open([input("two.scenario", `chip lp55231\n${loads.join("")}`)]);
    assert.equal(await text(".lines"), "No program runs yet.");
    await press("Shift+ArrowRight");
    assert.match(await text(".lines"), /again:set_pwm 9 ; mine/);
    await press("End");
    assert.match(await text(".current .text"), /^ramp /);
  });

  it("says when it has merged changes", async () => {
    await open(blink);
    assert.ok(await page.isHidden("#merged"));
    await open(["--chip", "lp55231", example("scanner.src"), "--time", "3min"]);
    assert.match(await page.innerText("#merged"), /merged into pieces of up to [\d.]+ ms/);
  });

  it("keeps users' text as text", async () => {
    const markup = `</script></title><img src=x><!-- & "' ]]>`;
    const name = input("<b>&amp;.src", `.segment program1\nmux_sel 1\nset_pwm 9 ; ${markup}\nend\n`);
    const args = ["--chip", "lp55231", name, "--rgb", "<i>'=D1,D2,D3"];
    await open(args);
    assert.equal(await text("h1"), name);
    assert.ok((await text("figcaption")).startsWith("<i>'"));
    assert.ok((await text(".lines")).includes(markup));
    assert.equal(await page.locator("b, i, img").count(), 0);

    await open([...args, "--title", markup], { format: "svg" });
    assert.equal(await page.locator("parsererror, b, i, img").count(), 0);
    assert.deepEqual((await texts("text")).slice(0, 3), [markup, "LP55231 · 0 s to 10 s", "<i>'"]);
  });

  // Last, because the page keeps this clock.
  it("plays in real time, at other speeds, and pauses", async () => {
    const advanceBy = async (/** @type {number} */ expected) => {
      const before = parseFloat(await text("#time"));
      await page.clock.runFor(500);
      const passed = parseFloat(await text("#time")) - before;
      assert.ok(Math.abs(passed - expected) <= 0.08 * expected, `${passed} s passed`);
    };
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(3_600_000);
    await open(blink, { autoplay: true });
    await advanceBy(0.5);
    await press("]", "]");
    await advanceBy(2);
    await press("Space");
    await advanceBy(0);
    await press("Tab", "Space");
    assert.equal(await text("#play"), "Pause");
  });
});

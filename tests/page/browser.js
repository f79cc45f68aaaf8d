// Makes pictures with the command in $LEDEMU, and opens them in the chromium on PATH.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

import { browser } from "./chromium.js";

const ledemu = resolve(process.env.LEDEMU ?? "build/bin/ledemu");
const folder = mkdtempSync(join(tmpdir(), "ledemu-page-"));

export const page = await browser.newPage({ offline: true });

/** Errors, and requests for anything but the picture itself. @type {string[]} */
export const complaints = [];
page.on("pageerror", (error) => complaints.push(error.message));
page.on("console", (message) => complaints.push(message.text()));
page.on("request", (request) => {
  if (!request.isNavigationRequest()) complaints.push(request.url());
});

/** @param {string} name */
export function example(name) {
  return fileURLToPath(new URL(`../../examples/${name}`, import.meta.url));
}

/**
 * @param {string} name
 * @param {string} text
 */
export function input(name, text) {
  writeFileSync(join(folder, name), text);
  return name;
}

let pictures = 0;

/**
 * Opens what `ledemu run` draws. The page starts paused unless it is to `autoplay`.
 * @param {string[]} args
 * @param {{format?: "html" | "svg", autoplay?: boolean}} [options]
 */
export async function open(args, { format = "html", autoplay = false } = {}) {
  const path = join(folder, `${++pictures}.${format}`);
  execFileSync(ledemu, ["run", ...args, `--${format}`, path], { cwd: folder, stdio: "pipe" });
  await page.emulateMedia({ reducedMotion: autoplay ? "no-preference" : "reduce" });
  await page.goto(pathToFileURL(path).href);
}

export async function close() {
  await browser.close();
  rmSync(folder, { recursive: true });
}

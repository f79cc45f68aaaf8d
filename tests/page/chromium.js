// Starts the chromium on PATH, or ends the process with a line that begins "Skipped: ".

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/**
 * @param {string} reason
 * @returns {never}
 */
function skip(reason) {
  console.log(`Skipped: ${reason}`);
  process.exit(0);
}

const executablePath =
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((directory) => ["chromium", "chromium-browser"].map((name) => join(directory, name)))
    .find(existsSync) ?? skip("chromium is not on PATH");
const { chromium } = await import("playwright-core").catch(() => skip("run `npm ci` first"));

export const browser = await chromium.launch({
  executablePath,
  chromiumSandbox: process.getuid?.() !== 0,
  args: [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ],
});

// Drives the playground as a user does.

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { deflateSync } from "node:zlib";

import { browser } from "../page/chromium.js";
import { playgroundPath } from "./products.js";

const context = await browser.newContext({
  offline: true,
  reducedMotion: "reduce",
  viewport: { width: 1400, height: 900 },
  permissions: ["clipboard-read", "clipboard-write"],
});
export const page = await context.newPage();

/** Errors, dialogs, and requests for anything but the page and its worker. @type {string[]} */
export const complaints = [];
page.on("pageerror", (error) => complaints.push(error.message));
page.on("console", (message) => complaints.push(message.text()));
page.on("dialog", (dialog) => complaints.push(dialog.message()));
context.on("request", (request) => {
  const isOwn = request.isNavigationRequest() || /^(blob|data):/.test(request.url());
  if (!isOwn) complaints.push(request.url());
});

export const address = pathToFileURL(playgroundPath).href;

/** @param {string} selector */
export async function text(selector) {
  return (await page.locator(selector).allTextContents()).join("|");
}

/** Waits for the results of the latest change, and gives `done`, `failed` or `error`. */
export function outcome() {
  const statuses = ["done", "failed", "error"].map((status) => `body[data-status=${status}]`);
  return page.locator(statuses.join()).getAttribute("data-status");
}

/** @param {object} state */
export function linkTo(state) {
  return `${address}#1${deflateSync(JSON.stringify(state)).toString("base64url")}`;
}

/** Loads the page afresh. */
export async function visit(link = address) {
  await page.goto("about:blank");
  await page.goto(link);
  return outcome();
}

/**
 * Goes to another state without loading the page again, which is quicker.
 * @param {object} state
 */
export async function show(state) {
  if (!page.url().startsWith(address)) return visit(linkTo(state));
  await page.evaluate((link) => {
    delete document.body.dataset.status;
    history.replaceState(null, "", "#"); // The same link twice in a row would be no change.
    location.hash = new URL(link).hash;
  }, linkTo(state));
  return outcome();
}

/** @param {string} source It replaces all the editor's text, as a paste does. */
export async function write(source) {
  await page.focus(".cm-content");
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(source);
}

export async function editorText() {
  return (await page.locator(".cm-line").allTextContents()).join("\n");
}

/**
 * @param {"drop" | "paste"} gesture
 * @param {Record<string, string | Buffer>} files
 */
export function give(gesture, files) {
  const encoded = Object.entries(files).map(([name, content]) => ({
    name,
    base64: Buffer.from(content).toString("base64"),
  }));
  return page.evaluate(
    ({ type, given }) => {
      const data = new DataTransfer();
      for (const { name, base64 } of given) {
        data.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
      }
      const common = { bubbles: true, cancelable: true };
      delete document.body.dataset.status;
      document
        .querySelector(".cm-content")
        ?.dispatchEvent(
          type === "drop"
            ? new DragEvent(type, { ...common, dataTransfer: data })
            : new ClipboardEvent(type, { ...common, clipboardData: data }),
        );
    },
    { type: gesture, given: encoded },
  );
}

/** @param {string} caption In the menu. */
export async function download(caption) {
  await page.click("#downloads summary");
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.locator("#download-list button", { hasText: caption }).click(),
  ]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

/** @param {string} name */
export function openTab(name) {
  return page.getByRole("tab", { name }).click();
}

/** The LEDs' currents at the end of the run. */
export async function finalLight() {
  await page.focus("#play");
  await page.keyboard.press("End");
  return text(".lamp small");
}

export function close() {
  return browser.close();
}

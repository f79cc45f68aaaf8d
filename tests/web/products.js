// Where the tests find what `tools/dev web` has built, and the rest of the checkout.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** @param {string} path From the project's root. */
export function sourcePath(path) {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}

export const playgroundPath = sourcePath("build-web/playground.html");

/** A folder outside the checkout, which lasts as long as the process. */
export function temporaryFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "ledemu-web-")));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Installs the package from its tarball in a new project, and gives that project's folder. */
export function installPackage() {
  const tarball = readdirSync(sourcePath("build-web")).find((name) => name.endsWith(".tgz"));
  const folder = temporaryFolder();
  writeFileSync(join(folder, "package.json"), '{"type": "module"}');
  const options = ["--offline", "--no-audit", "--no-fund", "--silent"];
  execFileSync("npm", ["install", ...options, sourcePath(`build-web/${tarball}`)], { cwd: folder });
  return folder;
}

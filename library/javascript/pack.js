// Usage: node pack.js BUILD_FOLDER. Makes ledemu-VERSION.tgz there from its ledemu.wasm.

import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

import { licences } from "./licences.js";
import { initialize, version } from "./src/index.js";

const root = fileURLToPath(new URL("../../", import.meta.url));
const build = resolve(process.argv[2]);
const folder = join(build, "package");

await initialize(readFileSync(join(build, "ledemu.wasm")));
const manifest = {
  name: "ledemu",
  version: version(),
  description: "Cycle-accurate emulator of TI's LED lighting chips: the command, and an API",
  keywords: ["emulator", "led", "lp55231", "lp5523", "lp5562", "lp5521", "i2c", "avr8js"],
  license: "MIT",
  type: "module",
  engines: { node: ">=18" },
  bin: { ledemu: "src/node/command.js" },
  types: "types/index.d.ts",
  exports: {
    ".": { types: "./types/index.d.ts", node: "./src/node/index.js", default: "./src/index.js" },
    "./ledemu.wasm": "./ledemu.wasm",
    "./package.json": "./package.json",
  },
};

for (const old of readdirSync(build).filter((name) => name.endsWith(".tgz")))
  rmSync(join(build, old));
rmSync(folder, { recursive: true, force: true });
cpSync(join(root, "library/javascript/src"), join(folder, "src"), { recursive: true });
cpSync(join(build, "ledemu.wasm"), join(folder, "ledemu.wasm"));
cpSync(join(root, "examples/avr8js"), join(folder, "examples/avr8js"), { recursive: true });
cpSync(join(root, "docs/javascript.md"), join(folder, "README.md"));
writeFileSync(join(folder, "LICENSE"), licences.join("\n"));
writeFileSync(join(folder, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);

/** @type {(program: string, words: string[]) => unknown} */
const run = (program, words) => execFileSync(program, words, { cwd: folder, stdio: "inherit" });

run(join(root, "node_modules/.bin/tsc"), [
  ...["src/index.js", "--allowJs", "--declaration", "--emitDeclarationOnly", "--outDir", "types"],
  ...["--strict", "--skipLibCheck", "--target", "es2022", "--module", "nodenext"],
]);
run("npm", ["pack", "--silent", "--pack-destination", build]);

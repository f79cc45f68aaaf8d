// Usage: node build.js BUILD_FOLDER. Makes playground.html there from its ledemu.wasm.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

import { buildSync } from "esbuild";

import { licences } from "../../library/javascript/licences.js";
import { catalogue, initialize, version } from "../../library/javascript/src/index.js";

const here = fileURLToPath(new URL(".", import.meta.url));
const build = resolve(process.argv[2]);

/** @param {string} path From this folder. */
const read = (path) => readFileSync(resolve(here, path), "utf8");

/** @param {string} entry */
function bundle(entry) {
  const { outputFiles, metafile } = buildSync({
    absWorkingDir: here,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    target: "es2022",
    write: false,
    metafile: true,
  });
  return { text: outputFiles[0].text, sources: Object.keys(metafile.inputs) };
}

/**
 * The licences of the npm packages that went into a bundle.
 * @param {string[]} sources
 */
function licencesOf(sources) {
  const packages = sources.flatMap(
    (path) => path.match(/.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? [],
  );
  return [...new Set(packages)].map((folder) => {
    const file = readdirSync(join(here, folder)).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.replace(/.*node_modules\//, "")}\n\n${read(join(folder, file ?? "LICENSE"))}`;
  });
}

/** @type {{file: string}[]} */
const gallery = JSON.parse(read("gallery.json"));
const wasm = readFileSync(join(build, "ledemu.wasm"));
await initialize(wasm);

const script = bundle("src/main.js");
const embedded = {
  version: version(),
  catalogue: catalogue(),
  gallery: gallery.map(({ file, ...entry }) => ({
    ...entry,
    name: basename(file).replace(/\..*/, ""),
    // An example's command line is of no use here.
    text: read(`../../examples/${file}`).replace(/^(#\n)?# +ledemu .*\n/gm, ""),
  })),
  worker: bundle("src/worker.js").text,
  wasm: gzipSync(wasm, { level: 9 }).toString("base64"),
};

/** @type {Record<string, string | undefined>} */
const parts = {
  LICENCES: [...licences, ...licencesOf(script.sources)].join("\n"),
  HASH: createHash("sha256").update(script.text).digest("base64"),
  STYLE: bundle("playground.css").text,
  PLAYER: read("../../traces/pictures/page/page.html").match(/<main id="player".*<\/main>/s)?.[0],
  EMBEDDED: JSON.stringify(embedded).replaceAll("<", "\\u003c"),
  SCRIPT: script.text,
};
const page = read("playground.html").replace(/@([A-Z]+)@/g, (place, name) => {
  if (parts[name] === undefined) throw new Error(`There is nothing to put in for ${place}`);
  return parts[name];
});
writeFileSync(join(build, "playground.html"), page);

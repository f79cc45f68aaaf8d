// The notices that must go wherever ledemu.wasm goes.

import { existsSync, readFileSync } from "node:fs";

const ofCli11 = "/usr/share/doc/libcli11-dev/copyright";

/** The exceptions in the licences of fmt and libc++ free compiled code from their notices. */
export const licences = [
  `ledemu\n\n${readFileSync(new URL("../../LICENSE", import.meta.url), "utf8")}`,
  `CLI11\n\n${existsSync(ofCli11) ? readFileSync(ofCli11, "utf8") : "3-clause BSD licence.\n"}`,
  "Emscripten and musl\n\nCopyright (c) the Emscripten authors; Rich Felker and others.\n" +
    "Both are under the MIT licence, whose terms stand above.\n",
];

// The entry point for Node.js: ready at once, and with the machine's files.

import { fileSystem } from "./files.js";
import { startWith } from "./start.js";

export * from "../index.js";

startWith(fileSystem());

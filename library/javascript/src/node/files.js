// The functions of wasm/system.hpp that concern files and the process.

import fs from "node:fs";

import { bytesAt, bytesOf, memory, textAt } from "../wasm.js";

/** @import { System } from "../wasm.js" */

/** WASI's numbers, which Emscripten's `errno` uses. @type {Record<string, number | undefined>} */
const errorNumbers = {
  ...{ EACCES: 2, EBADF: 8, EBUSY: 10, EDQUOT: 19, EEXIST: 20, EFBIG: 22, EINTR: 27, EINVAL: 28 },
  ...{ EISDIR: 31, ELOOP: 32, EMFILE: 33, ENAMETOOLONG: 37, ENOENT: 44, ENOSPC: 51, ENOTDIR: 54 },
  ...{ ENXIO: 60, EPERM: 63, EPIPE: 64, EROFS: 69, EXDEV: 75 },
};
const inputOutputError = 29;
const textTooLong = 68;

/** By `SystemOpenMode`. */
const openFlags = [
  fs.constants.O_RDONLY,
  fs.constants.O_WRONLY,
  fs.constants.O_WRONLY | fs.constants.O_APPEND,
  fs.constants.O_WRONLY | fs.constants.O_CREAT | fs.constants.O_EXCL,
];
const createNew = 3;
const standardFiles = 3;

/** @param {unknown} error */
function codeOf(error) {
  return /** @type {NodeJS.ErrnoException} */ (error).code;
}

/**
 * Makes each function return 0 for nothing, and the negated `errno` for the system's errors.
 * @param {Record<string, (...values: number[]) => number | void>} functions
 * @returns {System}
 */
function withErrorNumbers(functions) {
  /** @type {System} */
  const system = {};
  for (const [name, act] of Object.entries(functions)) {
    system[name] = (...values) => {
      try {
        return act(...values) ?? 0;
      } catch (error) {
        if (!(error instanceof Error && "errno" in error)) throw error;
        return -(errorNumbers[codeOf(error) ?? ""] ?? inputOutputError);
      }
    };
  }
  return system;
}

/**
 * Waits for a pipe or a terminal that another process has made non-blocking.
 * @param {() => number} transfer
 */
function blocking(transfer) {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) === "EOF") return 0; // How Windows ends a pipe.
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/**
 * The module knows POSIX's paths only. To it `C:\a` is `/C:/a`, and `C:/a` is relative.
 */
export const windowsPaths = {
  toModule: (/** @type {string} */ path) => path.replaceAll("\\", "/").replace(/^[A-Z]:/i, "/$&"),
  toHost: (/** @type {string} */ path) => path.replace(/^.*\/(?=[A-Z]:(\/|$))/i, ""),
};

const paths = process.platform === "win32" ? windowsPaths : { toModule: String, toHost: String };

/** @param {number} pointer */
function pathAt(pointer) {
  return paths.toHost(textAt(pointer));
}

/**
 * @param {string} text
 * @param {number} pointer
 * @param {number} size
 */
function putText(text, pointer, size) {
  const bytes = bytesOf(`${text}\0`);
  if (bytes.length > size) return -textTooLong;
  bytesAt(pointer).set(bytes);
  return bytes.length - 1;
}

/**
 * @param {fs.BigIntStats} status
 * @param {number} pointer To a `SystemFileStatus`.
 */
function putStatus({ dev, ino, mode, size, uid, gid }, pointer) {
  [dev, ino, mode, size, uid, gid].forEach((value, index) => {
    memory().setBigUint64(pointer + 8 * index, value, true);
  });
}

/**
 * @param {(path: string, create: () => number) => number} [onCreate] Wraps the creation of each
 *   file. ledemu creates only temporary ones, which it renames once they are whole.
 * @returns {System}
 */
export function fileSystem(onCreate = (_path, create) => create()) {
  const bigint = /** @type {const} */ ({ bigint: true });
  return withErrorNumbers({
    open(pointer, mode) {
      const path = pathAt(pointer);
      const open = () => fs.openSync(path, openFlags[mode]);
      return mode === createNew ? onCreate(path, open) : open();
    },
    // Only the standard files are duplicated. It is enough that they are never closed.
    duplicate: (file) => file,
    close: (file) => (file < standardFiles ? 0 : fs.closeSync(file)),
    read: (file, to, size) => blocking(() => fs.readSync(file, bytesAt(to, size), 0, size, null)),
    write: (file, from, size) => blocking(() => fs.writeSync(file, bytesAt(from, size))),
    file_status: (file, status) => putStatus(fs.fstatSync(file, bigint), status),
    path_status: (path, followsLinks, status) =>
      putStatus((followsLinks ? fs.statSync : fs.lstatSync)(pathAt(path), bigint), status),
    check_writable: (path) => fs.accessSync(pathAt(path), fs.constants.W_OK),
    set_mode: (file, mode) => fs.fchmodSync(file, mode),
    set_owner: (file, owner, group) => fs.fchownSync(file, owner >>> 0, group >>> 0),
    rename: (from, to) => fs.renameSync(pathAt(from), pathAt(to)),
    remove: (path) => fs.unlinkSync(pathAt(path)),
    read_link: (path, text, size) =>
      putText(paths.toModule(fs.readlinkSync(pathAt(path))), text, size),
    real_path: (path, text, size) =>
      putText(paths.toModule(fs.realpathSync(pathAt(path))), text, size),
    process_id: () => process.pid,
    variable(name, text, size) {
      const value = process.env[textAt(name)];
      return value === undefined ? -1 : putText(value, text, size);
    },
  });
}

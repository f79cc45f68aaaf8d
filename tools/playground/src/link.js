// The state in the address's fragment: `#1` and then JSON, deflated, in URL-safe Base64.

import { fromBase64, toBase64, transform } from "./bytes.js";
import { checkedState, sizeLimit } from "./state.js";

/** @import { State } from "./state.js" */

const prefix = "#1";
const largestJson = 4 * sizeLimit;
const storageKey = "ledemu";

/** Browsers limit how often the address may change. */
const addressDelay = 400;

/** @param {State} state */
async function fragmentFor(state) {
  const json = new TextEncoder().encode(JSON.stringify(state));
  const bytes = await transform(json, new CompressionStream("deflate"));
  return prefix + toBase64(bytes).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** @param {string} fragment */
async function stateIn(fragment) {
  if (fragment.length > largestJson) throw new RangeError("it holds too much text");
  try {
    if (!fragment.startsWith(prefix)) throw new TypeError();
    const bytes = fromBase64(
      fragment.slice(prefix.length).replaceAll("-", "+").replaceAll("_", "/"),
    );
    const json = await transform(bytes, new DecompressionStream("deflate"), largestJson);
    return checkedState(JSON.parse(new TextDecoder().decode(json)));
  } catch (error) {
    throw error instanceof RangeError ? error : new Error("it is damaged, or has been cut short");
  }
}

/** Keeps the address in step with the state. */
export class Link {
  /** @type {State | null} The state, for as long as the address lags behind it. */
  #unsaved = null;
  #timer = 0;

  constructor() {
    // Compressing takes a moment, which a page that is being reloaded does not have.
    addEventListener("pagehide", () => {
      const draft = { fragment: location.hash, state: this.#unsaved };
      if (this.#unsaved) tabStorage()?.setItem(storageKey, JSON.stringify(draft));
    });
  }

  /**
   * Null if the address has no state. Throws if it has one that cannot be used.
   * @param {string} address
   */
  async read(address) {
    const { hash } = new URL(address);
    clearTimeout(this.#timer);
    this.#unsaved = null;
    const draft = JSON.parse(tabStorage()?.getItem(storageKey) ?? "null");
    tabStorage()?.removeItem(storageKey);
    if (draft?.fragment === hash) return checkedState(draft.state);
    return hash ? stateIn(hash) : null;
  }

  /** @param {State} state */
  follow(state) {
    this.#unsaved = state;
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.save(state), addressDelay);
  }

  /**
   * Gives the whole link.
   * @param {State} state
   */
  async save(state) {
    this.#unsaved = state;
    const link = new URL(await fragmentFor(state), location.href).href;
    if (this.#unsaved === state) {
      history.replaceState(null, "", link);
      if (location.href === link) this.#unsaved = null;
    }
    return link;
  }
}

/** A browser may forbid it. */
function tabStorage() {
  try {
    return sessionStorage;
  } catch {
    return null;
  }
}

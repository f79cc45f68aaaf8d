// A chip's program, with a mark where each engine is.

import { add, setText } from "./dom.js";
import { formatHex } from "./format.js";

/** @import { EngineLog, Listing, Run } from "./run.js" */

/** An engine in one of these states is at no instruction. */
const idleStates = ["disabled", "load", "direct"];

export class Program {
  /**
   * @param {HTMLElement} parent
   * @param {Run} run
   * @param {EngineLog} log
   */
  constructor(parent, run, log) {
    const section = add(parent, "section", "program");
    add(section, "h2", "", log.chip ? `Engines of ${log.chip}` : "Engines");
    const states = add(section, "div", "engines");
    this.engines = log.engines.map((ids, index) => {
      const [pc, state] = [run.signals[ids.pc], run.signals[ids.state]];
      const runs = state.pieces.some((piece) => !idleStates.includes(state.describe(piece)));
      const furthest = runs ? pc.over(0, run.duration).high : -1;
      const entry = add(states, "span");
      add(entry, "span", `mark engine-${index + 1}`, String(index + 1));
      return { pc, state, furthest, status: add(entry, "span") };
    });
    this.listings = log.listings;
    this.box = add(section, "div", "lines");
    this.box.tabIndex = 0;
    /** @type {Listing | undefined | null} Null until something is shown. */
    this.listing = null;
    /** @type {{row: HTMLElement, marks: HTMLElement}[]} By address. */
    this.rows = [];
    this.marked = "";
    /** @type {({first: number, last: number} | null)[]} Each engine's addresses, as last shown. */
    this.places = [];
  }

  /** @param {number} time */
  show(time) {
    const listing = this.listings.filter(({ since }) => since <= time).at(-1);
    if (listing !== this.listing) this.list(listing);

    this.places = this.engines.map(({ pc, state, status }, index) => {
      const activity = state.describe(state.at(time));
      const start = listing?.starts[index];
      if (start === undefined || idleStates.includes(activity)) {
        setText(status, activity);
        return null;
      }
      const { low, high } = pc.at(time);
      setText(status, low === high ? `${activity} at ${formatHex(start + low, 2)}` : activity);
      return { first: start + low, last: start + high };
    });
    const marked = JSON.stringify(this.places);
    if (marked === this.marked) return;
    this.marked = marked;
    this.mark();
  }

  /** @param {Listing | undefined} listing */
  list(listing) {
    this.listing = listing;
    this.marked = "";
    this.rows = [];
    this.box.replaceChildren();
    if (!listing?.lines.length) {
      add(this.box, "p", "", listing ? "Too many programs to list." : "No program runs yet.");
      return;
    }
    const table = add(this.box, "table");
    listing.lines.forEach(({ word, label, text }, address) => {
      if (!this.isWorthListing(listing, address)) return;
      if (this.rows.length > 0 && !this.rows[address - 1]) add(table, "tr", "gap");
      const row = add(table, "tr");
      this.rows[address] = { row, marks: add(row, "td", "marks") };
      add(row, "td", "number", `${formatHex(address, 2)}  ${formatHex(word, 4)}`);
      add(row, "td", "label", label && `${label}:`);
      const comment = text.search(/[;#]|$/);
      add(add(row, "td", "text", text.slice(0, comment)), "span", "comment", text.slice(comment));
    });
  }

  /**
   * A zero word is listed only if it has a label or an engine gets that far.
   * @param {Listing} listing
   * @param {number} address
   */
  isWorthListing({ lines, starts }, address) {
    if (lines[address].word !== 0 || lines[address].label) return true;
    return this.engines.some(
      ({ furthest }, index) => address >= starts[index] && address <= starts[index] + furthest,
    );
  }

  mark() {
    this.rows.forEach(({ row, marks }, address) => {
      marks.replaceChildren();
      this.places.forEach((place, index) => {
        if (!place || address < place.first || address > place.last) return;
        const unsure = place.first === place.last ? "" : " unsure";
        add(marks, "span", `mark engine-${index + 1}${unsure}`, String(index + 1));
      });
      row.classList.toggle("current", marks.hasChildNodes());
    });

    // Engines may be far apart, so the box scrolls only when none of them is in sight.
    const { box } = this;
    const current = this.rows.filter(({ marks }) => marks.hasChildNodes()).map(({ row }) => row);
    const inSight = current.some(
      ({ offsetTop, offsetHeight }) =>
        offsetTop >= box.scrollTop && offsetTop + offsetHeight <= box.scrollTop + box.clientHeight,
    );
    if (current.length > 0 && !inSight) box.scrollTop = current[0].offsetTop - box.clientHeight / 3;
  }
}

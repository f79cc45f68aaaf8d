// What build.js has put into the page.

import { byId } from "../../../traces/pictures/page/dom.js";

/**
 * @typedef {Partial<import("./state.js").State> & {group: string, title: string}} Example
 *
 * @typedef {object} Embedded
 * @property {string} version
 * @property {import("../../../library/javascript/src/catalogue.js").Catalogue} catalogue
 * @property {Example[]} gallery
 * @property {string} worker Its script.
 * @property {string} wasm Compressed with gzip, in Base64.
 */

/** @type {Embedded} */
export const embedded = JSON.parse(byId("embedded", HTMLScriptElement).text);

/** @param {string} name */
export function chipNamed(name) {
  return embedded.catalogue.chips.find((chip) => chip.name === name);
}

import { byId } from "../../../traces/pictures/page/dom.js";

let timer = 0;

/**
 * Shows a message for as long as it takes to read.
 * @param {string} message
 */
export function tell(message) {
  const toast = byId("toast", HTMLElement);
  toast.hidden = false;
  toast.textContent = message.slice(0, 600);
  clearTimeout(timer);
  timer = window.setTimeout(() => (toast.hidden = true), 3000 + 60 * toast.textContent.length);
}

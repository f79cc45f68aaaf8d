// Times and numbers as people read them.

/**
 * @param {number} value
 * @param {number} digits
 */
export function formatHex(value, digits) {
  return value.toString(16).toUpperCase().padStart(digits, "0");
}

/**
 * `1.250 s`, or from a minute on `1:01.250`, `2:00:01.250` and `3 d 2:00:01.250`.
 * @param {number} seconds
 * @param {number} places
 */
export function formatClock(seconds, places) {
  const [digits, fraction] = seconds.toFixed(places).split(".");
  const whole = Number(digits);
  const tail = fraction ? `.${fraction}` : "";
  if (whole < 60) return `${whole}${tail} s`;

  const pad = (/** @type {number} */ part) => String(part).padStart(2, "0");
  const minutes = Math.floor(whole / 60) % 60;
  const hours = Math.floor(whole / 3600) % 24;
  const days = Math.floor(whole / 86400);
  if (whole < 3600) return `${minutes}:${pad(whole % 60)}${tail}`;
  return `${days > 0 ? `${days} d ` : ""}${hours}:${pad(minutes)}:${pad(whole % 60)}${tail}`;
}

/**
 * The decimal places that tell times `step` apart.
 * @param {number} step
 */
export function placesFor(step) {
  return Math.min(9, Math.max(0, Math.ceil(-Math.log10(step) - 1e-9)));
}

/**
 * The shortest round interval that is at least `least` seconds.
 * @param {number} least
 */
export function roundInterval(least) {
  const clockSteps = [15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200];
  const clockStep = least > 10 ? clockSteps.find((step) => step >= least) : undefined;
  if (clockStep) return clockStep;
  const unit = least > 10 ? 86400 : 1;
  const power = unit * 10 ** Math.floor(Math.log10(least / unit));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

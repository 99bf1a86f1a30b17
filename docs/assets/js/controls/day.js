// A day of a series: a slider with a box, which holds a date if the series has dates.

import { alertIn, one } from "../dom.js";

const DAY = 86_400_000;

/** @type {MakeWidget} */
export function day(element, control, report) {
  const slider = /** @type {HTMLInputElement} */ (one(element, "[type=range]"));
  const box = /** @type {HTMLInputElement} */ (one(element, "[name]"));
  /** @type {{origin: string | null, last: number}} */
  let span = { origin: null, last: Number(slider.max) };
  /** @type {number | null} */
  let value = control.default;

  const end = () => (control.last ? span.last : 0);
  /** @param {number} offset */
  const text = (offset) =>
    span.origin ? new Date(Date.parse(span.origin) + offset * DAY).toISOString().slice(0, 10) : String(offset);

  /** @param {number | null} next */
  function set(next) {
    value = next;
    const offset = Math.min(value ?? end(), span.last);
    slider.value = String(offset);
    slider.setAttribute("aria-valuetext", text(offset));
    if (box.value !== text(offset)) box.value = text(offset);
    alertIn(element);
  }

  /** @param {number} offset At its own end of the series, the control sets no limit. */
  function choose(offset) {
    set(offset === end() ? null : offset);
    report(value);
  }

  /** @param {Event} event */
  function onType({ type }) {
    const offset = span.origin ? (box.valueAsNumber - Date.parse(span.origin)) / DAY : box.valueAsNumber;
    if (Number.isInteger(offset) && offset >= 0 && offset <= span.last) choose(offset);
    else if (type === "change") alertIn(element, `${control.label} must be from ${text(0)} to ${text(span.last)}.`);
  }

  slider.addEventListener("input", () => choose(slider.valueAsNumber));
  box.addEventListener("input", onType);
  box.addEventListener("change", onType);
  return {
    set,
    catchUp: () => slider.value !== slider.defaultValue && choose(slider.valueAsNumber),
    inform(details) {
      if (details.origin === span.origin && details.last === span.last) return;
      span = details;
      box.value = "";
      Object.assign(box, { type: span.origin ? "date" : "number", min: text(0), max: text(span.last) });
      slider.max = String(span.last);
      set(value);
    },
  };
}

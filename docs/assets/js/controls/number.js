// A slider with a number box.

import { alertIn, one } from "../dom.js";
import { allowed, parse } from "../figure/values.js";

/** @type {(element: HTMLElement, control: Control, report: ReportValue) => Widget} */
export function number(element, control, report) {
  const slider = /** @type {HTMLInputElement} */ (one(element, "[type=range]"));
  const box = /** @type {HTMLInputElement} */ (one(element, "[type=number]"));
  const [low, high] = control.span ?? [control.low, control.high];
  const positions = Number(slider.max);
  let complaint = 0;

  /** @param {number} value */
  function accept(value) {
    clearTimeout(complaint);
    alertIn(element);
    box.removeAttribute("aria-invalid");
    slider.setAttribute("aria-valuetext", String(value));
  }

  /** @param {number} value */
  function moveSlider(value) {
    slider.value = String(
      control.log ? (positions * Math.log(Math.max(value / low, 1))) / Math.log(high / low) : value,
    );
  }

  function complain() {
    if (parse(control, box.value) !== undefined) return;
    box.setAttribute("aria-invalid", "true");
    const label = one(element, ".control-label").textContent;
    alertIn(element, `${label} must be ${allowed(control)}${box.value ? `, not ${box.value}` : ""}.`);
  }

  function onSlide() {
    let value = slider.valueAsNumber;
    if (control.log) value = Number((low * (high / low) ** (value / positions)).toPrecision(3));
    value = Math.min(Math.max(control.whole ? Math.round(value) : value, low), high);
    box.value = String(value);
    accept(value);
    report(value);
  }

  function onType() {
    const value = parse(control, box.value);
    clearTimeout(complaint);
    if (value === undefined) {
      complaint = window.setTimeout(complain, 500); // It may be the start of a good number.
      return;
    }
    moveSlider(value);
    accept(value);
    report(value);
  }

  slider.addEventListener("input", onSlide);
  box.addEventListener("input", onType);
  box.addEventListener("change", () => {
    onType();
    complain();
  });
  return {
    set(value) {
      box.value = String(value);
      moveSlider(value);
      accept(value);
    },
    catchUp() {
      const moved = Math.abs(slider.valueAsNumber - Number(slider.defaultValue)) > 0.51 * Number(slider.step);
      if (box.value !== box.defaultValue) onType();
      else if (moved) onSlide();
    },
  };
}

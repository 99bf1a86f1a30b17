// A figure's list of presets, where it has one.

import { one, setLabel } from "../dom.js";
import { plain, write } from "./values.js";

/**
 * @param {HTMLElement} figure
 * @param {Declaration} declaration
 * @param {(values: Values) => void} apply A preset leaves a pinned scenario alone, so that two can be compared.
 */
export function connectPresets(figure, { controls, presets }, apply) {
  figure.querySelector("[data-presets]")?.addEventListener("change", ({ target }) => {
    const preset = presets.find(({ name }) => name === /** @type {HTMLSelectElement} */ (target).value);
    if (preset) apply(Object.fromEntries(plain(controls).map(({ name }) => [name, preset.values[name]])));
  });
}

/**
 * Show which preset these values are, if any.
 * @param {HTMLElement} figure
 * @param {Declaration} declaration
 * @param {Values} values
 */
export function showPreset(figure, { controls, presets }, values) {
  const select = figure.querySelector("[data-presets]");
  if (!(select instanceof HTMLSelectElement)) return;
  const match = presets.find((preset) =>
    plain(controls).every(
      (control) => write(control, preset.values[control.name]) === write(control, values[control.name]),
    ),
  );
  select.value = match?.name ?? "";
  // The last note keeps its room: removing it would move the slider under the reader's finger.
  const note = one(figure, ".preset-note");
  note.classList.toggle("past", !match);
  if (match) setLabel(note, match.note);
}

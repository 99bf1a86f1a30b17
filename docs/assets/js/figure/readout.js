// Shows what comes with a plot: its statistics, its sentence, and the labels of its controls.

import { all, labelNodes, make, one, setLabel } from "../dom.js";

/** @type {WeakMap<HTMLElement, string>} The labels seldom change, and are left alone until they do. */
const shownWording = new WeakMap();

/**
 * @param {HTMLElement} figure
 * @param {Control[]} controls
 * @param {PlotSpec} plot
 */
export function showReadout(figure, controls, plot) {
  const list = one(figure, ".stats");
  while (list.children.length > plot.stats.length) list.lastElementChild?.remove();
  while (list.children.length < plot.stats.length) {
    list.append(make("div", {}, make("dt"), make("dd", {}, make("span"), " ", make("small"))));
  }
  all(list, ":scope > div").forEach((entry, index) => {
    const { name, label, value, text, note } = plot.stats[index];
    const shown = one(entry, "dd > span");
    Object.assign(shown.dataset, { stat: name, value });
    setLabel(shown, text);
    setLabel(one(entry, "dt"), label);
    setLabel(one(entry, "small"), note);
  });
  if (plot.message) setLabel(one(figure, ".figure-message"), plot.message);
  const notes = one(figure, ".notes");
  if (plot.notes.length || notes.firstChild) {
    notes.replaceChildren(...plot.notes.map((note) => make("li", {}, ...labelNodes(note))));
  }
  const wording = JSON.stringify([plot.labels, plot.unused]);
  if (shownWording.get(figure) === wording) return;
  shownWording.set(figure, wording);
  for (const action of all(figure, "[data-action]")) {
    action.dataset.label ??= action.textContent ?? "";
    setLabel(action, plot.labels[action.dataset.action ?? ""] ?? action.dataset.label);
  }
  for (const { name, label, kind } of controls) {
    const element = one(figure, `[data-control="${name}"]`);
    if (element.hidden !== plot.unused.includes(name)) element.hidden = !element.hidden;
    if (kind !== "number" && kind !== "switch" && kind !== "choice") continue;
    const text = plot.labels[name] ?? label;
    setLabel(one(element, ".control-label"), text);
    element.querySelector("[type=range]")?.setAttribute("aria-label", `${text}, slider`);
  }
}

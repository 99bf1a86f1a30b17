// The dialog in which the menu hands over text to copy or save.

import { button, copy, make } from "../dom.js";
import { save } from "./download.js";

/** @typedef {{label: string, text: string, file?: {label: string, name: string, text: string}}} Item */

/**
 * @param {HTMLElement} parent
 * @param {string} title
 * @param {string} note
 * @param {Item[]} items
 * @param {boolean} copyAtOnce Copy the first item without a further click.
 */
export function showDialog(parent, title, note, items, copyAtOnce = false) {
  if (!parent.isConnected) return;
  const close = button("Close", () => dialog.close());
  const dialog = make(
    "dialog",
    { class: "share", "aria-label": title },
    make("div", { class: "share-head" }, make("strong", {}, title), close),
    make("p", {}, note),
  );
  const copiers = items.map(({ label, text, file }) => {
    const rows = text.split("\n").reduce((sum, line) => sum + Math.ceil((line.length + 1) / 70), 0);
    const box = make("textarea", { readonly: "", rows: String(Math.min(rows + 1, 14)), "aria-label": label }, text);
    const copier = button("Copy", () => copy(text, copier));
    const bar = make("div", { class: "share-bar" }, make("span", {}, label), copier);
    if (file) bar.append(button(file.label, () => save(file.name, new Blob([file.text]))));
    dialog.append(bar, box);
    return copier;
  });
  dialog.addEventListener("close", () => dialog.remove());
  parent.append(dialog);
  dialog.showModal();
  copiers[0].focus();
  if (copyAtOnce) copiers[0].click();
}

// The choices behind the reading of a file, each of which the reader can change.

import { all, make } from "../dom.js";

/** @typedef {{option: string, column?: string, label: string, value: any, choices?: string[][], asked?: boolean}} Field */
/** @typedef {(edit: (options: Values) => Values) => void} Change */

// A longer list gets a search box, and shows no more than a browser can draw quickly.
const SHORT = 12;
const MOST_SHOWN = 500;

/**
 * @param {HTMLElement} box
 * @param {Field[]} fields
 * @param {Change} change
 */
export function showFields(box, fields, change) {
  const focused = box.contains(document.activeElement) ? document.activeElement?.getAttribute("name") : null;
  box.replaceChildren(...fields.map((field) => (field.choices ? list(field, change) : toggle(field, change))));
  all(box, "[name]")
    .find((input) => input.getAttribute("name") === focused)
    ?.focus();
}

/** @type {(field: Field, change: Change) => HTMLElement} */
function toggle({ option, label, value }, change) {
  const box = make("input", { type: "checkbox", role: "switch", name: option });
  box.checked = value;
  box.addEventListener("change", () => change((options) => ({ ...options, [option]: box.checked })));
  return make("div", { class: "control switch" }, make("label", {}, box, label));
}

/** @type {(field: Field, change: Change) => HTMLElement} */
function list({ option, column, label, value, choices = [], asked }, change) {
  const select = make("select", { name: column === undefined ? option : `${option}.${column}` });
  const field = make("div", { class: asked ? "field asked" : "field" }, make("label", {}, label, select));

  /** @param {string} wanted */
  function fill(wanted) {
    const matches = choices.filter(([, text]) => fold(text).includes(fold(wanted)));
    const current = choices.filter(([choice]) => choice === value && !wanted);
    const shown = [...new Set([...matches.slice(0, MOST_SHOWN), ...current])];
    const counted = `${matches.length} ${matches.length === 1 ? "match" : "matches"}: choose…`;
    const prompt = wanted ? counted : asked || column === undefined ? "Choose…" : "All";
    // The first option stands for no choice. It cannot go by its value, since a region's name may be blank.
    select.replaceChildren(make("option", {}, prompt), ...shown.map(([choice, text]) => new Option(text, choice)));
    select.selectedIndex = 1 + shown.findIndex(([choice]) => choice === value);
    return matches;
  }

  /** @param {string | undefined} choice */
  function settle(choice) {
    change((options) => {
      if (option === "sheet") return { sheet: choice }; // The other choices were about another table.
      return { ...options, [option]: column === undefined ? choice : { ...options[option], [column]: choice } };
    });
  }

  fill("");
  select.addEventListener("change", () => settle(select.selectedIndex ? select.value : undefined));
  if (choices.length > SHORT) {
    const search = make("input", { type: "search", placeholder: "Type to search", "aria-label": `Search ${label}` });
    search.name = `search.${select.name}`;
    let matches = choices;
    search.addEventListener("input", () => {
      matches = fill(search.value);
      // The matches are laid open, to be clicked.
      select.size = search.value ? Math.min(matches.length + 1, 6) : 0;
    });
    search.addEventListener("keydown", ({ key }) => {
      const exact = matches.find(([, text]) => fold(text) === fold(search.value));
      const only = exact ?? (matches.length === 1 ? matches[0] : undefined);
      if (key === "Enter" && only) settle(only[0]);
    });
    field.append(search);
  }
  return field;
}

/** @param {string} text Without case or accents, for searching. */
function fold(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();
}

// A list of rows that the reader adds and removes.

import { all, one } from "../dom.js";
import { defaults } from "../figure/values.js";
import { number } from "./number.js";

/** @type {MakeWidget} */
export function rows(element, control, report) {
  const list = one(element, ".row-list");
  const add = /** @type {HTMLButtonElement} */ (one(element, "[data-add]"));
  const template = /** @type {HTMLTemplateElement} */ (one(element, "template"));
  /** @type {Values[]} */
  let current = [];

  /**
   * @param {Values} row
   * @param {number} index
   */
  function render(row, index) {
    const fieldset = /** @type {HTMLElement} */ (one(template.content, "fieldset").cloneNode(true));
    one(fieldset, "legend").textContent = `${control.item} ${index + 1}`;
    all(fieldset, ".control").forEach((part, column) => {
      const field = control.fields[column];
      const box = one(part, "[type=number]");
      box.id += `-${index}`;
      box.setAttribute("name", `${control.name}.${index}.${field.name}`);
      one(part, "label").setAttribute("for", box.id);
      number(part, field, (value) => {
        current = current.map((other, at) => (at === index ? { ...other, [field.name]: value } : other));
        report(current);
      }).set(row[field.name]);
    });
    one(fieldset, "[data-remove]").addEventListener("click", () => {
      set(current.filter((_, at) => at !== index));
      report(current);
      add.focus();
    });
    return fieldset;
  }

  /** @param {Values[]} value */
  function set(value) {
    current = value;
    list.replaceChildren(...value.map(render));
    add.disabled = value.length >= control.most;
  }

  add.addEventListener("click", () => {
    const [{ name, high }] = control.fields;
    const last = current.at(-1);
    set([
      ...current,
      last ? { ...last, [name]: Math.min(last[name] + control.spacing, high) } : defaults(control.fields),
    ]);
    report(current);
    one(list, "fieldset:last-child input").focus();
  });
  set(control.default);
  return { set };
}

// Brings each kind of control to life. A widget reports only values that its declaration allows.

import { alertIn, all, one } from "../dom.js";
import { uploadWidget } from "./upload.js";
import { allowed, defaults, parse, plain } from "./values.js";

/** @typedef {(value: any) => void} Report */
/** @typedef {{values: Values, declaration: Declaration}} Owner */

/**
 * @param {HTMLElement} element
 * @param {Control} control
 * @param {Report} report
 * @param {Owner} owner
 * @returns {Widget}
 */
export function widget(element, control, report, owner) {
  const kinds = { number, switch: toggle, choice, rows, pin, upload: uploadWidget };
  return kinds[control.kind](element, control, report, owner);
}

/** @type {(element: HTMLElement, control: Control, report: Report) => Widget} */
function number(element, control, report) {
  const slider = /** @type {HTMLInputElement} */ (one(element, "[type=range]"));
  const box = /** @type {HTMLInputElement} */ (one(element, "[type=number]"));
  const { low, high } = control;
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
    slider.value = String(control.log ? (positions * Math.log(value / low)) / Math.log(high / low) : value);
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
      complaint = setTimeout(complain, 500); // It may be the start of a good number.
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

/** @type {(element: HTMLElement, control: Control, report: Report) => Widget} */
function toggle(element, control, report) {
  const box = /** @type {HTMLInputElement} */ (one(element, "input"));
  box.addEventListener("change", () => report(box.checked));
  return {
    set(value) {
      box.checked = value;
    },
    catchUp: () => box.checked !== control.default && report(box.checked),
  };
}

/** @type {(element: HTMLElement, control: Control, report: Report) => Widget} */
function choice(element, control, report) {
  const select = /** @type {HTMLSelectElement} */ (one(element, "select"));
  select.addEventListener("change", () => report(select.value));
  return {
    set(value) {
      select.value = value;
    },
    catchUp: () => select.value !== control.default && report(select.value),
  };
}

/** @type {(element: HTMLElement, control: Control, report: Report) => Widget} */
function rows(element, control, report) {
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
      box.id += `-${index}-${field.name}`;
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
    set([...current, last ? { ...last, [name]: Math.min(last[name] + control.spacing, high) } : defaults(control.fields)]);
    report(current);
    one(list, "fieldset:last-child input").focus();
  });
  set(control.default);
  return { set };
}

/** @type {(element: HTMLElement, control: Control, report: Report, owner: Owner) => Widget} */
function pin(element, _, report, owner) {
  const keep = one(element, "[data-pin]");
  const drop = one(element, "[data-unpin]");
  keep.addEventListener("click", () => {
    drop.hidden = false;
    report(Object.fromEntries(plain(owner.declaration.controls).map(({ name }) => [name, owner.values[name]])));
  });
  drop.addEventListener("click", () => {
    drop.hidden = true;
    keep.focus();
    report(null);
  });
  return {
    set(value) {
      drop.hidden = !value;
    },
  };
}

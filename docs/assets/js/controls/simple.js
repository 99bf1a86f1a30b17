// The switch, the list of choices and the pin.

import { one } from "../dom.js";
import { plain } from "../figure/values.js";

/** @type {MakeWidget} */
export function toggle(element, control, report) {
  const box = /** @type {HTMLInputElement} */ (one(element, "input"));
  box.addEventListener("change", () => report(box.checked));
  return {
    set(value) {
      box.checked = value;
    },
    catchUp: () => box.checked !== control.default && report(box.checked),
  };
}

/** @type {MakeWidget} */
export function choice(element, control, report) {
  const select = /** @type {HTMLSelectElement} */ (one(element, "select"));
  select.addEventListener("change", () => report(select.value, control.implies[select.value]));
  return {
    set(value) {
      select.value = value;
    },
    catchUp: () => select.value !== control.default && report(select.value, control.implies[select.value]),
  };
}

/** @type {MakeWidget} */
export function pin(element, _, report, owner) {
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

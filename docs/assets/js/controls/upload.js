// The reader's own file: opened, dropped or pasted. It goes to the worker, and nowhere else.

import { make, one } from "../dom.js";
import { python } from "../python/client.js";
import { showFields } from "./fields.js";

/** @typedef {{id: number, path: string, blob: Blob, options: Values}} Chosen */

// A read that is over sooner than this shows no progress bar.
const BRIEF = 250;
let filesOpened = 0;

/** @type {MakeWidget} */
export function upload(element, control, report) {
  const picker = /** @type {HTMLInputElement} */ (one(element, "[type=file]"));
  const cells = /** @type {HTMLTextAreaElement} */ (one(element, "textarea"));
  const bar = /** @type {HTMLProgressElement} */ (one(element, "progress"));
  const [opener, paste, cancel, close] = ["open", "paste", "cancel", "close"].map((name) =>
    one(element, `[data-${name}]`),
  );
  const name = one(element, ".file-name");
  const invitation = name.textContent;
  /** @type {Chosen | null} */
  let chosen = null;
  /** @type {Chosen | null} What a cancelled read goes back to. */
  let answered = null;
  let shown = "";
  let barTimer = 0;
  let typing = 0;

  /** @param {Chosen | null} value */
  function set(value) {
    chosen = value;
    name.textContent = value ? value.path : invitation;
    name.classList.toggle("chosen", Boolean(value));
    close.hidden = !value;
  }

  /** @param {Chosen | null} value */
  function choose(value) {
    const sameFile = value?.id === chosen?.id;
    set(value);
    report(value, sameFile ? undefined : control.implies);
  }

  /** @type {(blob: Blob, path: string) => void} */
  const open = (blob, path) => choose({ id: ++filesOpened, path, blob, options: {} });

  function takePicked() {
    const [file] = picker.files ?? [];
    if (file) open(file, file.name);
    picker.value = ""; // So that picking the same file again, after mending it, is a change too.
  }

  opener.addEventListener("click", () => picker.click());
  picker.addEventListener("change", takePicked);
  paste.addEventListener("click", () => {
    cells.hidden = !cells.hidden;
    paste.setAttribute("aria-expanded", String(!cells.hidden));
    cells.focus();
  });
  cells.addEventListener("input", () => {
    clearTimeout(typing);
    typing = window.setTimeout(
      () => (cells.value.trim() ? open(new Blob([cells.value]), "pasted.txt") : choose(null)),
      300,
    );
  });
  close.addEventListener("click", () => {
    choose(null);
    opener.focus();
  });
  cancel.addEventListener("click", () => {
    python.restart();
    shown = "";
    choose(answered === chosen ? null : answered);
    opener.focus();
  });

  // A file dropped anywhere else would replace the page, so the whole of it takes drops.
  const page = element.closest("main")?.querySelector(".md-content") ?? element.closest("figure") ?? element;
  for (const type of ["dragover", "dragleave", "drop"]) {
    page.addEventListener(type, (event) => {
      const { dataTransfer } = /** @type {DragEvent} */ (event);
      if (!dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      element.classList.toggle("dragging", type === "dragover");
      const [file] = dataTransfer.files;
      if (type === "drop" && file) open(file, file.name);
    });
  }

  return {
    set,
    catchUp: takePicked,
    working(progress) {
      if (progress === null || !chosen) {
        clearTimeout(barTimer);
        barTimer = 0;
        bar.hidden = cancel.hidden = true;
        return;
      }
      if (progress > 0 && progress < 1) bar.value = progress;
      else bar.removeAttribute("value");
      barTimer ||= window.setTimeout(() => {
        bar.hidden = cancel.hidden = false;
      }, BRIEF);
    },
    inform({ credit = "", preview = [], fields = [] }) {
      answered = chosen;
      one(element, ".credit").textContent = credit;
      const reading = JSON.stringify([preview, fields]);
      if (reading === shown) return;
      shown = reading;
      showPreview(one(element, ".preview"), preview);
      showFields(
        one(element, ".fields"),
        fields,
        (edit) => chosen && choose({ ...chosen, options: edit(chosen.options) }),
      );
    },
  };
}

/**
 * @param {HTMLElement} box
 * @param {string[][]} preview
 */
function showPreview(box, [header, ...rows]) {
  box.hidden = !header;
  if (!header) return box.replaceChildren();
  const head = make("thead", {}, make("tr", {}, ...header.map((cell) => make("th", { scope: "col" }, cell))));
  const body = make("tbody", {}, ...rows.map((row) => make("tr", {}, ...row.map((cell) => make("td", {}, cell)))));
  box.replaceChildren(make("table", { class: "data" }, head, body));
}

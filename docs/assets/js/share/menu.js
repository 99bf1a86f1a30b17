// A figure's menu: link, downloads, Python, citation, embedding.

import { alertIn, all, messageOf, one, ROOT } from "../dom.js";
import { csv } from "../figure/table.js";
import { citations } from "./cite.js";
import { showDialog } from "./dialog.js";
import { picture, save } from "./download.js";

/** @typedef {import("../figure/figure.js").Figure} Figure */

/** @param {Figure} figure */
const addressOf = (figure) => ROOT + figure.declaration.page + figure.link;

/**
 * @param {Figure} figure
 * @param {string} task
 * @param {object} [extra]
 */
async function ask(figure, task, extra) {
  const answer = await figure.ask(task, extra);
  if (answer.refused ?? answer.fault) throw new Error(answer.refused ?? answer.fault);
  return answer;
}

/** @type {(format: "svg" | "png") => (figure: Figure) => Promise<void>} */
const savePicture = (format) => async (figure) => {
  const { panels } = await ask(figure, "print");
  const views = figure.panels.names.map((_, index) => figure.panels.viewOf(index));
  save(`viraly-${figure.name}.${format}`, await picture(panels[0], views, format));
};

/** @type {Record<string, (figure: Figure) => void | Promise<void>>} */
const ACTIONS = {
  link(figure) {
    const note = `This address restores the figure as it is now.${privacyNote(figure)}`;
    showDialog(figure.element, "Link to this figure", note, [{ label: "Link", text: addressOf(figure) }], true);
  },
  svg: savePicture("svg"),
  png: savePicture("png"),
  async csv(figure) {
    const panels =
      figure.current && figure.panels.specs.length ? figure.panels.specs : (await ask(figure, "draw")).panels;
    // Without the byte-order mark, Excel misreads Greek letters; with it, some other programs misread plain headings.
    const text = csv(panels);
    save(`viraly-${figure.name}.csv`, new Blob([/\P{ASCII}/u.test(text) ? "\ufeff" : "", text], { type: "text/csv" }));
  },
  async python(figure) {
    const links = { link: addressOf(figure), install: `${ROOT}reference/python/#install` };
    const { script, notebook } = await ask(figure, "python", links);
    const file = { label: "Download as a notebook", name: `viraly-${figure.name}.ipynb`, text: notebook };
    const note = "With the viraly package installed, these lines draw the same figure.";
    showDialog(figure.element, "Reproduce in Python", note, [{ label: "Python", text: script, file }]);
  },
  cite(figure) {
    const note = `The link holds every parameter, so it shows your readers what you saw.${privacyNote(figure)}`;
    showDialog(figure.element, "Cite this figure", note, citations(figure.name, figure.declaration, addressOf(figure)));
  },
  embed(figure) {
    const frame = document.createElement("iframe");
    const parts = all(figure.element, ".figure-head, .figure-body").map((part) => part.offsetHeight);
    frame.src = `${ROOT}embed/${figure.name}/${figure.link}`;
    frame.title = figure.declaration.title;
    frame.width = "100%";
    frame.height = String(Math.min(parts[0] + parts[1] + 110, 900));
    frame.loading = "lazy";
    frame.style.border = "0";
    const note = `Paste this into a web page to show the figure alone, live.${privacyNote(figure)}`;
    showDialog(figure.element, "Embed this figure", note, [{ label: "HTML", text: frame.outerHTML }]);
  },
};

/** @param {Figure} figure */
function privacyNote({ file }) {
  return file ? " It holds your settings and the example's name, never your data." : "";
}

/** @param {Figure} figure */
export function connectMenu(figure) {
  const menu = one(figure.element, ".figure-menu");
  const opener = one(menu, ".menu-button");
  const items = one(menu, ".menu-items");

  /** @param {boolean} open */
  function setOpen(open) {
    items.hidden = !open;
    opener.setAttribute("aria-expanded", String(open));
    if (open) document.addEventListener("pointerdown", closeFromOutside);
    else document.removeEventListener("pointerdown", closeFromOutside);
  }

  /** @param {Event} event */
  function closeFromOutside({ target }) {
    if (!menu.contains(/** @type {Node} */ (target))) setOpen(false);
  }

  opener.addEventListener("click", () => setOpen(Boolean(items.hidden)));
  menu.addEventListener("focusout", ({ relatedTarget }) => {
    if (relatedTarget instanceof Node && !menu.contains(relatedTarget)) setOpen(false);
  });
  menu.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    setOpen(false);
    opener.focus();
  });
  for (const item of all(items, "[data-menu]")) {
    item.addEventListener("click", async () => {
      setOpen(false);
      opener.focus();
      opener.setAttribute("aria-busy", "true");
      try {
        await ACTIONS[item.dataset.menu ?? ""](figure);
      } catch (error) {
        alertIn(one(figure.element, ".figure-head"), `“${item.textContent}” failed: ${messageOf(error)}.`);
      }
      opener.removeAttribute("aria-busy");
    });
  }
}

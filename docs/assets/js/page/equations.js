// Shows an equation beside a reference to it, and copies an equation's TeX.

import { all, copy, make } from "../dom.js";

/** @type {{link: Element, box: HTMLElement} | null} */
let open = null;
let closing = 0;

export function watchEquations() {
  document.addEventListener("click", ({ target }) => {
    if (!(target instanceof Element)) return;
    const trigger = target.closest(".copy-tex");
    if (trigger instanceof HTMLElement) copy(trigger.closest(".equation")?.getAttribute("data-tex") ?? "", trigger);
    else if (target.closest("a")) close();
  });
  for (const type of ["mouseover", "focusin"]) {
    document.addEventListener(type, ({ target }) => {
      if (!(target instanceof Element)) return;
      const link = target.closest("a[data-equation]");
      clearTimeout(closing);
      if (link) show(link);
      else if (open && !open.box.contains(target)) {
        // The pointer needs a moment to cross from the link to its preview.
        if (type === "focusin" || document.activeElement !== open.link) closing = window.setTimeout(close, 250);
      }
    });
  }
  document.addEventListener("keydown", ({ key }) => key === "Escape" && close());
}

/** @param {Element} link */
function show(link) {
  if (open?.link === link) return;
  close();
  const name = link.getAttribute("data-equation");
  const template = document.querySelector(`template[data-preview="${name}"]`);
  const source =
    template instanceof HTMLTemplateElement
      ? template.content.firstElementChild
      : document.getElementById(`eq-${name}`);
  if (!source) return;
  const equation = /** @type {HTMLElement} */ (source.cloneNode(true));
  for (const element of [equation, ...all(equation, "[id]")]) element.removeAttribute("id");
  const box = make("span", { class: "equation-preview", id: "equation-preview", role: "tooltip" }, equation);
  link.after(box); // Next in the tab order, so that its button can be reached.
  link.setAttribute("aria-describedby", box.id);
  const anchor = link.getBoundingClientRect();
  const { width, height } = box.getBoundingClientRect();
  const left = Math.min(anchor.left + anchor.width / 2 - width / 2, document.documentElement.clientWidth - width - 8);
  box.style.left = `${Math.max(left, 8)}px`;
  box.style.top = `${anchor.top - height > 64 ? anchor.top - height - 4 : anchor.bottom + 4}px`;
  open = { link, box };
  // The preview is fixed to the window, so it goes once its link has moved.
  addEventListener("scroll", follow, { once: true });
}

function follow() {
  const link = open?.link;
  close();
  if (link?.matches(":hover, :focus")) show(link);
}

function close() {
  open?.link.removeAttribute("aria-describedby");
  open?.box.remove();
  open = null;
}

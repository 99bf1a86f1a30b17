// Fits Material to our page changes, and makes its parts work from the keyboard and with a screen reader.

import { all } from "../dom.js";

/** @type {{document$?: {next(page: Document): void}, location$?: {next(url: URL): void}}} Material's streams. */
const material = /** @type {any} */ (window);

// A box that scrolls sideways must be able to take the focus, so that the arrow keys can scroll it.
const scrollers = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    if (target.scrollWidth > target.clientWidth + 1) target.setAttribute("tabindex", "0");
    else target.removeAttribute("tabindex");
  }
});

/** @param {URL} url Close the drawer and the search, as the reader goes there. */
export function closeOverlays(url) {
  material.location$?.next(url);
}

/** Prepare the page now shown. On the first, this runs before Material's own script. */
export function enterTheme() {
  takeOverSidebar();
  mendHeader();
  if (material.document$) {
    material.document$.next(document);
    mendContent();
  } else addEventListener("DOMContentLoaded", mendContent);
}

/** Material never lets go of a sidebar that it has mounted, nor so of its page. Ours is sized by CSS alone. */
function takeOverSidebar() {
  const sidebar = document.querySelector("[data-md-component=sidebar]");
  if (!sidebar) return;
  sidebar.removeAttribute("data-md-component");
  const [list, current] = [".md-sidebar__scrollwrap", "a.md-nav__link--active"].map((part) =>
    sidebar.querySelector(part),
  );
  requestAnimationFrame(() => {
    if (!list || !current) return;
    const below = current.getBoundingClientRect().top - list.getBoundingClientRect().top;
    if (below > 0.7 * list.clientHeight) list.scrollTop += below - list.clientHeight / 2;
  });
  sidebar.addEventListener("change", ({ target }) => {
    const { checked, parentElement } = /** @type {HTMLInputElement} */ (target);
    parentElement?.querySelector(":scope > [aria-expanded]")?.setAttribute("aria-expanded", String(checked));
  });
}

function mendHeader() {
  document.querySelector(".md-search")?.setAttribute("aria-label", "Search");
  for (const label of all(document, ".md-header label[for=__drawer], .md-header__inner > label[for=__search]")) {
    label.tabIndex = 0;
    label.onkeydown = (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      event.stopPropagation();
      label.click();
    };
  }
}

/** Once Material has wrapped the tables, and put each code block's copy button in a navigation landmark. */
function mendContent() {
  scrollers.disconnect();
  for (const box of all(document, ".formula, .md-typeset__scrollwrap, pre > code")) scrollers.observe(box);
  for (const holder of all(document, ".md-code__nav")) holder.setAttribute("role", "none");
}

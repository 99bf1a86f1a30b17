// Makes the theme's parts work from the keyboard and with a screen reader.

import { all } from "../dom.js";

// A box that scrolls sideways must be able to take the focus, so that the arrow keys can scroll it.
const scrollers = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    if (target.scrollWidth > target.clientWidth + 1) target.setAttribute("tabindex", "0");
    else target.removeAttribute("tabindex");
  }
});

export function mendTheme() {
  scrollers.disconnect();
  for (const box of all(document, ".formula, .md-typeset__scrollwrap, pre > code")) scrollers.observe(box);
  // Material puts each copy button in a navigation landmark, once the document is loaded.
  const unmark = () => {
    for (const holder of all(document, ".md-code__nav")) holder.setAttribute("role", "none");
  };
  unmark();
  if (document.readyState !== "complete") addEventListener("DOMContentLoaded", unmark, { once: true });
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

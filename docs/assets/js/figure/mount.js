// The figures of the current page, and their ties to the page: its address, its theme, its printing.

import { all, ROOT } from "../dom.js";
import { python } from "../python/client.js";
import { Figure } from "./figure.js";
import { quote } from "./link.js";
import { loadPlotly } from "./plotly.js";

/** @type {Figure[]} */
let figures = [];
/** The query that the figures have followed, or that one of them wrote. */
let followed = "";
/** @type {{timer: number, write: () => void} | null} */
let pendingAddress = null;
/** @type {{address: string, name: string, values: Values} | null} No link holds the reader's file, so Back needs this. */
let withFile = null;

// A figure taller than the window sticks by its foot, so that all of it can be reached.
const heights = new ResizeObserver((entries) => {
  for (const { target, contentRect } of entries) {
    /** @type {HTMLElement} */ (target).style.setProperty("--height", `${contentRect.height}px`);
  }
});

export function mountFigures() {
  figures = all(document, "figure[data-figure]").map((element) => new Figure(element, showInAddress));
  if (!figures.length) return;
  followed = "";
  followAddress();
  for (const figure of figures) {
    if (withFile?.name === figure.name && withFile.address === location.search) figure.restore(withFile.values);
    figure.catchUp();
  }
  for (const column of all(document, ".plates")) heights.observe(column);
  const mounted = figures;
  // After the first paint: the plots' library and data, and only then the much larger Python.
  afterPaint(() => {
    if (mounted !== figures) return;
    for (const figure of figures) figure.load();
    if (python.state === "idle" && !python.reluctant) python.start(loadPlotly().fetched);
  });
}

export function unmountFigures() {
  pendingAddress?.write();
  heights.disconnect();
  for (const figure of figures) {
    if (figure.file) withFile = { address: followed, name: figure.name, values: figure.values };
    else if (withFile?.name === figure.name) withFile = null;
    figure.dispose();
  }
  figures = [];
}

/**
 * Apply the state in the address, if there is a new one.
 * @param {boolean} clicked A link was followed, which overrides a change that has not reached the address yet.
 */
export function followAddress(clicked = false) {
  const url = new URL(location.href);
  if (!figures.length || (url.search === followed && !(clicked && pendingAddress))) return;
  clearTimeout(pendingAddress?.timer);
  pendingAddress = null;
  followed = url.search;
  const name = url.searchParams.get("fig");
  const figure = figures.find((one) => one.name === name);
  if (figure) {
    figure.follow(url);
    if (!document.getElementById(url.hash.slice(1))) reveal(figure);
    showLinkBack(figure);
  } else if (name !== null || url.searchParams.has("v")) {
    const fault =
      name === null
        ? "names no figure, and seems to be cut off"
        : `names ${quote(name)}, which is no figure of this page`;
    const shown = figures.find((one) => `#fig-${one.name}` === url.hash) ?? figures[0];
    shown.tell([`The link ${fault}. The figures show their defaults.`]);
    reveal(shown);
  }
}

/** @param {Figure} figure Replacing the address, rather than adding one, keeps Back useful. */
function showInAddress(figure) {
  const { pathname } = location;
  const write = () => {
    clearTimeout(pendingAddress?.timer);
    pendingAddress = null;
    if (location.pathname !== pathname) return;
    history.replaceState(history.state, "", pathname + figure.link);
    followed = location.search;
    showLinkBack(figure);
  };
  clearTimeout(pendingAddress?.timer);
  pendingAddress = { timer: window.setTimeout(write, 250), write };
}

/** @param {Figure} figure In an embedded figure, the link back leads to the same state. */
function showLinkBack(figure) {
  document.querySelector("[data-link-back]")?.setAttribute("href", ROOT + figure.declaration.page + figure.link);
}

/** @param {Figure} figure A damaged link has no anchor to land on. This waits until the navigation has tried. */
function reveal(figure) {
  queueMicrotask(() => figure.element.scrollIntoView());
}

/** @param {() => void} act */
function afterPaint(act) {
  if (document.hidden) setTimeout(act);
  else requestAnimationFrame(() => setTimeout(act));
}

python.addEventListener("change", () => {
  for (const figure of figures) figure.sync();
});

/** @param {boolean} [printing] */
function redrawAll(printing) {
  for (const figure of figures) figure.panels.redraw(printing);
}

let scheme = document.body.dataset.mdColorScheme;
new MutationObserver(() => {
  if (scheme !== document.body.dataset.mdColorScheme) redrawAll();
  scheme = document.body.dataset.mdColorScheme;
}).observe(document.body, { attributeFilter: ["data-md-color-scheme"] });
addEventListener("beforeprint", () => redrawAll(true));
addEventListener("afterprint", () => redrawAll(false));

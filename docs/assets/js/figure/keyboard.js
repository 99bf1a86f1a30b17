// plotly's zoom and legend need a mouse. This gives them keys.

import { all } from "../dom.js";

/** How far each key moves the two ends of the range, in widths of that range. */
const MOVES = new Map([
  ["+", [0.2, -0.2]],
  ["=", [0.2, -0.2]],
  ["-", [-1 / 3, 1 / 3]],
  ["ArrowLeft", [-0.2, -0.2]],
  ["ArrowRight", [0.2, 0.2]],
]);

/**
 * @param {HTMLElement} plot
 * @param {{range: () => number[], zoom: (range?: number[]) => void, toggle: (trace: string) => void}} panel
 */
export function keyboardFor(plot, panel) {
  plot.tabIndex = 0;
  plot.dataset.keys = "+ and − zoom, ← and → pan, 0 resets";
  plot.setAttribute("aria-keyshortcuts", "Plus - ArrowLeft ArrowRight 0");
  plot.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const trace = /** @type {Element} */ (event.target).getAttribute("data-trace");
    const move = MOVES.get(event.key);
    if (trace !== null && (event.key === "Enter" || event.key === " ")) {
      panel.toggle(trace);
      all(plot, "[data-trace]")
        .find((entry) => entry.dataset.trace === trace)
        ?.focus();
    } else if (event.key === "0") panel.zoom();
    else if (move) {
      const [start, end] = panel.range();
      panel.zoom([start + move[0] * (end - start), end + move[1] * (end - start)]);
    } else return;
    event.preventDefault();
  });
}

/**
 * Make each legend entry a switch.
 * @param {any} plot
 */
export function labelLegend(plot) {
  const listed = plot.data.filter((/** @type {any} */ trace) => trace.showlegend);
  for (const entry of all(plot, ".legend .traces")) {
    const name = entry.querySelector(".legendtext")?.getAttribute("data-unformatted");
    const trace = listed.find((/** @type {any} */ one) => one.name === name);
    if (!trace) continue;
    const attributes = {
      role: "switch",
      tabindex: "0",
      "data-trace": trace.legendgroup,
      "aria-checked": String(trace.visible !== "legendonly"),
    };
    for (const [key, value] of Object.entries(attributes)) {
      if (entry.getAttribute(key) !== value) entry.setAttribute(key, value);
    }
  }
}

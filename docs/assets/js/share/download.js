// Files for the reader to keep.

import { make } from "../dom.js";
import { applyView } from "../figure/appearance.js";
import { loadPlotly } from "../figure/plotly.js";

/**
 * @param {string} name
 * @param {Blob} content
 */
export function save(name, content) {
  const href = URL.createObjectURL(content);
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * A picture for print. The PNG has over 300 dots an inch at the width of a page.
 * @param {{data: any[], layout: any}} spec All the panels as one plotly figure, on white.
 * @param {PanelView[]} views
 * @param {"svg" | "png"} format
 */
export async function picture(spec, views, format) {
  await loadPlotly().ready;
  for (const [index, view] of views.entries()) applyView(spec, view, index ? String(index + 1) : "");
  const data = spec.data.filter((trace) => trace.visible !== "legendonly");
  const size = { width: views.length > 3 ? 1100 : 760, height: spec.layout.height };
  const options = { format, ...size, scale: format === "png" ? 3 : 1, imageDataOnly: true };
  const image = await Plotly.toImage({ data, layout: spec.layout }, options);
  if (format === "svg") return new Blob([image], { type: "image/svg+xml" });
  return new Blob([Uint8Array.from(atob(image), (byte) => byte.charCodeAt(0))], { type: "image/png" });
}

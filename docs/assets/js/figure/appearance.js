// Adapts a plotly spec to the reader's theme and view, without changing the original.

/**
 * A deep copy with each colour's channels swapped as `swaps` says. plotly writes into the spec that it is given.
 * @param {any} spec
 * @param {Record<string, string>} swaps
 * @returns {any}
 */
export function recoloured(spec, swaps) {
  if (typeof spec === "string") {
    if (!spec.startsWith("rgba(")) return spec;
    const end = spec.lastIndexOf(",");
    const channels = spec.slice(5, end);
    return `rgba(${swaps[channels] ?? channels}${spec.slice(end)}`;
  }
  if (Array.isArray(spec)) return spec.map((item) => recoloured(item, swaps));
  if (spec === null || typeof spec !== "object" || ArrayBuffer.isView(spec)) return spec;
  return Object.fromEntries(Object.entries(spec).map(([key, value]) => [key, recoloured(value, swaps)]));
}

/**
 * Hide traces and zoom axes as the reader did.
 * @param {{data: any[], layout: any}} spec
 * @param {PanelView} view
 * @param {string} suffix Which axes of the spec the view belongs to.
 */
export function applyView({ data, layout }, view, suffix = "") {
  for (const trace of data) {
    if ((trace.xaxis ?? "x") === `x${suffix}` && view.hidden.includes(trace.legendgroup)) trace.visible = "legendonly";
  }
  for (const letter of /** @type {const} */ (["x", "y"])) {
    const axis = layout[`${letter}axis${suffix}`];
    const range = view[letter];
    // Beyond these ends a logarithmic or a date axis has no numbers to show.
    const limit = axis.type === "log" ? 308 : axis.type === "date" ? 2e14 : Number.POSITIVE_INFINITY;
    if (!range || range.some((end) => Math.abs(end) > limit)) continue;
    Object.assign(axis, { range: [...range], autorange: false, dtick: undefined });
  }
}

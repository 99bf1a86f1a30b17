// The plotted data as tables: in the page, and as CSV.

import { labelNodes, make, one } from "../dom.js";

/** @typedef {{heading: string, values: Float64Array, date: boolean, percent: boolean}} Column */

/**
 * The series in groups that share their x values. Each group's first column holds those.
 * @param {PanelSpec[]} panels
 */
function groups(panels) {
  /** @type {Map<string, Column[]>} */
  const found = new Map();
  /** @type {(heading: string, values: Float64Array, axis: any) => Column} */
  const column = (heading, values, axis) => ({
    heading,
    values,
    date: axis.type === "date",
    percent: Boolean(axis.tickformat?.endsWith("%")),
  });
  for (const { title, name, x, data, layout } of panels) {
    for (const trace of data) {
      if (!trace.meta || !trace.x.length) continue;
      const key = `${x}|${trace.x.join()}`;
      if (!found.has(key)) found.set(key, [column(x, trace.x, layout.xaxis)]);
      const heading = panels.length > 1 ? `${title || name}: ${trace.meta}` : trace.meta;
      found.get(key)?.push(column(heading, trace.y, layout.yaxis));
    }
  }
  return [...found.values()];
}

/** @param {number} milliseconds */
const day = (milliseconds) => new Date(milliseconds).toISOString().slice(0, 10);

/**
 * Every plotted value at full precision. Series with other x values stand to the right, after their own x column.
 * @param {PanelSpec[]} panels
 */
export function csv(panels) {
  const columns = groups(panels).flat();
  const length = Math.max(0, ...columns.map(({ values }) => values.length));
  const rows = Array.from({ length }, (_, row) =>
    columns.map(({ values, date }) => (!Number.isFinite(values[row]) ? "" : date ? day(values[row]) : values[row])),
  );
  return [columns.map(({ heading }) => field(heading)), ...rows].map((row) => `${row.join(",")}\r\n`).join("");
}

/** @param {string} text As a CSV field that no spreadsheet takes for a formula. */
function field(text) {
  const safe = /^\s*[=+\-@]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** @param {PanelSpec[]} panels */
function tables(panels) {
  const plain = new Intl.NumberFormat("en", { maximumSignificantDigits: 6 });
  /** @type {(column: Column, row: number) => string} */
  const cell = ({ values, date, percent }, row) => {
    const value = values[row];
    if (!Number.isFinite(value)) return "unknown";
    if (date) return day(value);
    if (percent) return `${plain.format(100 * value)}%`;
    return value && (Math.abs(value) < 1e-6 || Math.abs(value) >= 1e15) ? value.toExponential(3) : plain.format(value);
  };
  return groups(panels).map(([x, ...series]) => {
    const head = make(
      "tr",
      {},
      ...[x, ...series].map((column) => make("th", { scope: "col" }, ...labelNodes(column.heading))),
    );
    const body = make("tbody");
    x.values.forEach((value, row) => {
      if (Number.isNaN(value)) return;
      const cells = series.map((column) => make("td", {}, cell(column, row)));
      body.append(make("tr", {}, make("th", { scope: "row" }, cell(x, row)), ...cells));
    });
    return make("table", { class: "data" }, make("thead", {}, head), body);
  });
}

/**
 * Make the figure's "Data table" button work.
 * @param {HTMLElement} figure
 * @param {string} title
 * @param {() => PanelSpec[]} panels
 * @returns {() => void} To be called when the panels have changed.
 */
export function connectTable(figure, title, panels) {
  const toggle = one(figure, "[data-table]");
  const box = make("div", { class: "data-tables", tabindex: "0", role: "region", "aria-label": `Data: ${title}` });
  const fill = () => box.replaceChildren(...(box.isConnected ? tables(panels()) : []));
  let resting = 0;
  toggle.addEventListener("click", () => {
    if (box.isConnected) box.remove();
    else one(figure, ".figure-body").after(box);
    toggle.setAttribute("aria-expanded", String(box.isConnected));
    fill();
    if (box.isConnected) box.focus(); // On a wide figure it is far below its button.
  });
  return () => {
    clearTimeout(resting);
    if (box.isConnected) resting = window.setTimeout(fill, 300);
  };
}

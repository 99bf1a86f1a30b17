// Reads and writes a control's value as text, and checks it against the control's declaration.

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/**
 * The value that `text` stands for, or undefined if the control does not allow it.
 * @param {Control} control
 * @param {string} text
 * @returns {any}
 */
export function parse(control, text) {
  switch (control.kind) {
    case "number": {
      const value = DECIMAL.test(text.trim()) ? Number(text) : Number.NaN;
      const fits = value >= control.low && value <= control.high && (!control.whole || Number.isInteger(value));
      return fits ? value : undefined;
    }
    case "day":
      return text ? parse({ ...control, kind: "number" }, text) : null;
    case "switch":
      return ["1", "true"].includes(text) ? true : ["0", "false"].includes(text) ? false : undefined;
    case "choice":
      return Object.hasOwn(control.options, text) ? text : undefined;
    case "rows": {
      const rows = text ? text.split(",").map((row) => parseRow(control.fields, row.split(":"))) : [];
      return rows.length <= control.most && !rows.includes(undefined) ? rows : undefined;
    }
    default:
      return undefined;
  }
}

/**
 * @param {Control[]} fields
 * @param {string[]} cells
 */
function parseRow(fields, cells) {
  if (cells.length !== fields.length) return undefined;
  const row = Object.fromEntries(fields.map((field, index) => [field.name, parse(field, cells[index])]));
  return Object.values(row).includes(undefined) ? undefined : row;
}

/**
 * @param {Control} control
 * @param {any} value
 * @returns {string}
 */
export function write(control, value) {
  if (control.kind === "switch") return value ? "1" : "0";
  if (control.kind !== "rows") return String(value ?? "");
  return value.map((/** @type {Values} */ row) => control.fields.map(({ name }) => row[name]).join(":")).join(",");
}

/**
 * What a control allows, in words.
 * @param {Control} control
 * @returns {string}
 */
export function allowed(control) {
  if (control.kind === "switch") return "1 or 0";
  if (control.kind === "choice") return `one of ${Object.keys(control.options).join(", ")}`;
  if (control.kind === "rows") {
    const fields = control.fields.map((field) => `${field.name} ${allowed(field)}`).join("; ");
    return `at most ${control.most} entries of the form ${control.fields.map(({ name }) => name).join(":")} (${fields})`;
  }
  const [low, high] = [control.low, control.high].map((end) => end.toLocaleString("en", { maximumFractionDigits: 12 }));
  return `a ${control.whole ? "whole " : ""}number from ${low} to ${high}`;
}

/**
 * @param {Control[]} controls
 * @returns {Values}
 */
export function defaults(controls) {
  return Object.fromEntries(controls.map((control) => [control.name, control.default]));
}

/**
 * The controls that hold a plain value: not a pinned copy of the others, and not the reader's own file.
 * @param {Control[]} controls
 */
export function plain(controls) {
  return controls.filter(({ kind }) => kind !== "pin" && kind !== "upload");
}

// A figure's state as an address: PAGE/?v=1&fig=NAME&PARAMETER=VALUE…#fig-NAME. Published links must keep working.

import { allowed, defaults, parse, plain, write } from "./values.js";

const QUOTED_LENGTH = 40;
const MOST_PROBLEMS = 8;
// Added by search, mail and social sites. They are not mistakes.
const FOREIGN = /^(utm_\w+|fbclid|gclid|mc_[ce]id)$/;

/**
 * The query and fragment of a state. It lists every parameter, so that no later default can alter it.
 * @param {string} name
 * @param {Declaration} declaration
 * @param {Values} values
 * @param {View} view
 */
export function writeLink(name, { controls, format }, values, view) {
  /** @type {(prefix: string, from: Values) => string[][]} */
  const list = (prefix, from) => plain(controls).map((one) => [prefix + one.name, write(one, from[one.name])]);
  const pairs = [["v", String(format)], ["fig", name], ...list("", values)];
  for (const { kind, name } of controls) {
    if (kind === "pin" && values[name]) pairs.push(...list(`${name}.`, values[name]));
  }
  for (const [panel, { hidden, x, y }] of Object.entries(view)) {
    if (x) pairs.push([`view.${panel}.x`, x.join(":")]);
    if (y) pairs.push([`view.${panel}.y`, y.join(":")]);
    for (const trace of hidden) pairs.push([`view.${panel}.hide`, trace]);
  }
  const escaped = pairs.map((pair) => pair.map(encodeURIComponent).join("="));
  return `?${escaped.join("&").replaceAll("%3A", ":").replaceAll("%2C", ",")}#fig-${name}`;
}

/**
 * Apply what is valid in an address, and say what was not.
 * @param {URL} url
 * @param {Declaration} declaration
 * @param {string[]} panels
 */
export function readLink(url, { controls, format }, panels) {
  const values = defaults(controls);
  /** @type {View} */
  const view = {};
  const problems = [];
  const version = url.searchParams.get("v");
  if (version !== String(format)) {
    const has = version === null ? "has no format number" : `has format v=${quote(version)}`;
    const newer = Number(version) > format ? ", newer than this site" : "";
    problems.push(`The link ${has}${newer}; it was read as v=${format}.`);
  }
  const seen = new Set();
  for (const [key, text] of url.searchParams) {
    if (key === "v" || key === "fig" || FOREIGN.test(key)) continue;
    if (seen.has(key) && !key.endsWith(".hide")) {
      problems.push(`${quote(key)} is given twice; the first value was used.`);
      continue;
    }
    seen.add(key);
    const problem = key.startsWith("view.")
      ? readView(key, text, panels, view)
      : readValue(key, text, controls, values);
    if (problem) problems.push(problem);
  }
  // A whole link ends in a fragment. With one, a missing parameter is simply younger than the link.
  if (!url.hash) {
    const missing = plain(controls).filter(({ name }) => !seen.has(name));
    const used = missing.map((control) => `${control.name} = ${write(control, control.default)}`).join(", ");
    const outcome = used ? `These took their defaults: ${used}.` : "Its last value was used, but may be incomplete.";
    problems.unshift(`The link seems to be cut off. ${outcome}`);
  }
  const more = problems.length - MOST_PROBLEMS;
  if (more > 0) problems.splice(MOST_PROBLEMS, more, `${more} more parts of the link were left out too.`);
  return { values, view, problems };
}

/**
 * @param {string} key
 * @param {string} text
 * @param {Control[]} controls
 * @param {Values} values
 */
function readValue(key, text, controls, values) {
  const pin = controls.find(({ kind, name }) => kind === "pin" && key.startsWith(`${name}.`));
  const control = plain(controls).find(({ name }) => key === (pin ? `${pin.name}.${name}` : name));
  if (!control) return `${quote(key)} is not a parameter of this figure; it was left out.`;
  const value = parse(control, text);
  if (pin) values[pin.name] ??= defaults(plain(controls));
  if (value === undefined) {
    return `${key} must be ${allowed(control)}, not ${quote(text)}; ${write(control, control.default) || "none"} was used instead.`;
  }
  (pin ? values[pin.name] : values)[control.name] = value;
}

/**
 * @param {string} key
 * @param {string} text
 * @param {string[]} panels
 * @param {View} view
 */
function readView(key, text, panels, view) {
  const [, panel, part] = key.split(".");
  const range = text.split(":").map((end) => (end ? Number(end) : Number.NaN));
  const isRange = range.length === 2 && range[0] < range[1] && range.every((end) => Math.abs(end) <= 1e300);
  if (!panels.includes(panel) || !(part === "hide" || (isRange && (part === "x" || part === "y")))) {
    return `${quote(`${key}=${text}`)} is not a view of this figure; it was left out.`;
  }
  view[panel] ??= { hidden: [] };
  if (part === "hide") view[panel].hidden.push(text);
  else view[panel][part] = range;
}

/** @param {string} text */
export function quote(text) {
  return `“${text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text}”`;
}

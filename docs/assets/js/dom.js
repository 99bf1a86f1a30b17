// Small helpers for the document. Text only ever enters it as text nodes.

/** The top of the site, wherever it is hosted. */
export const ROOT = new URL("../../", import.meta.url);

/**
 * The first match, which our own markup guarantees.
 * @template {Element} [T=HTMLElement]
 * @param {ParentNode} parent
 * @param {string} selector
 * @returns {T}
 */
export function one(parent, selector) {
  const found = parent.querySelector(selector);
  if (!found) throw new Error(`The page has no ${selector}`);
  return /** @type {T} */ (found);
}

/**
 * @template {Element} [T=HTMLElement]
 * @param {ParentNode} parent
 * @param {string} selector
 * @returns {T[]}
 */
export function all(parent, selector) {
  return /** @type {T[]} */ ([...parent.querySelectorAll(selector)]);
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string>} attributes
 * @param {...(Node | string)} children
 */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/**
 * @param {string} label
 * @param {(event: Event) => void} act
 */
export function button(label, act) {
  const element = make("button", { type: "button" }, label);
  element.addEventListener("click", act);
  return element;
}

/**
 * Plain text as nodes, with the subscript of a one-letter symbol (R_t) set as one.
 * @param {string} text
 */
export function labelNodes(text) {
  const parts = text.split(/(?<=(?<![\p{L}\d_])\p{L})_([\p{L}\d+−])(?![\p{L}\d_])/u);
  return parts.map((part, index) => (index % 2 ? make("sub", {}, part) : part));
}

/** @type {WeakMap<Element, string>} */
const shownLabels = new WeakMap();

/**
 * Show a label, touching the page only if it has changed.
 * @param {Element} element
 * @param {string} text
 */
export function setLabel(element, text) {
  if (shownLabels.get(element) === text) return;
  shownLabels.set(element, text);
  element.replaceChildren(...labelNodes(text));
}

/**
 * Show a message at the end of `parent`, in place of its last one. Without content, only remove that.
 * @param {Element} parent
 * @param {...(Node | string)} content
 */
export function alertIn(parent, ...content) {
  const last = parent.querySelector(":scope > [role=alert]");
  if (content.length === 1 && last?.textContent === content[0]) return;
  last?.remove();
  if (content.length) parent.append(make("div", { role: "alert", class: "alert" }, ...content));
}

/**
 * Copy text, and say on the button whether it worked.
 * @param {string} text
 * @param {HTMLElement} trigger
 */
export async function copy(text, trigger) {
  trigger.dataset.label ??= trigger.textContent ?? "";
  try {
    await navigator.clipboard.writeText(text);
    trigger.textContent = "Copied";
  } catch {
    trigger.textContent = "Copying is blocked";
  }
  setTimeout(() => {
    trigger.textContent = trigger.dataset.label ?? "";
  }, 2000);
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

// Runs before the first paint: applies the reader's theme, and gives Material the storage helpers that it expects.

const scope = new URL("../../", /** @type {HTMLScriptElement} */ (document.currentScript).src);

/** @param {string} key */
function read(key) {
  try {
    return JSON.parse(localStorage.getItem(`${scope.pathname}.${key}`) ?? "null");
  } catch {
    return null; // Storage is blocked.
  }
}

/**
 * @param {string} key
 * @param {unknown} value
 */
function write(key, value) {
  try {
    localStorage.setItem(`${scope.pathname}.${key}`, JSON.stringify(value));
  } catch {
    // Storage is blocked, so the choice lasts for this page only.
  }
}

Object.assign(window, { __md_scope: scope, __md_get: read, __md_set: write });
const preferred = matchMedia("(prefers-color-scheme: dark)").matches ? "slate" : "default";
document.body.dataset.mdColorScheme = read("__palette")?.color?.scheme ?? preferred;
document.documentElement.classList.replace("no-js", "js");

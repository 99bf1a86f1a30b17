// Runs before the first paint: applies the reader's theme, and prepares what Material's script expects.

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

// Material fetches and indexes the whole site for its search as soon as it starts, in competition with the figures.
// It has no setting for that, so its one request is held back until the reader goes near the header.
const searching = new Promise((resolve) => {
  for (const type of ["pointerover", "focusin"]) document.querySelector("header")?.addEventListener(type, resolve);
  if (new URLSearchParams(location.search).has("q")) resolve(null);
});
window.XMLHttpRequest = class extends XMLHttpRequest {
  /**
   * @param {string} method
   * @param {string | URL} url
   */
  open(method, url) {
    super.open(method, url);
    if (String(url).endsWith("/search_index.json")) this.send = () => void searching.then(() => super.send());
  }
};

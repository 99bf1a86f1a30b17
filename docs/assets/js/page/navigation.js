// Changes pages without reloading, so that Python starts once.
//
// Material's own instant navigation needs the site's address at build time, and takes a link that changes only the
// query (a figure's state) for a step back. This one works at any address.

import { all, one, ROOT } from "../dom.js";
import { closeOverlays } from "./theme.js";

const SWAPPED = ["container", "header-topic", "skip"].map((name) => `[data-md-component=${name}]`);
const PAGE_TAGS =
  "meta[name^=citation_], meta[name^=DC], meta[name=description], meta[property], link:is([rel=canonical], [rel=prev], [rel=next])";

/** @param {{enter: () => void, leave: () => void, follow: (clicked?: boolean) => void}} hooks */
export function startNavigation(hooks) {
  let shown = location.pathname;
  let loading = new AbortController();
  // Links outside the swapped parts must keep their meaning when the address changes.
  for (const link of all(document, "header a[href], head link[href]")) {
    link.setAttribute("href", /** @type {HTMLAnchorElement} */ (link).href);
  }

  /**
   * @param {URL} url
   * @param {boolean} push
   */
  async function go(url, push) {
    loading.abort();
    loading = new AbortController();
    const { signal } = loading;
    const next = url.pathname === shown ? document : await fetchPage(url, signal);
    if (signal.aborted) return;
    if (!next) return push ? location.assign(url) : location.reload();
    if (next !== document) hooks.leave();
    if (push) {
      history.replaceState({ scroll: scrollY }, "");
      history.pushState(null, "", url);
    }
    closeOverlays(url);
    if (next === document) hooks.follow(push);
    else {
      shown = url.pathname;
      swap(next);
      hooks.enter();
    }
    land(url, push ? undefined : history.state?.scroll);
  }

  document.addEventListener("click", (event) => {
    const link = event.target instanceof Element ? event.target.closest("a[href]") : null;
    if (!(link instanceof HTMLAnchorElement) || link.target || link.download || event.defaultPrevented) return;
    if (event.button || event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
    const url = new URL(link.href);
    if (!url.href.startsWith(ROOT.href) || !url.pathname.endsWith("/")) return;
    if (link.getAttribute("href")?.startsWith("#")) return;
    event.preventDefault();
    go(url, true);
  });

  addEventListener("popstate", () => {
    if (location.pathname !== shown) return void go(new URL(location.href), false);
    loading.abort();
    hooks.follow();
  });

  let resting = 0;
  addEventListener("scroll", () => {
    clearTimeout(resting);
    resting = window.setTimeout(
      () => location.pathname === shown && history.replaceState({ scroll: scrollY }, ""),
      400,
    );
  });
}

/**
 * The page, or null where only a full load will do: it failed, or belongs to a newer release than this script.
 * @param {URL} url
 * @param {AbortSignal} signal
 */
async function fetchPage(url, signal) {
  try {
    const response = await fetch(url.pathname, { signal });
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    const script = page.querySelector("script[data-release]")?.getAttribute("src");
    return response.ok && script && new URL(script, url).href === import.meta.url ? page : null;
  } catch {
    return null;
  }
}

/** @param {Document} next */
function swap(next) {
  document.title = next.title;
  for (const tag of all(document.head, PAGE_TAGS)) tag.remove();
  document.head.append(...all(next.head, PAGE_TAGS));
  for (const selector of SWAPPED) one(document, selector).replaceWith(one(next, selector));
}

/**
 * Scroll and move the focus as a full load would.
 * @param {URL} url
 * @param {number | undefined} scroll
 */
function land(url, scroll) {
  const target = document.getElementById(url.hash.slice(1));
  const focus = target ?? one(document, "h1");
  focus.tabIndex = -1;
  focus.focus({ preventScroll: true });
  if (scroll === undefined && target) target.scrollIntoView();
  else scrollTo(0, scroll ?? 0);
}

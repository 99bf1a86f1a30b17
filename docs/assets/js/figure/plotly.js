// Loads plotly.js, once, and only on a page that has a figure.

import { make } from "../dom.js";

/** @type {{fetched: Promise<unknown>, ready: Promise<unknown>} | null} */
let loading = null;

/** `fetched` settles when the network is free for Python's download; `ready` when `Plotly` can draw. */
export function loadPlotly() {
  if (loading) return loading;
  const address = new URL(PLOTLY_FILE, import.meta.url).href;
  const preload = make("link", { rel: "preload", as: "script", href: address });
  const script = make("script", { src: address });
  const ready = new Promise((resolve, reject) => {
    script.onload = script.onerror = () => {
      if ("Plotly" in window) return resolve(document.fonts.ready); // plotly measures its text.
      loading = null;
      preload.remove();
      script.remove();
      reject(new Error("the download of plotly.js failed"));
    };
  });
  const fetched = new Promise((resolve) => {
    preload.onload = preload.onerror = resolve;
  });
  document.head.append(preload);
  // Running plotly.js blocks the page for a moment, so whoever waits for the network is told first.
  fetched.then(() => setTimeout(() => document.head.append(script)));
  loading = { fetched, ready };
  return loading;
}

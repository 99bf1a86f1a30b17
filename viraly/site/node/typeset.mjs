// Typesets formulas. Each line in is {tex, display}; each line out is {html, glyphs} or {error}.
import { createInterface } from "node:readline";
import { MathJaxStix2Font } from "@mathjax/mathjax-stix2-font/js/svg.js";
import { AssistiveMmlHandler } from "@mathjax/src/js/a11y/assistive-mml.js";
import { liteAdaptor } from "@mathjax/src/js/adaptors/liteAdaptor.js";
import { RegisterHTMLHandler } from "@mathjax/src/js/handlers/html.js";
import { TeX } from "@mathjax/src/js/input/tex.js";
import { mathjax } from "@mathjax/src/js/mathjax.js";
import { SVG } from "@mathjax/src/js/output/svg.js";
import "@mathjax/src/js/input/tex/ams/AmsConfiguration.js";
import "@mathjax/src/js/input/tex/base/BaseConfiguration.js";

mathjax.asyncLoad = (name) => import(name);
const adaptor = liteAdaptor();
AssistiveMmlHandler(/** @type {any} */ (RegisterHTMLHandler(adaptor)));
// Without the `noundefined` package, and with this handler, bad TeX is an error instead of red text.
const input = new TeX({
  packages: ["base", "ams"],
  formatError: (/** @type {unknown} */ _, /** @type {Error} */ error) => {
    throw new Error(error.message);
  },
});
const output = new SVG({
  fontData: MathJaxStix2Font,
  dynamicPrefix: "@mathjax/mathjax-stix2-font/js/svg/dynamic",
  fontCache: "global",
  linebreaks: { inline: false },
});
const page = mathjax.document("", { InputJax: input, OutputJax: output });

/**
 * @param {string} tex
 * @param {boolean} display
 */
async function typeset(tex, display) {
  output.clearFontCache();
  const node = await page.convertPromise(tex, { display });
  const html = adaptor.outerHTML(/** @type {any} */ (node));
  const paths = adaptor.childNodes(/** @type {any} */ (output.fontCache.getCache()));
  return { html, glyphs: paths.map((path) => adaptor.outerHTML(/** @type {any} */ (path))) };
}

for await (const line of createInterface({ input: process.stdin })) {
  const { tex, display } = JSON.parse(line);
  console.log(JSON.stringify(await typeset(tex, display).catch((error) => ({ error: error.message }))));
}

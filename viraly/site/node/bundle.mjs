// Bundles the site's scripts and styles under content-hashed names, and prints those names.
// Reads {source, target, modules, runtime, plotly} as JSON on standard input.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";

/** @type {{source: string, target: string, modules: string, runtime: object, plotly: string}} */
const job = JSON.parse(readFileSync(0, "utf8"));

/**
 * @param {string} entry
 * @param {import("esbuild").BuildOptions} options
 */
async function bundle(entry, options) {
  const { metafile } = await build({
    entryPoints: [entry],
    absWorkingDir: job.source,
    outdir: job.target,
    nodePaths: [job.modules],
    entryNames: "[name].[hash]",
    assetNames: "[name].[hash]",
    format: "esm",
    target: "es2022",
    bundle: true,
    minify: true,
    metafile: true,
    ...options,
  });
  const outputs = Object.entries(metafile?.outputs ?? {});
  return basename(outputs.find(([, output]) => output.entryPoint === entry)?.[0] ?? "");
}

/**
 * The two fonts of the first paint travel inside the style sheet. Loaded later they would make the text jump, and
 * preloaded they hold up Chromium's first paint for longer than they take to arrive.
 * @type {import("esbuild").Plugin}
 */
const inlineMainFonts = {
  name: "inline-main-fonts",
  setup(builder) {
    builder.onLoad({ filter: /latin-wght-normal\.woff2$/ }, ({ path }) => ({
      contents: readFileSync(path),
      loader: "dataurl",
    }));
  },
};

const worker = await bundle("js/python/worker.js", {
  define: { RUNTIME: JSON.stringify(job.runtime) },
  alias: { pyodide: join(job.modules, "pyodide/pyodide.mjs") },
  external: ["node:*", "ws"],
});
const define = { WORKER_FILE: JSON.stringify(worker), PLOTLY_FILE: JSON.stringify(job.plotly) };
console.log(
  JSON.stringify({
    main: await bundle("js/main.js", { define }),
    early: await bundle("js/early.js", { format: "iife" }),
    style: await bundle("css/site.css", { loader: { ".woff2": "file" }, plugins: [inlineMainFonts] }),
  }),
);

// The script of the baseline page: see usual.py.

Object.assign(window, { MathJax: { loader: { paths: { fonts: "./fonts" } } } });

addEventListener("DOMContentLoaded", async () => {
  /** @param {string} name */
  const wheel = (name) => fetch(`${name}.zip`).then((response) => response.arrayBuffer());
  const [pyodide, ...wheels] = await Promise.all([
    /** @type {any} */ (window).loadPyodide(),
    ...["plotly", "narwhals", "packaging", "viraly"].map(wheel),
  ]);
  for (const archive of wheels) pyodide.unpackArchive(archive, "zip");
  for (const figure of document.querySelectorAll("figure")) {
    const spec = pyodide.runPython(`import viraly; viraly.figure("${figure.dataset.figure}").to_json()`);
    await Plotly.newPlot(figure, JSON.parse(spec));
    figure.dataset.state = "live";
  }
});

// Runs a Python script inside Pyodide, whose Python alone can write the bytecode that the browser will load.
// Reads {script, mounts: {inside: outside}, stdlib?} as JSON on standard input.
import { readFileSync } from "node:fs";
import { loadPyodide } from "pyodide";

/** @type {{script: string, mounts: Record<string, string>, stdlib?: string}} */
const job = JSON.parse(readFileSync(0, "utf8"));
// Bytecode without docstrings or the columns of tracebacks, which the browser never shows.
const env = { PYTHONOPTIMIZE: "2", PYTHONNODEBUGRANGES: "1", PYTHONDONTWRITEBYTECODE: "1" };
try {
  const pyodide = await loadPyodide({ stdLibURL: job.stdlib, env });
  for (const [inside, outside] of Object.entries(job.mounts)) pyodide.mountNodeFS(inside, outside);
  pyodide.runPython(job.script);
} catch (error) {
  console.error(String(error)); // Left to Node, the report would quote a megabyte of minified code.
  process.exitCode = 1;
}

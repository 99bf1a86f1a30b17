// Runs a Python script inside Pyodide, whose Python alone can write the bytecode that the browser will load.
// Reads {script, mounts: {inside: outside}, stdlib?} as JSON on standard input.
import { readFileSync } from "node:fs";
import { loadPyodide } from "pyodide";

/** @type {{script: string, mounts: Record<string, string>, stdlib?: string}} */
const job = JSON.parse(readFileSync(0, "utf8"));
// Optimisation level 2 drops docstrings, which the browser never shows.
const env = { PYTHONOPTIMIZE: "2", PYTHONDONTWRITEBYTECODE: "1" };
const pyodide = await loadPyodide({ stdLibURL: job.stdlib, env });
for (const [inside, outside] of Object.entries(job.mounts)) pyodide.mountNodeFS(inside, outside);
try {
  pyodide.runPython(job.script);
} catch (error) {
  console.error(String(error));
  process.exitCode = 1;
}

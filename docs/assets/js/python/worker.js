// Runs the Python package, off the page's thread. client.js is the other end.

import { loadPyodide } from "pyodide";
import { messageOf } from "../dom.js";
import { download } from "./download.js";
import { unpack } from "./wire.js";

const EMPTY_MODULE = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]);

/** @type {any} */
let pyodide;
/** @type {any} */
let bridge;
/** @type {RequestCache} */
let cache = "default";
let mounted = 0;
const attached = new Set();

/**
 * @param {RuntimeFile} file
 * @param {(bytes: number) => void} onBytes
 */
async function fetchPack(file, onBytes) {
  /** @param {ReadableStream} body */
  const inflate = (body) => new Response(body.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  return new Uint8Array(await download(file, cache, onBytes, inflate));
}

/** @param {number} attempt After a failure, nothing in the browser's cache is trusted. */
async function start(attempt) {
  try {
    new WebAssembly.Module(EMPTY_MODULE);
  } catch {
    throw new Error("WebAssembly is blocked or missing in this browser");
  }
  if (attempt) cache = "reload";
  const { wasm, glue, packs, lock } = RUNTIME;
  const total = wasm.size + packs.stdlib.size + packs.package.size;
  let received = 0;
  /** @param {number} bytes */
  const onBytes = (bytes) => {
    received += bytes;
    postMessage({ progress: received / total });
  };
  const glueUrl = new URL(glue.file + (attempt ? `?attempt=${attempt}` : ""), import.meta.url).href;
  const headers = { "Content-Type": "application/wasm" }; // Whatever the host calls it.
  const [module, stdlib, code, { default: createPyodideModule }] = await Promise.all([
    download(wasm, cache, onBytes, (body) => WebAssembly.compileStreaming(new Response(body, { headers }))),
    fetchPack(packs.stdlib, onBytes),
    fetchPack(packs.package, onBytes),
    import(glueUrl).catch(() => Promise.reject(new Error(`the download of ${glue.file} failed`))),
  ]);
  pyodide = await boot(module, stdlib, { createPyodideModule, lockFileContents: lock });
  pyodide.FS.writeFile("/package.zip", code);
  pyodide.pyimport("sys").path.insert(0, "/package.zip");
  bridge = pyodide.pyimport("viraly.figures.bridge");
  pyodide
    .pyimport("viraly.figures.progress")
    .listeners.append((/** @type {number} */ progress) => postMessage({ progress }));
}

/**
 * Start Pyodide from what we have downloaded. It insists on fetching its own files under fixed names, and only logs
 * a failure to instantiate, so we answer both of those calls ourselves while it starts.
 * @param {WebAssembly.Module} module
 * @param {Uint8Array<ArrayBuffer>} stdlib
 * @param {object} options
 */
function boot(module, stdlib, options) {
  const realFetch = fetch;
  return new Promise((resolve, reject) => {
    self.fetch = async (url) => new Response(String(url).endsWith(".zip") ? stdlib : null);
    WebAssembly.instantiateStreaming = async (_, imports) => {
      const instance = WebAssembly.instantiate(module, imports);
      instance.catch(reject);
      return { module, instance: await instance };
    };
    loadPyodide({ ...options, indexURL: new URL(".", import.meta.url).href }).then(resolve, reject);
  }).finally(() => {
    self.fetch = realFetch;
  });
}

/**
 * Answer a request, first downloading any pack that Python turns out to need for it.
 * @param {string} request
 * @returns {Promise<ArrayBuffer>}
 */
async function answer(request) {
  const result = bridge.answer(request);
  const { buffer } = result.toJs();
  result.destroy();
  const missing = buffer.byteLength < 2000 && unpack(buffer).missing;
  if (!missing) return buffer;
  const name = Object.keys(RUNTIME.packs).find((one) => RUNTIME.packs[one].modules.includes(missing)) ?? "rest";
  const pack = RUNTIME.packs[name];
  if (attached.has(name)) return buffer;
  pyodide.FS.writeFile(`/${name}.zip`, await fetchPack(pack, () => postMessage({ progress: 0 })));
  bridge.attach(`/${name}.zip`, pack.packages.join(" "));
  attached.add(name);
  return answer(request);
}

/**
 * Let Python read the reader's file where it is, without a copy, under its own name in the working folder.
 * @param {{id: number, path: string, blob: Blob}} file
 */
function mount({ id, path, blob }) {
  if (id === mounted) return;
  const { FS } = pyodide;
  if (mounted) {
    FS.chdir("/");
    FS.unmount(`/upload-${mounted}`);
  }
  mounted = id;
  FS.mkdirTree(`/upload-${id}`);
  FS.mount(FS.filesystems.WORKERFS, { blobs: [{ name: path, data: blob }] }, `/upload-${id}`);
  FS.chdir(`/upload-${id}`);
}

self.onmessage = async ({ data }) => {
  try {
    if (data.request === undefined) {
      await start(data.attempt);
      postMessage({ done: null });
    } else {
      if (data.file) mount(data.file);
      const buffer = await answer(data.request);
      postMessage({ done: buffer }, { transfer: [buffer] });
    }
  } catch (error) {
    postMessage({ failed: messageOf(error) });
  }
};

// The page's end of the one Python worker. It fires "change" when its state or progress changes.

import { messageOf } from "../dom.js";
import { unpack } from "./wire.js";

// How long the worker may stay silent, in milliseconds. Starting from complete files is slow on an old phone.
const PATIENCE = { turn: 5000, download: 20_000, start: 60_000, answer: 20_000 };
const UNFINISHED = "viraly.starting";

/** Python itself has stopped, or was stopped; the request was not at fault. */
export class Interrupted extends Error {}

class Python extends EventTarget {
  /** @type {"idle" | "starting" | "ready" | "failed"} */
  state = "idle";
  /** The share done of the start, or of a long request. */
  progress = 0;
  /** Why it failed. */
  cause = "";
  /** @type {Worker | null} */
  #worker = null;
  /** @type {{resolve: (answer: any) => void, reject: (error: Error) => void} | null} */
  #waiting = null;
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  #failures = 0;
  #watchdog = 0;

  /** Whether to wait until the reader touches a control: to save data, or because the last start killed the tab. */
  get reluctant() {
    const saveData = /** @type {any} */ (navigator).connection?.saveData;
    return this.state === "idle" && Boolean(saveData || remember((storage) => storage.getItem(UNFINISHED)));
  }

  /**
   * Start, unless it is running already.
   * @param {Promise<unknown>} [turn] The worker is made at once, but leaves the network to others until this settles.
   */
  start(turn) {
    if (this.state === "starting" || this.state === "ready") return;
    this.#become("starting");
    this.#queue = this.#launch(turn).then(
      () => this.#become("ready"),
      (error) => error instanceof Interrupted || this.#fail(messageOf(error)),
    );
  }

  /** Abandon the current request. Python cannot be interrupted, so this starts a new worker. */
  restart() {
    this.#stop("cancelled");
    this.state = "idle";
    this.start();
  }

  /**
   * Send a request, after those before it.
   * @param {object} request
   * @param {object} [file] The reader's file, if the request is about one.
   * @returns {Promise<any>}
   */
  ask(request, file) {
    this.start();
    const worker = this.#worker;
    const answer = this.#queue.then(() => {
      if (!worker || worker !== this.#worker) throw new Interrupted(this.cause);
      return this.#exchange({ request: JSON.stringify(request), file });
    });
    this.#queue = answer.then(
      () => {},
      () => {},
    );
    return answer.then(unpack);
  }

  /** @param {Promise<unknown>} [turn] */
  async #launch(turn) {
    const retry = this.#failures ? `?attempt=${this.#failures}` : "";
    this.#worker = new Worker(new URL(WORKER_FILE + retry, import.meta.url), { type: "module" });
    this.#worker.onerror = (event) => {
      event.preventDefault();
      this.#fail(event.message ? `its worker crashed (${event.message})` : "the download of its worker failed");
    };
    this.#worker.onmessage = ({ data }) => {
      if (data.failed !== undefined) return this.#fail(data.failed);
      if (data.progress === undefined) {
        clearTimeout(this.#watchdog);
        return this.#waiting?.resolve(data.done);
      }
      this.progress = data.progress;
      this.#watch();
      this.dispatchEvent(new Event("change"));
    };
    const worker = this.#worker;
    if (turn) await Promise.race([turn, new Promise((resolve) => setTimeout(resolve, PATIENCE.turn))]);
    if (worker !== this.#worker) throw new Interrupted(this.cause);
    await this.#exchange({ attempt: this.#failures });
  }

  /** @param {object} message */
  #exchange(message) {
    return new Promise((resolve, reject) => {
      this.#waiting = { resolve, reject };
      this.progress = 0;
      this.#watch();
      this.#worker?.postMessage(message);
    });
  }

  #watch() {
    clearTimeout(this.#watchdog);
    const [patience, cause] =
      this.state === "ready"
        ? [PATIENCE.answer, "it stopped answering"]
        : this.progress < 1
          ? [PATIENCE.download, "the download stalled"]
          : [PATIENCE.start, "it did not finish starting"];
    this.#watchdog = window.setTimeout(() => this.#fail(cause), patience);
  }

  /** @param {string} cause */
  #fail(cause) {
    this.#failures += 1;
    this.#stop(cause);
    this.#become("failed");
  }

  /** @param {string} cause */
  #stop(cause) {
    clearTimeout(this.#watchdog);
    this.#worker?.terminate();
    this.#worker = null;
    this.cause = cause;
    this.#waiting?.reject(new Interrupted(cause));
  }

  /** @param {Python["state"]} state */
  #become(state) {
    this.state = state;
    this.progress = 0;
    markUnfinished(state === "starting");
    this.dispatchEvent(new Event("change"));
  }
}

/**
 * @template T
 * @param {(storage: Storage) => T} use
 */
function remember(use) {
  try {
    return use(localStorage);
  } catch {
    return null; // Storage is blocked.
  }
}

/** @param {boolean} unfinished A mark that outlives the tab means that starting Python crashed it. */
function markUnfinished(unfinished) {
  remember((storage) => (unfinished ? storage.setItem(UNFINISHED, "1") : storage.removeItem(UNFINISHED)));
}

export const python = new Python();

addEventListener("pagehide", () => python.state === "starting" && markUnfinished(false));

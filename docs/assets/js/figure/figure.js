// One live figure: its values, its exchanges with Python, and its state.

import { WIDGETS } from "../controls/index.js";
import { alertIn, all, button, make, messageOf, one, ROOT, setLabel } from "../dom.js";
import { Interrupted, python } from "../python/client.js";
import { unpack } from "../python/wire.js";
import { connectMenu } from "../share/menu.js";
import { readLink, writeLink } from "./link.js";
import { Panels, TIME } from "./panels.js";
import { loadPlotly } from "./plotly.js";
import { connectPresets, showPreset } from "./presets.js";
import { showReadout } from "./readout.js";
import { connectTable } from "./table.js";
import { defaults, plain, write } from "./values.js";

export class Figure {
  /** @type {Declaration} */
  declaration;
  /** @type {Values} What the controls say. */
  values;
  /** @type {Values | null} The values of the plot on show, once Python has drawn one. */
  #drawn = null;
  /** @type {Map<string, Widget>} */
  #widgets = new Map();
  #outdated = true;
  #busy = false;
  #refused = false;
  /** Whether Python awaits an answer about the reader's file, so that the plot on show is of other data. */
  #asking = false;
  #disposed = false;
  /** Whether the values are a link's, untouched by the reader. */
  #linked = false;
  /** @type {string[]} What was wrong with the link. */
  #problems = [];
  /** A failure of this figure alone. */
  #fault = "";
  #refreshTable;
  #onChange;

  /**
   * @param {HTMLElement} element
   * @param {(figure: Figure) => void} onChange Called when the reader changes its state.
   */
  constructor(element, onChange) {
    this.element = element;
    this.name = element.dataset.figure ?? "";
    this.declaration = JSON.parse(element.dataset.declaration ?? "");
    this.values = defaults(this.declaration.controls);
    this.panels = new Panels(element, this.declaration.dark, () => onChange(this));
    this.#onChange = onChange;
    for (const control of this.declaration.controls) {
      /** @type {ReportValue} */
      const report = (value, implied) => {
        if (value === this.values[control.name]) return;
        this.#change({ ...implied, [control.name]: value }, Boolean(implied));
      };
      this.#widgets.set(control.name, WIDGETS[control.kind](this.#controlElement(control.name), control, report, this));
    }
    this.#connectButtons();
    connectPresets(element, this.declaration, (values) => this.#startAfresh(values));
    connectMenu(this);
    this.#refreshTable = connectTable(element, this.declaration.title, () => this.panels.specs);
  }

  /** Apply what the reader entered before the script ran. */
  catchUp() {
    for (const one of this.#widgets.values()) one.catchUp?.();
  }

  /** Show the default plot, which was computed when the site was built. */
  async load() {
    try {
      const data = fetch(new URL(this.declaration.data, ROOT))
        .then((response) => (response.ok ? response.arrayBuffer() : Promise.reject()))
        .then(unpack)
        .catch(() => null); // Python will draw it anyway.
      const [plot] = await Promise.all([data, loadPlotly().ready]);
      if (this.#disposed) return;
      if (plot && !this.panels.specs.length) this.#show(plot);
      else this.panels.redraw();
    } catch (error) {
      this.#fault = `The plot could not be drawn: ${messageOf(error)}.`;
    }
    this.sync();
  }

  /** The values that a link or a download should describe: never ones that Python refused. */
  get goodValues() {
    return this.#refused && this.#drawn ? this.#drawn : this.values;
  }

  /** The query and fragment that restore this state. */
  get link() {
    return writeLink(this.name, this.declaration, this.goodValues, this.panels.view);
  }

  /** Whether the plot on show is that of `goodValues`. */
  get current() {
    return JSON.stringify(this.goodValues) === JSON.stringify(this.#drawn ?? defaults(this.declaration.controls));
  }

  /** The reader's own file, if one is open. */
  get file() {
    return this.#fileIn(this.values);
  }

  /** @param {Values} values */
  #fileIn(values) {
    return values[this.declaration.controls.find(({ kind }) => kind === "upload")?.name ?? ""] ?? undefined;
  }

  /** @param {Values} values Those that the reader left the page with. */
  restore(values) {
    this.#linked = false;
    this.#assign(values);
  }

  /** @param {URL} url */
  follow(url) {
    const { values, view, problems } = readLink(url, this.declaration, [...this.panels.names, TIME]);
    this.panels.setView(view);
    this.#assign(values);
    this.#linked = true;
    this.tell(problems);
  }

  /** @param {string[]} problems What was wrong with the address. */
  tell(problems) {
    this.#problems = problems;
    alertIn(one(this.element, ".figure-head"), ...problems.map((problem) => make("p", {}, problem)));
  }

  /**
   * Ask Python for something about this figure.
   * @param {string} task
   * @param {object} extra
   */
  async ask(task, extra = {}, values = this.goodValues) {
    const request = { task, figure: this.name, module: this.declaration.module, values, ...extra };
    return python.ask(request, this.#fileIn(values));
  }

  /** Bring the figure in line with Python's state. */
  sync() {
    if (this.#disposed) return;
    if (python.state !== "ready") this.#outdated = true;
    else if (this.#outdated && !this.#busy) this.#draw();
    for (const one of this.#widgets.values()) one.working?.(this.#busy ? python.progress : null);
    const failure = python.state === "failed" ? `Python is not running: ${python.cause}.` : this.#fault;
    const live = python.state === "ready" && (this.#drawn || this.#refused) && "Plotly" in window;
    const state = failure ? "error" : live ? "live" : python.state === "idle" ? "static" : "loading";
    const status = {
      static: python.reluctant || !this.current ? "Touch a control to start Python" : "",
      loading: "Starting Python…",
      live: "Live",
      error: "",
    }[state];
    setLabel(one(this.element, ".figure-status"), status);
    if (state === "loading") this.element.style.setProperty("--progress", String(python.progress));
    this.element.classList.toggle("behind", this.#asking || (state !== "live" && !this.current));
    if (state === this.element.dataset.state) return;
    this.element.dataset.state = state;
    const retry = button("Try again", () => this.#retry());
    alertIn(one(this.element, ".figure-output"), ...(failure ? [`${failure} Your values are kept. `, retry] : []));
  }

  dispose() {
    this.#disposed = true;
    this.panels.dispose();
  }

  #connectButtons() {
    const { element, declaration } = this;
    // The reader's own file is not a setting, and is not lost to a reset.
    const settings = declaration.controls.filter(({ kind }) => kind !== "upload");
    one(element, "[data-reset]").addEventListener("click", () => this.#startAfresh(defaults(settings)));
    for (const trigger of all(element, "[data-action]")) {
      trigger.addEventListener("click", async () => {
        const answer = await this.ask("act", { action: trigger.dataset.action }).catch(() => ({}));
        if (answer.values) this.#change(answer.values, true);
        else this.#complain(answer);
      });
    }
    for (const type of ["pointerdown", "keydown"]) {
      one(element, ".controls").addEventListener(type, () => python.state === "idle" && python.start());
    }
  }

  /** @param {Values} values Those of a reset or a preset, to which the old zoom would not fit. */
  #startAfresh(values) {
    this.panels.setView({});
    this.#change(values, true);
  }

  /**
   * The reader changed some values.
   * @param {Values} changes
   * @param {boolean} elsewhere They were not entered at their own controls, which must follow.
   */
  #change(changes, elsewhere = false) {
    this.#linked = false;
    if (this.#problems.length) this.tell([]);
    this.#assign(changes, elsewhere);
    if (python.state === "idle") python.start();
    this.#onChange(this);
  }

  /** @param {Values} changes */
  #assign(changes, elsewhere = true) {
    this.values = { ...this.values, ...changes };
    this.#outdated = true;
    if (elsewhere) for (const [name, value] of Object.entries(changes)) this.#widgets.get(name)?.set(value);
    this.sync();
    showPreset(this.element, this.declaration, this.values);
  }

  /** At most one request is under way. Changes made meanwhile only mark the plot outdated, so the latest wins. */
  async #draw() {
    const { values } = this;
    this.#busy = true;
    this.#outdated = false;
    const answer = await this.ask("draw", {}, values).catch((error) =>
      error instanceof Interrupted ? null : { fault: messageOf(error) },
    );
    this.#busy = false;
    if (this.#disposed) return;
    if (!answer) this.#outdated = true;
    else {
      if (this.#outdated && python.state === "ready") this.#draw(); // Python works on the next while we paint this.
      this.#receive(answer, values);
    }
    this.sync();
  }

  /**
   * @param {any} answer
   * @param {Values} values
   */
  #receive(answer, values) {
    const wasRefused = this.#refused;
    this.#refused = answer.refused !== undefined;
    this.#asking = this.#refused && Boolean(answer.details);
    if (this.#refused && this.#linked && this.#mendLink(answer)) return;
    this.#complain(answer);
    // An answer about an earlier file must not undo what the reader has chosen since.
    const details = values === this.values ? Object.entries(answer.details ?? {}) : [];
    for (const [name, about] of details) this.#widgets.get(name)?.inform?.(about);
    if (this.#refused !== wasRefused && !this.#linked) this.#onChange(this);
    if (this.#refused || answer.fault) return;
    this.#drawn = values;
    this.#show(answer);
    if (values === this.values) this.panels.settle();
  }

  /**
   * A link's values were each in range, but do not fit together. Give up the one that Python names, or else all.
   * @param {{refused: string, argument: string}} answer
   */
  #mendLink({ refused, argument }) {
    const changed = this.declaration.controls.filter(
      (one) => JSON.stringify(this.values[one.name]) !== JSON.stringify(one.default),
    );
    if (!changed.length) return false;
    const culprit = plain(changed).find(({ name }) => name === argument);
    const used = culprit ? `${write(culprit, culprit.default) || "none"} was` : "the defaults were";
    this.#refused = false;
    this.tell([...this.#problems, `${refused}; ${used} used instead.`]);
    this.#assign(defaults(culprit ? [culprit] : changed));
    return true;
  }

  /** @param {{refused?: string, argument?: string, fault?: string}} answer Show its error, or clear the last. */
  #complain({ refused, argument = "", fault }) {
    if ("Plotly" in window) this.#fault = "";
    if (fault) this.#fault = `This figure failed: ${fault}.`;
    this.element.querySelector(".refusal")?.remove();
    if (refused === undefined) return;
    const place = this.#widgets.has(argument) ? this.#controlElement(argument) : one(this.element, ".controls");
    place.closest("details.control-group")?.setAttribute("open", "");
    const label = place.matches(".control") ? place.querySelector(":scope > label .control-label")?.textContent : "";
    const worded = label && refused.startsWith(`${argument} `) ? label + refused.slice(argument.length) : refused;
    place.append(make("div", { role: "alert", class: "alert refusal" }, worded.replace(/[^.?]$/, "$&.")));
  }

  /** @param {PlotSpec} plot */
  #show(plot) {
    this.panels.show(plot.panels);
    showReadout(this.element, this.declaration.controls, plot);
    this.#refreshTable();
  }

  #retry() {
    this.#fault = "";
    this.#outdated = true;
    one(this.element, "[data-reset]").focus({ preventScroll: true }); // The button that had the focus is going.
    python.start();
    this.sync();
    this.load();
  }

  /** @param {string} name */
  #controlElement(name) {
    return one(this.element, `[data-control="${name}"]`);
  }
}

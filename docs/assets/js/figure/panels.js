// Draws a figure's panels, and keeps the reader's zoom and hidden traces across redraws.

import { all, button, one, setLabel } from "../dom.js";
import { applyView, recoloured } from "./appearance.js";
import { keyboardFor, labelLegend } from "./keyboard.js";

// showSendToCloud would offer to upload the plot.
const CONFIG = { displayModeBar: false, showSendToCloud: false, showTips: false, doubleClick: false };
// With more panels than this, one that is out of view is redrawn only when it comes into view.
const FEW = 3;
/** The entry of a view that holds the range of every time axis. */
export const TIME = "time";

/** @typedef {{element: HTMLElement, plot: any, unzoom: HTMLElement, inView: boolean, stale: boolean, width: number}} Panel */

export class Panels {
  /** @type {View} */
  view = {};
  /** @type {PanelSpec[]} */
  specs = [];
  /** @type {Panel[]} */
  #panels;
  /** Whether the view belongs to the plots now shown, rather than to those that a link has yet to bring. */
  #settled = false;
  #printing = false;
  #background = 0;
  #wording = 0;
  #dark;
  #onView;
  #observers;

  /**
   * @param {HTMLElement} figure
   * @param {Record<string, string>} dark
   * @param {() => void} onView Called when the reader zooms or hides a trace.
   */
  constructor(figure, dark, onView) {
    this.#dark = dark;
    this.#onView = onView;
    this.#panels = all(figure, ".panel").map((element, index) => {
      const unzoom = button("Reset zoom", () => {
        this.#zoom(index, { x: undefined, y: undefined });
        one(element, ".plot").focus({ preventScroll: true });
      });
      unzoom.className = "unzoom";
      unzoom.hidden = true;
      element.append(unzoom);
      // plotly would take a swipe for a zoom. Unseen by it, a swipe scrolls the page and a tap still shows values.
      element.addEventListener("touchstart", (event) => event.stopPropagation(), { capture: true, passive: true });
      return { element, plot: one(element, ".plot"), unzoom, inView: false, stale: false, width: 0 };
    });
    this.names = this.#panels.map(({ element }) => element.dataset.panel ?? "");
    const find = (/** @type {Element} */ target) => this.#panels[this.#panels.findIndex(({ plot }) => plot === target)];
    this.#observers = [
      new IntersectionObserver((entries) => {
        for (const { target, isIntersecting } of entries) find(target).inView = isIntersecting;
        this.#refresh();
      }),
      new ResizeObserver((entries) => {
        for (const { target, contentRect } of entries) {
          const panel = find(target);
          if (Math.round(contentRect.width) !== panel.width) panel.stale = true;
          panel.width = Math.round(contentRect.width);
        }
        this.#refresh();
      }),
    ];
    for (const observer of this.#observers) for (const { plot } of this.#panels) observer.observe(plot);
  }

  /** @param {PanelSpec[]} specs */
  show(specs) {
    specs.forEach((spec, index) => {
      // A range means something else on another kind of axis.
      for (const letter of /** @type {const} */ (["x", "y"])) {
        const [before, now] = [this.specs[index], spec].map((one) => one?.layout[`${letter}axis`].type);
        if (before && before !== now && this.#settled) delete this.view[this.#ownerOf(index, letter)]?.[letter];
      }
    });
    this.specs = specs;
    this.redraw();
    specs.forEach(({ title }, index) => {
      if (title) setLabel(one(this.#panels[index].element, ".panel-title"), title);
    });
    // The summary for screen readers waits until a drag rests, so that it costs the drag nothing.
    clearTimeout(this.#wording);
    this.#wording = window.setTimeout(() => {
      for (const [index, { words }] of specs.entries())
        setLabel(one(this.#panels[index].element, ".panel-words"), words);
    }, 200);
  }

  /** @param {View} view */
  setView(view) {
    this.view = view;
    this.#settled = false;
    this.redraw();
  }

  /**
   * What the reader did to a panel, with the time range that all time panels share.
   * @param {number} index
   * @returns {PanelView}
   */
  viewOf(index) {
    const own = this.view[this.names[index]] ?? { hidden: [] };
    return this.specs[index]?.time ? { ...own, x: this.view[TIME]?.x } : own;
  }

  /** The plots now shown are those that the view belongs to. */
  settle() {
    this.#settled = true;
  }

  /** @param {boolean} printing Paper is light whatever the theme, and needs every panel at once. */
  redraw(printing = this.#printing) {
    this.#printing = printing;
    for (const panel of this.#panels) panel.stale = true;
    this.#refresh();
  }

  dispose() {
    clearTimeout(this.#background);
    this.specs = [];
    for (const observer of this.#observers) observer.disconnect();
    for (const { plot } of this.#panels) if (plot.data) Plotly.purge(plot);
  }

  #refresh() {
    if (!this.specs.length || !("Plotly" in window)) return;
    const due = (/** @type {Panel} */ panel) => panel.stale && panel.width > 0;
    this.#panels.forEach((panel, index) => {
      const urgent = panel.inView || this.#printing || (panel.plot.data && this.#panels.length <= FEW);
      if (due(panel) && urgent) this.#draw(index);
    });
    // Panels that were never drawn follow one at a time, so that the page stays responsive.
    const blank = this.#panels.findIndex((panel) => due(panel) && !panel.plot.data);
    clearTimeout(this.#background);
    if (blank < 0) return;
    this.#background = window.setTimeout(() => {
      this.#draw(blank);
      this.#refresh();
    }, 60);
  }

  /** @param {number} index */
  #draw(index) {
    const panel = this.#panels[index];
    const { plot } = panel;
    const { data, layout } = this.specs[index];
    const dark = document.body.dataset.mdColorScheme === "slate" && !this.#printing;
    const spec = recoloured({ data, layout }, dark ? this.#dark : {});
    const view = this.viewOf(index);
    applyView(spec, view);
    Object.assign(spec.layout, { width: Math.max(panel.width, 10), height: Number.parseFloat(plot.style.height) });
    // Given the same data in a new layout, plotly would skip its autorange, and label the axes from −1 to 6.
    spec.layout.datarevision = (plot.layout?.datarevision ?? 0) + 1;
    const first = !plot.data;
    panel.stale = false;
    panel.unzoom.hidden = !(view.x || view.y);
    Plotly.react(plot, spec.data, spec.layout, CONFIG);
    if (first) this.#listen(index);
    labelLegend(plot);
    // A view box lets the print style scale the plot to the paper. Setting it again would lay the plot out again.
    const box = `0 0 ${spec.layout.width} ${spec.layout.height}`;
    for (const svg of all(plot, ".main-svg")) if (svg.getAttribute("viewBox") !== box) svg.setAttribute("viewBox", box);
  }

  /** @param {number} index */
  #listen(index) {
    const { plot } = this.#panels[index];
    const name = this.names[index];
    /** @type {(letter: string) => number[]} */
    const rangeOf = (letter) => {
      const axis = plot._fullLayout[`${letter}axis`];
      return axis.range.map((/** @type {unknown} */ end) => Number(axis.r2l(end).toPrecision(7)));
    };
    /** @param {string[]} hidden */
    const hide = (hidden) => {
      this.view[name] = { ...this.view[name], hidden: [...new Set(hidden)] };
      this.#onView();
    };
    plot.on("plotly_relayout", (/** @type {Values} */ change) => {
      const keys = Object.keys(change);
      /** @type {Partial<PanelView>} */
      const ranges = {};
      for (const letter of /** @type {const} */ (["x", "y"])) {
        if (change[`${letter}axis.autorange`]) ranges[letter] = undefined;
        else if (keys.some((key) => key.startsWith(`${letter}axis.range`))) ranges[letter] = rangeOf(letter);
      }
      if (Object.keys(ranges).length) this.#zoom(index, ranges);
    });
    plot.on("plotly_doubleclick", () => this.#zoom(index, { x: undefined, y: undefined }));
    plot.on("plotly_restyle", () => {
      hide(
        plot.data.flatMap((/** @type {any} */ trace) => (trace.visible === "legendonly" ? [trace.legendgroup] : [])),
      );
      labelLegend(plot);
    });
    keyboardFor(plot, {
      range: () => rangeOf("x"),
      zoom: (x) => this.#zoom(index, x ? { x } : { x, y: undefined }),
      toggle: (trace) => {
        const hidden = this.view[name]?.hidden ?? [];
        hide(hidden.includes(trace) ? hidden.filter((other) => other !== trace) : [...hidden, trace]);
        this.#draw(index);
      },
    });
  }

  /**
   * The name in the view under which a panel's axis keeps its range.
   * @param {number} index
   * @param {string} letter
   */
  #ownerOf(index, letter) {
    return letter === "x" && this.specs[index].time ? TIME : this.names[index];
  }

  /**
   * Zoom a panel. Its time range goes to the other time panels too.
   * @param {number} index
   * @param {Partial<PanelView>} ranges
   */
  #zoom(index, ranges) {
    for (const [letter, range] of Object.entries(ranges)) {
      const owner = this.#ownerOf(index, letter);
      this.view[owner] = { ...(this.view[owner] ?? { hidden: [] }), [letter]: range };
      this.#panels.forEach((panel, other) => {
        panel.stale ||= this.#ownerOf(other, letter) === owner;
      });
    }
    this.#refresh();
    this.#onView();
  }
}

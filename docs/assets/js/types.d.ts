// The shapes that Python sends, and the names that the bundler and other scripts provide.

// biome-ignore lint/suspicious/noExplicitAny: Python decides these shapes, and plotly.py checks its own.
type Loose = any;

type Values = Record<string, Loose>;

/** A control's declaration: see viraly/figures/kit/controls.py. */
interface Control {
  kind: "number" | "switch" | "choice" | "day" | "rows" | "pin" | "upload";
  name: string;
  label: string;
  default: Loose;
  low: number;
  high: number;
  span: [number, number] | null;
  log: boolean;
  whole: boolean;
  options: Record<string, string>;
  implies: Values;
  last: boolean;
  fields: Control[];
  item: string;
  most: number;
  spacing: number;
}

/** A figure's declaration: see viraly/site/figure_html.py. */
interface Declaration {
  title: string;
  module: string;
  controls: Control[];
  presets: { name: string; note: string; values: Values }[];
  data: string;
  page: string;
  dark: Record<string, string>;
  format: number;
  author: string;
  version: string;
  released: string;
}

interface PanelSpec {
  name: string;
  title: string;
  time: boolean;
  words: string;
  x: string;
  y: string;
  data: Loose[];
  layout: Loose;
}

/** A drawn figure: see viraly/figures/kit/plot.py. */
interface PlotSpec {
  panels: PanelSpec[];
  stats: { name: string; label: string; value: string; text: string; note: string }[];
  message: string;
  notes: string[];
  labels: Record<string, string>;
  unused: string[];
  details: Record<string, Loose>;
}

/** What the reader has done to one panel: the traces hidden, and the ranges zoomed to. */
interface PanelView {
  hidden: string[];
  x?: number[];
  y?: number[];
}
type View = Record<string, PanelView>;

/** The part of the page that shows one control. */
interface Widget {
  /** Show a value. */
  set(value: Loose): void;
  /** Report a value that was entered before the script ran. */
  catchUp?(): void;
  /** Show what Python said about this control. */
  inform?(details: Loose): void;
  /** Show how far Python is with a request: a share, or null once it is over. */
  working?(progress: number | null): void;
}

/** Passes on a control's new value, and any values that it implies for other controls. */
type ReportValue = (value: Loose, implied?: Values) => void;

/** What a widget may know of its figure. */
interface Owner {
  values: Values;
  declaration: Declaration;
}

type MakeWidget = (element: HTMLElement, control: Control, report: ReportValue, owner: Owner) => Widget;

interface RuntimeFile {
  file: string;
  size: number;
}

declare const RUNTIME: {
  wasm: RuntimeFile;
  glue: RuntimeFile;
  lock: Loose;
  packs: Record<string, RuntimeFile & { packages: string[]; modules: string[] }>;
};
declare const WORKER_FILE: string;
declare const PLOTLY_FILE: string;
declare const Plotly: Loose;

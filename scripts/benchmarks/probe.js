// Runs in each measured page, before its own scripts.

/** Called during a frame's callbacks, this resolves once that frame is painted, ahead of other tasks. */
const afterFrame = () => /** @type {any} */ (window).scheduler.postTask(() => {}, { priority: "user-blocking" });

/** The time just after the next frame has been painted. */
const painted = () => firstShown(() => true);

/**
 * When the page first showed something.
 * @param {() => unknown} check
 */
async function firstShown(check) {
  do await new Promise(requestAnimationFrame);
  while (!check());
  await afterFrame();
  return performance.now();
}

/** Our formulas are drawings. MathJax's in the browser are letters, which cannot be read until their fonts are in. */
function mathsIsReadable() {
  const formula = document.querySelector("mjx-container");
  if (!formula?.getBoundingClientRect().width) return false;
  const fonts = [.../** @type {any} */ (document.fonts)].filter(({ family }) => family.includes("MJX"));
  return fonts.every(({ status }) => status !== "loading");
}

const milestones = Promise.all([
  firstShown(mathsIsReadable),
  firstShown(() => document.querySelector("figure .main-svg .trace")),
  firstShown(() => document.querySelector("#fig-containment[data-state=live] .main-svg .trace")),
]);

/**
 * Move a figure's first slider a step, and wait until its plots have been drawn again.
 * @param {Element} figure
 * @param {number} steps
 */
function move(figure, steps) {
  const slider = /** @type {HTMLInputElement} */ (figure.querySelector(".control.number [type=range]"));
  const drawn = new Promise((resolve) =>
    /** @type {any} */ (figure.querySelector(".plot")).once("plotly_react", resolve),
  );
  slider.stepUp(steps);
  slider.dispatchEvent(new Event("input"));
  return drawn;
}

/**
 * Time slider moves, and in turn with them a bare Plotly.react of the same plots, each up to the next painted frame.
 * @param {string} name
 * @param {number} rounds
 */
async function timeSlider(name, rounds) {
  const figure = /** @type {Element} */ (document.getElementById(`fig-${name}`));
  const plots = /** @type {any[]} */ ([...figure.querySelectorAll(".plot")]).filter((plot) => {
    const { top, bottom } = plot.getBoundingClientRect();
    return bottom > 0 && top < innerHeight;
  });
  const snapshot = () => plots.map(({ data, layout }) => structuredClone({ data, layout }));
  /** @param {() => unknown} act */
  async function time(act) {
    await new Promise((resolve) => setTimeout(resolve, 20 + 17 * Math.random())); // At any moment of a frame.
    const start = performance.now();
    await act();
    return (await painted()) - start;
  }
  const [ours, bare] = /** @type {number[][]} */ ([[], []]);
  for (let round = 0; round < rounds; round++) {
    const before = snapshot();
    ours.push(await time(() => move(figure, round % 2 ? -3 : 3)));
    const after = snapshot();
    for (const { layout } of [...before, ...after]) {
      for (const axis of [layout.xaxis, layout.yaxis]) if (axis.autorange) delete axis.range;
    }
    /** @param {any[]} specs */
    const react = (specs) => Promise.all(plots.map((plot, at) => Plotly.react(plot, specs[at])));
    await react(before);
    bare.push(await time(() => react(after)));
  }
  return [ours, bare];
}

/**
 * @param {string} name
 * @param {number} moves
 */
async function drag(name, moves) {
  const figure = /** @type {Element} */ (document.getElementById(`fig-${name}`));
  for (let count = 0; count < moves; count++) await move(figure, count % 40 < 20 ? 1 : -1);
}

/** @param {string} href Go there by a link, and wait until its figures are live. */
async function visit(href) {
  const old = document.querySelector("article");
  const link = document.body.appendChild(Object.assign(document.createElement("a"), { href }));
  link.click();
  link.remove();
  await firstShown(
    () =>
      !old?.isConnected &&
      !document.querySelector("figure[data-figure]:not([data-state=live]), .plot:not(.js-plotly-plot)"),
  );
}

Object.assign(window, { probe: { milestones, timeSlider, drag, visit } });

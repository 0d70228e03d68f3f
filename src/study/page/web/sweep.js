// Comparisons beside time, by the length of the pattern. Many algorithms make about one comparison
// a letter, so each has a card of its own, and all the cards have the same scales.
import { byId, counted, make, range, shape } from "./elements.js";

/**
 * @typedef {import("./data.js").Curve} Curve
 * @typedef {{index: 1 | 2, look: string, title: string}} Measure its index in a point
 */

// Around the plot, in pixels. A chart is drawn at its real size, so that its labels do not shrink.
const MARGINS = { left: 34, right: 14, top: 36, bottom: 20 };
const LABEL_WIDTH = 26;

/** @type {Measure[]} */
const MEASURES = [{ index: 1, look: "comparisons", title: "comparisons a letter" },
  { index: 2, look: "time", title: "nanoseconds a letter" }];

/** @type {Record<string, string>} */
const COUNTED = {
  dfa: "counts each look-up in δ",
  nfa: "counts each step of all its bits",
  rk: "counts only the checks of hits, not hashing",
  ac: "counts each state whose edges it tries",
};

/** @param {number} value */
function rounded(value) {
  return value >= 100 ? value.toFixed(0) : value >= 0.1 ? value.toPrecision(3) : value.toPrecision(2);
}

/**
 * The least of 1, 2 or 5 times a power of ten, of which four reach the value.
 * @param {number} value
 */
function tickFor(value) {
  const power = 10 ** Math.floor(Math.log10(value / 4));
  return power * ([1, 2, 5].find((factor) => 4 * factor * power >= value) || 10);
}

/**
 * @param {Curve} curve @param {Measure} measure @param {number} most of all the charts' values
 * @param {HTMLElement} box
 */
function drawChart({ name, points }, { index, look, title }, most, { clientWidth: width, clientHeight: height }) {
  const [right, bottom] = [width - MARGINS.right, height - MARGINS.bottom];
  const tick = tickFor(most);
  const ticks = range(0, Math.ceil(most / tick) + 1).map((i) => Number((i * tick).toPrecision(3)));
  /** @param {number} value */
  const yOf = (value) => bottom - (value / ticks[ticks.length - 1]) * (bottom - MARGINS.top);
  const spacing = (right - MARGINS.left) / Math.max(points.length - 1, 1);
  const dots = points.map((point, i) => ({ m: point[0], value: point[index], x: MARGINS.left + i * spacing, y: yOf(point[index]) }));
  // Both ends have their value in bold, so both need their m.
  const stride = Math.ceil(LABEL_WIDTH / spacing);
  /** @param {number} i */
  const hasLabel = (i) => !i || i === dots.length - 1 || (i >= stride && (dots.length - 1 - i) % stride === 0);
  const ends = new Set([dots[0], dots[dots.length - 1]]);
  return shape("svg", { class: look, role: "img", "aria-label": `${name}: ${title}` },
    shape("text", { x: width / 2, y: 13, fill: "currentcolor" }, title),
    ...ticks.flatMap((value) => [shape("path", { class: "grid", d: `M${MARGINS.left - 3} ${yOf(value)}H${right}` }),
      shape("text", { class: "axis y", x: MARGINS.left - 6, y: yOf(value) + 4 }, String(value))]),
    shape("path", { class: "grid", d: `M${MARGINS.left} ${MARGINS.top}V${bottom}` }),
    shape("polyline", { class: "curve", points: dots.map(({ x, y }) => `${x},${y}`).join(" ") }),
    ...dots.flatMap(({ m, value, x, y }, i) => [
      shape("circle", { cx: x, cy: y, r: 3.2 }, shape("title", {}, `m = ${m}: ${rounded(value)}`)),
      shape("text", { class: "axis", x: i ? x : x - 8, y: bottom + 16 },
        hasLabel(i) ? `${i ? "" : "m="}${m}` : "")]),
    ...[...ends].map(({ value, x, y }, i) =>
      shape("text", { class: "value", x: x + (i ? 12 : 2), y: y - 7, "text-anchor": i ? "end" : "start" }, rounded(value))));
}

/**
 * Returns the title.
 * @param {import("./data.js").Sweep} sweep
 */
export function showSweep({ curves, textLength, source }) {
  const tops = MEASURES.map(({ index }) =>
    Math.max(...curves.flatMap(({ points }) => points.map((point) => point[index]))) || 1);
  byId("panels").className = "sweep";
  byId("panels").append(...curves.map((curve) => make("section", "card",
    make("header", "", make("h2", "", curve.name), COUNTED[curve.name] || "counts each test of two letters"),
    ...MEASURES.map(() => make("div", "chart")))));
  byId("key").replaceChildren("For 8 patterns of each length m, drawn from the text: the mean count, " +
    "and the median time of the runs that counted. Neither includes building tables. " +
    "All cards have the same scales, from 0.");
  const draw = () => curves.forEach((curve, card) => MEASURES.forEach((measure, i) => {
    const box = /** @type {HTMLElement} */ (byId("panels").children[card].children[i + 1]);
    box.replaceChildren(drawChart(curve, measure, tops[i], box));
  }));
  new ResizeObserver(draw).observe(byId("panels"));
  draw();
  return `Work by the length of the pattern, in ${counted(textLength, "letter")} of ${source}`;
}

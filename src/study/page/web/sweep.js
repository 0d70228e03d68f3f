// Comparisons beside time, by the length of the pattern. Many algorithms make about one comparison
// a letter, so each has a card of its own, and all the cards have the same scales.
import { byId, counted, make, shape } from "./elements.js";

/**
 * @typedef {import("./data.js").Curve} Curve
 * @typedef {{index: 1 | 2, look: string, title: string}} Measure its index in a point
 */

const CHART = { width: 200, height: 168, left: 22, right: 186, top: 38, bottom: 148 };

/** @type {Measure[]} */
const MEASURES = [{ index: 1, look: "comparisons", title: "comparisons per letter" },
  { index: 2, look: "time", title: "nanoseconds per letter" }];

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

/** @param {Curve} curve @param {Measure} measure @param {number} top the value at the top */
function drawChart({ name, points }, { index, look, title }, top) {
  const spacing = (CHART.right - CHART.left) / Math.max(points.length - 1, 1);
  const dots = points.map((point, i) => ({ m: point[0], value: point[index], x: CHART.left + i * spacing,
    y: CHART.bottom - (point[index] / top) * (CHART.bottom - CHART.top) }));
  const ends = new Set([dots[0], dots[dots.length - 1]]);
  return shape("svg", { class: look, viewBox: `0 0 ${CHART.width} ${CHART.height}`, role: "img",
    "aria-label": `${name}: ${title}` },
  shape("text", { x: CHART.width / 2, y: 13, fill: "currentcolor" }, title),
  shape("path", { class: "grid", d: `M${CHART.left - 8} ${CHART.bottom}H${CHART.right + 8}` }),
  shape("polyline", { class: "curve", points: dots.map(({ x, y }) => `${x},${y}`).join(" ") }),
  ...dots.flatMap(({ m, value, x, y }, i) => [
    shape("circle", { cx: x, cy: y, r: 3.2 }, shape("title", {}, `m = ${m}: ${rounded(value)}`)),
    shape("text", { class: "axis", x: i ? x : x - 8, y: CHART.bottom + 15 }, i ? `${m}` : `m=${m}`)]),
  ...[...ends].map(({ value, x, y }, i) =>
    shape("text", { class: "value", x: i ? x + 14 : x - 20, y: y - 8, "text-anchor": i ? "end" : "start" },
      rounded(value))));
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
    ...MEASURES.map((measure, i) => drawChart(curve, measure, tops[i])))));
  byId("key").replaceChildren("For 8 patterns of each length m, drawn from the text: the mean count, " +
    "and the median time of the runs that counted. Neither includes building tables. " +
    "All cards have the same scales, from 0.");
  return `Work by the length of the pattern, in ${counted(textLength, "letter")} of ${source}`;
}

// The automaton. Its forward edges make a tree, which for one pattern is a single row.
import { SKIP } from "./data.js";
import { clamp, make, range, shape } from "./elements.js";

/**
 * @typedef {import("./data.js").Edge} Edge
 * @typedef {import("./steps.js").Step} Step
 * @typedef {{x: number, y: number}} Place
 * @typedef {Place & {width: number}} Label
 */

// In the drawing's own units.
const SPACING = { x: 66, y: 54 };
const TRIE_SPACING_X = 96;
const RADIUS = 17;
const LETTER_WIDTH = 11;
const LABEL_HEIGHT = 20;
const MARGIN = { x: 34, y: 58, withoutLoops: 34 };
const SCALE = { smallest: 0.5, largest: 1.6 }; // pixels to one of those

/**
 * Each state's first child shares its row. The edges come level by level.
 * @param {Edge[]} edges @returns {Map<number, Place>}
 */
function placeStates(edges) {
  const forward = edges.filter(({ kind }) => kind === "forward");
  const heights = Array(forward.length + 1).fill(0);
  for (const { from, to } of [...forward].reverse()) heights[from] += heights[to] || 1;
  const spacing = heights[0] > 1 ? TRIE_SPACING_X : SPACING.x;
  const places = new Map([[0, { x: 0, y: 0 }]]);
  const freeRows = [0];
  for (const { from, to } of forward) {
    const parent = /** @type {Place} */ (places.get(from));
    freeRows[to] = freeRows[from];
    freeRows[from] += heights[to] || 1;
    places.set(to, { x: parent.x + spacing, y: freeRows[to] * SPACING.y });
  }
  if (edges.some(({ from }) => from === SKIP)) places.set(SKIP, { x: -SPACING.x, y: 0 });
  return places;
}

/** @param {Place} from @param {Place} to @param {number} distance */
function towards(from, to, distance) {
  const share = distance / Math.hypot(to.x - from.x, to.y - from.y);
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

/** @param {Place[]} places */
function pairs(...places) {
  return places.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ");
}

/** @param {Place} tip @param {Place} tail */
function drawArrowhead(tip, tail) {
  const base = towards(tip, tail, 10);
  const [dx, dy] = [(base.y - tip.y) * 0.45, (tip.x - base.x) * 0.45];
  return shape("polygon",
    { points: pairs(tip, { x: base.x + dx, y: base.y + dy }, { x: base.x - dx, y: base.y - dy }) });
}

/**
 * The two points that a curve bends towards.
 * @param {Place} from @param {Place} to @param {number} bulge to one side, or if negative the other
 */
function bent(from, to, bulge) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const length = Math.hypot(dx, dy);
  const along = Math.min(0.3, 40 / length);
  return [along, 1 - along].map((share) =>
    ({ x: from.x + dx * share - dy * bulge / length, y: from.y + dy * share + dx * bulge / length }));
}

/** @param {Place[]} curve its four points @param {number} t from 0 to 1 @returns {Place} */
function pointOn(curve, t) {
  const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
  return curve.reduce((sum, { x, y }, i) => ({ x: sum.x + x * weights[i], y: sum.y + y * weights[i] }),
    { x: 0, y: 0 });
}

/**
 * Between the rows of a trie, the gentlest curve that keeps clear of the states on its way.
 * @param {Place} from @param {Place} to @param {Place[]} states
 */
function clearCurve(from, to, states) {
  const others = states.filter((state) => state !== from && state !== to);
  const curves = [-20, 20, -40, 40, -60, 60].map((bulge) => bent(from, to, bulge));
  return curves.find((controls) => range(1, 20).every((i) => {
    const point = pointOn([from, ...controls, to], i / 20);
    return others.every(({ x, y }) => Math.hypot(x - point.x, y - point.y) > RADIUS + 5);
  })) || curves[0];
}

/**
 * Edges with letters take both sides, so that those of one state part at once. A short one above
 * would cover a forward edge's letter.
 * @param {Edge[]} edges @returns {Set<Edge>}
 */
function edgesAbove(edges) {
  const above = new Set();
  /** @type {Map<number, boolean>} */
  const wasAbove = new Map();
  const backward = edges.filter(({ kind, from, to }) => kind === "backward" && to > 0 && to < from);
  for (const edge of backward.sort((a, b) => b.to - a.to)) {
    const isAbove = edge.from - edge.to > 1 && (wasAbove.has(edge.from) ? !wasAbove.get(edge.from) : edge.to % 2 === 0);
    wasAbove.set(edge.from, isAbove);
    if (isAbove) above.add(edge);
  }
  return above;
}

/** @param {Edge & {isAbove: boolean}} edge @param {Place} from @param {Place} to @param {Place[]} states */
function controlPoints(edge, from, to, states) {
  if (from === to) return [24, -24].map((dx) => ({ x: from.x + dx, y: from.y - 46 }));
  if (edge.kind === "forward" || edge.from === SKIP) return bent(from, to, 0);
  if (from.y !== to.y) return clearCurve(from, to, states);
  const distance = (from.x - to.x) / SPACING.x;
  const side = edge.isAbove ? 1 : -1;
  // Longer ones go further out, and so nest.
  return bent(from, to, side * (68 - 150 / (distance + 2.6)));
}

/**
 * The middle of a curve, or the nearest place on it where a label touches no other. Long curves run
 * together, so theirs is near the start.
 * @param {Place[]} curve @param {number} width @param {Label[]} labels which it is added to
 */
function placeLabel(curve, width, labels) {
  /** @param {Place} place */
  const overlap = ({ x, y }) => labels.reduce((sum, other) => sum +
    Math.max((width + other.width) / 2 - Math.abs(x - other.x), 0) * Math.max(LABEL_HEIGHT - Math.abs(y - other.y), 0), 0);
  const usual = clamp(SPACING.x / Math.abs(curve[3].x - curve[0].x) * 0.8, 0.16, 0.5);
  const places = range(0, 25).map((i) => pointOn(curve, clamp(usual + (i % 2 ? i + 1 : -i) * 0.015, 0.1, 0.9)));
  const place = places.reduce((best, each) => (overlap(each) < overlap(best) ? each : best));
  labels.push({ ...place, width });
  return place;
}

/**
 * @param {Edge & {isAbove: boolean}} edge @param {Place} from @param {Place} to @param {Place[]} states
 * @param {boolean} isTaken @param {Label[]} labels those of the edges drawn so far
 */
function drawEdge(edge, from, to, states, isTaken, labels) {
  const [first, second] = controlPoints(edge, from, to, states);
  const [start, tip] = [towards(from, first, RADIUS), towards(to, second, RADIUS + 1)];
  const isCommon = edge.kind === "failure" && edge.to <= 0;
  const isArc = edge.kind === "backward" && from !== to && edge.from !== SKIP;
  const letters = edge.kind === "failure" ? "" : (edge.letters || "Σ").replace(/^ $/, "␣");
  const label = letters.length > 12 ? `${letters.slice(0, 10)}…` : letters;
  const curve = [start, first, second, tip].map(({ x, y }) => ({ x, y: y + (isArc ? 5 : -7) }));
  const middle = label ? placeLabel(curve, (label.length + 0.5) * LETTER_WIDTH, labels) : start;
  const look = `${edge.kind}${isTaken ? " taken" : isCommon ? " common" : ""}`;
  return { label: shape("text", { ...middle, class: `edge-label ${look}` }, label),
    arrow: shape("g", { class: `edge ${look}` },
      shape("title", {}, `${edge.from} → ${edge.to}`.replace(`${SKIP}`, "skip")),
      shape("path", { d: `M${pairs(start)}C${pairs(first, second, towards(tip, second, 4))}` }),
      drawArrowhead(tip, towards(to, second, 2 * RADIUS))) };
}

/**
 * @param {number} state @param {Place} place @param {boolean} isActive
 * @param {string | undefined} output if it is final
 */
function drawState(state, { x, y }, isActive, output) {
  const name = state === SKIP ? "skip" : String(state);
  const radii = output === undefined ? [RADIUS] : [RADIUS, RADIUS - 3.5];
  return shape("g", { class: isActive ? "state active" : "state" },
    ...radii.map((r) => shape("circle", { cx: x, cy: y, r })),
    shape("text", { x, y: y + 5.5, class: name.length > 2 ? "small" : "" }, name),
    shape("text", { x, y: y - RADIUS - 4, class: "small" }, output && output.length <= 10 ? output : ""));
}

/**
 * What a box can show of the places along one axis, around one of them.
 * @param {number[]} all @param {number} middle @param {number} room
 */
function spanAround(all, middle, room) {
  const low = all.reduce((a, b) => Math.min(a, b));
  const high = all.reduce((a, b) => Math.max(a, b));
  const size = clamp(room, 0, high - low);
  return [clamp(middle - size / 2, low, high - size), size];
}

/**
 * Where the page can grow, the style gives the box the height at which the drawing fills its width.
 * @param {Place[]} places @param {HTMLElement} box
 */
function askForHeight(places, box) {
  const corner = places.reduce((a, b) => ({ x: Math.max(a.x, b.x), y: Math.max(a.y, b.y) }));
  const scale = clamp(box.clientWidth / (corner.x + 2 * MARGIN.x), SCALE.smallest, 1);
  box.style.setProperty("--height", `${(corner.y + 2 * MARGIN.y) * scale}px`);
}

/**
 * @param {Map<number, Place>} places @param {Place} middle @param {HTMLElement} box
 * @param {number} above the margin there
 */
function viewOf(places, middle, box, above) {
  const all = [...places.values()];
  const margins = { x: 2 * MARGIN.x, y: above + MARGIN.y };
  const [left, width] = spanAround(all.map(({ x }) => x), middle.x, box.clientWidth / SCALE.smallest - margins.x);
  const [top, height] = spanAround(all.map(({ y }) => y), middle.y, box.clientHeight / SCALE.smallest - margins.y);
  const spare = Math.max(box.clientWidth / SCALE.largest - width - margins.x, 0);
  return { x: left - MARGIN.x - spare / 2, y: top - above,
    width: width + margins.x + spare, height: height + margins.y };
}

/**
 * While tables are built, a state gets its other edges when the step that settles them has come.
 * @param {import("./steps.js").Timeline} timeline @param {Step} step
 * @returns {(edge: Edge) => boolean}
 */
function knownEdges(timeline, step) {
  const { withheld = new Set() } = step;
  const settled = new Set(timeline.framesUpTo(step).filter((_, index) => !withheld.has(index))
    .map(({ path }) => path[0]));
  const isBuilt = !timeline.isSearch && timeline.recording.name !== "nfa";
  return ({ kind, from }) => !isBuilt || kind === "forward" || from === SKIP || settled.has(from);
}

/** @param {import("./steps.js").Timeline} timeline @param {Step} step @param {HTMLElement} box */
export function drawAutomaton(timeline, step, box) {
  const { automaton, name } = timeline.recording;
  const edges = automaton.flatMap((part) => ("kind" in part ? [part] : []));
  const outputs = new Map(automaton.flatMap((part) => ("final" in part ? [[part.final, part.output]] : [])));
  const places = placeStates(edges);
  /** @param {number} state */
  const placeOf = (state) => /** @type {Place} */ (places.get(state));
  askForHeight([...places.values()], box);
  const view = viewOf(places, placeOf(step.active[step.active.length - 1] || 0), box,
    places.has(SKIP) ? MARGIN.withoutLoops : MARGIN.y);
  /** @param {Place} place */
  const isNear = ({ x, y }) => Math.abs(x - view.x - view.width / 2) < view.width &&
    Math.abs(y - view.y - view.height / 2) < view.height;
  const near = [...places.values()].filter(isNear);
  const taken = new Set(step.taken.map(String));
  /** @param {Edge} edge */
  const isTaken = (edge) => (timeline.isSearch ? taken.has(`${edge.from},${edge.to}`)
    : edge.kind !== "forward" && step.active.includes(edge.from));
  const shown = edges.filter(knownEdges(timeline, step)).filter((edge) =>
    (isTaken(edge) && isNear(placeOf(edge.to))) ||
    (isNear(placeOf(edge.from)) && (name !== "dfa" || edge.to)));

  // An edge of the dfa may stand for many letters. The one that is taken names the letter that was read.
  /** @param {Edge} edge */
  const lettersOf = (edge) => (name === "dfa" && timeline.isSearch && isTaken(edge)
    ? timeline.text[timeline.offsetRead(step.index)] : edge.letters);
  /** @param {Edge} edge */
  const reachOf = ({ kind, from, to }) => (kind === "backward" ? Math.max(from - to, 0) : 0);
  /** @type {Label[]} */
  const labels = [];
  const above = edgesAbove(edges);
  // Short edges have the least choice of where their labels go. Those that are taken lie on top.
  const drawn = shown.sort((a, b) => reachOf(a) - reachOf(b))
    .map((edge) => drawEdge({ ...edge, letters: lettersOf(edge), isAbove: above.has(edge) },
      placeOf(edge.from), placeOf(edge.to), near, isTaken(edge), labels));
  const svg = shape("svg", { viewBox: Object.values(view).join(" "), role: "img", "aria-label": "The automaton" },
    ...drawn.map(({ arrow }) => arrow).sort((a, b) => Number(a.matches(".taken")) - Number(b.matches(".taken"))),
    ...drawn.map(({ label }) => label),
    ...[...places].filter(([, place]) => isNear(place))
      .map(([state, place]) => drawState(state, place, step.active.includes(state), outputs.get(state))));
  const ofDfa = step.withheld ? "a state gets its edges once its column is filled in" : "other letters lead to 0";
  const caption = name === "dfa" ? ofDfa : name === "nfa" ? "Σ: any letter" : "dashed: failure links";
  return [svg, make("span", "caption", caption)];
}

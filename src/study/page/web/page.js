// Replays the steps that kmpgrep has recorded. Nothing here searches or computes a table.
"use strict";

/**
 * @typedef {"position" | "letter" | "state" | "none"} Heads
 * @typedef {{name: string, columns: Heads, rows: Heads, values: number[][]}} Table
 * @typedef {[table: string, row: number, column: number]} Cell a column of -1 is the whole row
 * @typedef {[shift: number, length: number, known: number, from: number, to: number,
 *            failed: number]} Picture
 * @typedef {{heading: string, words: string, comparisons: number, found: number, cells: Cell[],
 *            states: number[], picture?: Picture, value?: number}} Frame
 * @typedef {{name: string, tables: Table[], states: string[], search: Frame[],
 *            building: Frame[]}} Recording
 * @typedef {{source: string, text: string[], patterns: string[][], letters: string[],
 *            first: string, algorithms: Recording[]}} Lesson
 * @typedef {{name: string, points: [m: number, comparisons: number][]}} Curve
 * @typedef {{source: string, textLength: number, curves: Curve[]}} Sweep
 */

const STEP_MILLISECONDS = 900;
const SHOWN_LETTERS = 80; // on each side of where something happens

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLInputElement} */ (document.getElementById(id));
}

/**
 * Strings become text nodes, so nothing in the data can become markup.
 * @param {string} tag @param {string} className @param {(Node | string)[]} children
 */
function make(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/** @param {number} count @param {string} noun */
function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {Picture} picture @param {number} position */
function markAt([, , known, from, to, failed], position) {
  if (position >= 0 && position === failed) return ["bad", "×"];
  if (position >= 0 && position < known) return ["known", "·"];
  return position >= from && position < to ? ["good", "="] : ["", ""];
}

/**
 * @param {string[]} text @param {string[]} pattern @param {Picture} picture
 * @param {number} origin the number of the text's first letter
 */
function drawPicture(text, pattern, picture, origin) {
  const [shift, length, , , to, failed] = picture;
  const focus = shift + (failed >= 0 ? failed : Math.max(to - 1, 0));
  const end = Math.min(Math.max(text.length, shift + length), focus + SHOWN_LETTERS);
  const rows = [0, 1, 2, 3].map(() => make("tr", ""));
  for (let offset = Math.max(focus - SHOWN_LETTERS, 0); offset < end; offset++) {
    const [look, mark] = markAt(picture, offset - shift);
    const isUnder = offset >= shift && offset < shift + length;
    rows[0].append(make("th", offset === focus ? "focus" : "", String(offset + origin)));
    rows[1].append(make("td", offset < text.length ? `letter ${look}` : "", text[offset] || ""));
    rows[2].append(isUnder ? make("td", `letter ${look}`, pattern[offset - shift]) : make("td", ""));
    rows[3].append(make("td", "", mark));
  }
  return make("div", "scroll", make("table", "picture", ...rows));
}

/** @param {Lesson} lesson @param {Heads} heads @param {number} index */
function headOf(lesson, heads, index) {
  return heads === "letter" ? lesson.letters[index] : String(index + Number(heads === "position"));
}

/** @param {Cell} cell @param {Table} table @param {number} row @param {number} column */
function covers(cell, table, row, column) {
  return cell[0] === table.name && cell[1] === row && (cell[2] === column || cell[2] < 0);
}

/**
 * What the frames have put into a table so far. One that none of them ever sets is shown whole.
 * @param {Table} table @param {Frame[]} frames @param {number} count
 * @returns {(number | string)[][]}
 */
function builtValues(table, frames, count) {
  if (!frames.some((frame) => frame.cells[0][0] === table.name)) return table.values;
  const values = table.values.map((row) => row.map(() => /** @type {number | string} */ ("")));
  for (const { cells: [[name, row, column]], value } of frames.slice(0, count)) {
    if (name !== table.name || value === undefined) continue;
    if (column < 0) values[row] = table.values[row];
    else values[row][column] = value;
  }
  return values;
}

/**
 * Tables with the same kind of columns share their heading.
 * @param {Lesson} lesson @param {Table[]} tables @param {Cell[]} lit
 * @param {(table: Table) => (number | string)[][]} valuesOf
 */
function drawTables(lesson, tables, lit, valuesOf) {
  const heads = tables[0].columns;
  const columns = [...Array(Math.max(...tables.map((table) => table.values[0].length))).keys()];
  /** @param {string} label @param {(column: number) => string} textOf */
  const heading = (label, textOf) =>
    make("tr", "", make("th", "", label), ...columns.map((i) => make("th", "", textOf(i))));
  const corner = { position: "i", state: "state", letter: "letter", none: "" }[heads];
  const rows = [heading(corner, (i) => headOf(lesson, heads, i))];
  if (heads === "position") rows.push(heading("P[i]", (i) => lesson.patterns[0][i] || ""));
  for (const table of tables) {
    valuesOf(table).forEach((values, row) => {
      const index = table.rows === "none" ? "" : `[${headOf(lesson, table.rows, row)}]`;
      const cells = values.map((value, column) =>
        make("td", lit.some((cell) => covers(cell, table, row, column)) ? "lit" : "", `${value}`));
      rows.push(make("tr", "", make("th", "", table.name + index), ...cells));
    });
  }
  return make("div", "scroll", make("table", "table", ...rows));
}

/** @param {Lesson} lesson @param {Recording} algorithm @param {number[]} active */
function drawStates(lesson, algorithm, active) {
  const row = make("div", lesson.patterns.length > 1 ? "scroll states apart" : "scroll states");
  ["", ...algorithm.states].forEach((letter, state) => {
    if (state) row.append(make("span", "edge", letter));
    row.append(make("span", active.includes(state) ? "state lit" : "state", String(state)));
  });
  return row;
}

/** @param {Frame[]} frames @param {boolean} isSearch @returns {Frame} */
function openingFrame(frames, isSearch) {
  const idle = isSearch ? "The text is too short for a step." : "It builds no table in steps.";
  const words = frames.length ? "Press Step or Play." : idle;
  return { heading: "start", words, comparisons: 0, found: 0, cells: [], states: [0] };
}

/** @param {Lesson} lesson @param {Recording} algorithm @param {boolean} isSearch @param {number} step */
function drawPanel(lesson, algorithm, isSearch, step) {
  const frames = isSearch ? algorithm.search : algorithm.building;
  const count = Math.min(step, frames.length);
  const frame = frames[count - 1] || openingFrame(frames, isSearch);
  const text = isSearch ? lesson.text : lesson.patterns[0];
  const picture = frame.picture || [0, isSearch ? lesson.patterns[0].length : 0, 0, 0, 0, -1];
  // The trie is in no one pattern, so what slides is the prefix that its state stands for.
  const pattern = algorithm.name === "ac" && count ? text.slice(picture[0]) : lesson.patterns[0];
  const tally = `${counted(frame.comparisons, "comparison")}, ${counted(frame.found, "occurrence")}`;
  const panel = make("section", "panel",
    make("header", "", make("h2", "", algorithm.name),
      make("span", "place", `step ${count} of ${frames.length}: ${frame.heading}`),
      make("span", "count", isSearch ? tally : "")),
    drawPicture(text, pattern, picture, isSearch ? 0 : 1),
    make("p", "words", frame.words.replace(/->/g, "→")));
  /** @param {Table} table */
  const valuesOf = (table) => (isSearch ? table.values : builtValues(table, frames, count));
  for (const heads of new Set(algorithm.tables.map((table) => table.columns))) {
    const tables = algorithm.tables.filter((table) => table.columns === heads);
    panel.append(drawTables(lesson, tables, frame.cells, valuesOf));
  }
  if (isSearch && algorithm.states.length) panel.append(drawStates(lesson, algorithm, frame.states));
  return panel;
}

/** Scrolls each part that is too large to where something happens, and leaves the page still. */
function followAction() {
  for (const box of document.querySelectorAll(".scroll")) {
    const target = [...box.querySelectorAll(".focus, .lit")].pop();
    if (!target) continue;
    const [inner, outer] = [target.getBoundingClientRect(), box.getBoundingClientRect()];
    if (inner.right > outer.right - outer.width / 4) {
      box.scrollLeft = inner.right - outer.right + outer.width / 4;
    }
    if (inner.bottom > outer.bottom) box.scrollTop = inner.top - outer.top - outer.height / 2;
  }
}

class Player {
  /** @param {Lesson} lesson */
  constructor(lesson) {
    this.lesson = lesson;
    this.step = 0;
    this.last = 0;
    this.timer = 0;
  }

  /** @param {number} step */
  show(step) {
    const isSearch = byId("phase").value === "search";
    const shown = ["first", "second"].flatMap((id) =>
      this.lesson.algorithms.filter(({ name }) => name === byId(id).value));
    this.last = Math.max(...shown.map((each) => (isSearch ? each.search : each.building).length));
    this.step = Math.max(0, Math.min(step, this.last));
    byId("slider").max = String(this.last);
    byId("slider").value = String(this.step);
    byId("panels").replaceChildren(
      ...shown.map((algorithm) => drawPanel(this.lesson, algorithm, isSearch, this.step)));
    followAction();
    if (this.step === this.last) this.pause();
  }

  pause() {
    window.clearInterval(this.timer);
    this.timer = 0;
    byId("play").textContent = "Play";
  }

  /** @param {number} step */
  goTo(step) {
    this.pause();
    this.show(step);
  }

  togglePlay() {
    if (this.timer) {
      this.pause();
      return;
    }
    this.timer = window.setInterval(() => this.show(this.step + 1), STEP_MILLISECONDS);
    byId("play").textContent = "Pause";
    this.show(this.step === this.last ? 0 : this.step + 1);
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const steps = new Map([["ArrowLeft", this.step - 1], ["ArrowRight", this.step + 1],
      ["Home", 0], ["End", this.last]]);
    const step = steps.get(event.key);
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (step !== undefined) this.goTo(step);
    else if (event.key === " " && !(event.target instanceof HTMLButtonElement)) this.togglePlay();
    else return;
    event.preventDefault();
  }
}

/** @param {Lesson} lesson */
function startPlayer(lesson) {
  const player = new Player(lesson);
  for (const id of ["first", "second"]) {
    byId(id).append(...lesson.algorithms.map(({ name }) => new Option(name)));
  }
  byId("first").value = lesson.first;
  for (const id of ["first", "second", "phase"]) byId(id).onchange = () => player.goTo(0);
  byId("back").onclick = () => player.goTo(player.step - 1);
  byId("step").onclick = () => player.goTo(player.step + 1);
  byId("play").onclick = () => player.togglePlay();
  byId("slider").oninput = () => player.goTo(Number(byId("slider").value));
  document.onkeydown = (event) => player.onKey(event);
  byId("player").hidden = false;
  player.show(0);
  const patterns = lesson.patterns.map((letters) => `“${letters.join("")}”`).join(", ");
  return `${patterns} in ${lesson.source}`;
}

const PLOT = { width: 900, height: 520, left: 80, right: 700, top: 20, bottom: 450, labelGap: 22 };
const COLOURS = ["#000000", "#0060b0", "#c04800", "#007858", "#a03888"];
const DASHES = ["", "10 5", "2 5", "12 4 2 4"];

/** @param {string} tag @param {Record<string, string | number>} attributes */
function shape(tag, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
  element.textContent = text;
  return element;
}

/**
 * Both are logarithmic, since the algorithms differ by powers of ten.
 * @param {Sweep} sweep
 */
function scalesOf(sweep) {
  const values = sweep.curves.flatMap(({ points }) => points.map(([, value]) => value || 1e-6));
  const low = Math.floor(Math.log10(Math.min(...values)));
  const high = Math.max(Math.log10(Math.max(...values)) + 0.15, low + 1);
  const steps = Math.max(sweep.curves[0].points.length - 1, 1);
  /** @param {number} m */
  const x = (m) => PLOT.left + ((Math.log2(m) - 1) / steps) * (PLOT.right - PLOT.left);
  /** @param {number} value */
  const y = (value) =>
    PLOT.bottom - ((Math.log10(value || 1e-6) - low) / (high - low)) * (PLOT.bottom - PLOT.top);
  return { low, high, x, y };
}

/** @param {Sweep} sweep */
function drawAxes(sweep) {
  const { low, high, x, y } = scalesOf(sweep);
  const parts = [];
  for (let power = low; power <= high; power++) {
    const level = y(10 ** power);
    parts.push(shape("path", { d: `M${PLOT.left} ${level}H${PLOT.right}`, stroke: "#b9c2cc" }),
      shape("text", { x: PLOT.left - 8, y: level + 5, "text-anchor": "end" }, `${Number(`1e${power}`)}`));
  }
  for (const [m] of sweep.curves[0].points) {
    parts.push(shape("text", { x: x(m), y: PLOT.bottom + 26, "text-anchor": "middle" }, `${m}`));
  }
  const middle = { x: (PLOT.left + PLOT.right) / 2, y: PLOT.height - 12, "text-anchor": "middle" };
  const turned = { transform: `translate(14 ${PLOT.bottom / 2}) rotate(-90)`, "text-anchor": "middle" };
  return [...parts, shape("text", middle, "length of the pattern, m"),
    shape("text", turned, "comparisons per letter")];
}

/**
 * Each curve is named at its end, and the names keep clear of each other.
 * @param {Sweep} sweep
 */
function drawCurves(sweep) {
  const { x, y } = scalesOf(sweep);
  /** @param {Curve} curve */
  const endOf = ({ points }) => points[points.length - 1];
  let labelY = PLOT.top - PLOT.labelGap;
  return [...sweep.curves].sort((a, b) => endOf(b)[1] - endOf(a)[1]).flatMap((curve, i) => {
    const [m, value] = endOf(curve);
    const stroke = COLOURS[i % COLOURS.length];
    const points = curve.points.map((point) => `${x(point[0])},${y(point[1])}`).join(" ");
    const dashes = DASHES[i % DASHES.length];
    labelY = Math.max(y(value), labelY + PLOT.labelGap);
    return [
      shape("polyline", { points, stroke, fill: "none", "stroke-width": 3, "stroke-dasharray": dashes }),
      shape("path", { d: `M${x(m)} ${y(value)}L${PLOT.right + 44} ${labelY}`, stroke }),
      shape("text", { x: PLOT.right + 50, y: labelY + 5, fill: stroke }, `${curve.name} ${value.toPrecision(3)}`),
    ];
  });
}

/** @param {Sweep} sweep */
function showPlot(sweep) {
  const title = `Comparisons per letter in ${counted(sweep.textLength, "letter")} of ${sweep.source}`;
  const svg = shape("svg", { viewBox: `0 0 ${PLOT.width} ${PLOT.height}`, role: "img", "aria-label": title });
  svg.append(...drawAxes(sweep), ...drawCurves(sweep));
  byId("plot").append(svg);
  byId("plot").hidden = false;
  return title;
}

/** @type {Lesson | Sweep} */
const data = JSON.parse(byId("data").textContent || "");
document.title = "curves" in data ? showPlot(data) : startPlayer(data);
byId("title").textContent = document.title;

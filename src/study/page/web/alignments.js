// The text, with the pattern under it where it is now, and below that where it has been.
import { clamp, isSmallScreen, make, range, rems } from "./elements.js";
import { comparedPosition } from "./steps.js";

/**
 * @typedef {import("./steps.js").Timeline} Timeline
 * @typedef {import("./steps.js").Step} Step
 * @typedef {{picture: import("./data.js").Picture, done: number}} Alignment
 * @typedef {{first: number, end: number, focus: number}} Span the offsets that are drawn
 */

const LETTERS_AROUND = 80; // on each side of where something happens
const MAX_EARLIER_ROWS = 40;
// In pixels. A text that cannot be shown whole scrolls in any case, so it gets larger cells.
const CELL = { smallest: 16, smallestForFingers: 24, ofLongText: 32, ofLongWindow: 12 };
const RULER_HEIGHT = 18;
const DIGIT_WIDTH = 8;
const SMALLEST_ROW_WITH_LETTERS = 11;

/**
 * The newest first. Frames that go on from one another make one alignment.
 * @param {Timeline} timeline @param {Step} step @returns {Alignment[]}
 */
function alignmentsUpTo(timeline, step) {
  const { frames, isSearch, lesson } = timeline;
  if (step.index < 0 && isSearch && lesson.patterns.length === 1) {
    return [{ picture: [0, lesson.patterns[0].length, 0, -1, 0], done: 0 }];
  }
  /** @type {Alignment[]} */
  const rows = [];
  for (let index = step.index; index >= 0; index--) {
    const { picture, cells } = frames[index];
    if (!picture || (!isSearch && cells[0][0] !== frames[step.index].cells[0][0])) break;
    if (step.hidesPicture || (step.withheld && index < step.index)) break;
    const done = index === step.index ? step.done : timeline.comparisonsIn(index);
    if (rows.length && timeline.continues(index + 1)) {
      rows[rows.length - 1].picture[2] -= done;
      rows[rows.length - 1].done += done;
    } else if (rows.push({ picture: [...picture], done }) > MAX_EARLIER_ROWS) {
      break;
    }
  }
  return rows;
}

/** @param {Alignment} alignment @param {number} offset */
function lookAt({ picture: [shift, length, known, failed, isFromRight], done }, offset) {
  const position = offset - shift;
  const rank = isFromRight ? length - 1 - position : position;
  if (rank < 0 || rank >= known + done) return "";
  return rank < known ? "known" : position === failed ? "bad" : "good";
}

/** @param {string} letter @param {string[]} looks */
function drawLetter(letter, ...looks) {
  return make("span", ["letter", [...letter].length > 1 ? "long" : "", ...looks].join(" "), letter);
}

/** @param {string} className @param {string} label @param {number} height @param {Node[]} cells */
function drawRow(className, label, height, cells) {
  const row = make("div", `row ${className}`, make("span", "label", label), ...cells);
  row.style.setProperty("--height", `${height}px`);
  return row;
}

/** @param {Timeline} timeline @param {Alignment} alignment @param {Span} span */
function patternCells({ recording, text, lesson }, alignment, { first, end, focus }) {
  const [shift, length, , failed] = alignment.picture;
  // A trie is no one pattern, so what slides is the prefix that its state stands for.
  const slidesPrefix = recording.name === "ac" && alignment.done + alignment.picture[2] > 0;
  const pattern = slidesPrefix ? text.slice(shift, shift + length) : lesson.patterns[0];
  const offsets = range(Math.max(shift, first), Math.min(shift + Math.max(length, failed + 1), end));
  const cells = offsets.map((offset) =>
    drawLetter(pattern[offset - shift] || "", lookAt(alignment, offset), offset === focus ? "now" : ""));
  if (cells.length) cells[0].style.marginLeft = `calc(var(--cell) * ${offsets[0] - first})`;
  return cells;
}

/**
 * The start of an occurrence always has its number, and other offsets where there is room.
 * @param {number[]} offsets @param {Set<number>} starts @param {number} origin @param {number} cell
 */
function drawRuler(offsets, starts, origin, cell) {
  const numbers = offsets.map((offset) => {
    const number = String(offset + origin);
    const isClear = (offset + origin) % 5 === 0 && !starts.has(offset - 1) && !starts.has(offset + 1);
    const isShown = starts.has(offset) || isClear || (number.length + 0.4) * DIGIT_WIDTH <= cell;
    return make("span", starts.has(offset) ? "start" : "", isShown ? number : "");
  });
  return drawRow("ruler", "", RULER_HEIGHT, numbers);
}

/**
 * The letters that leave and enter the window of rk, as it comes to where it is now.
 * @param {Timeline} timeline @param {Alignment | undefined} current
 * @returns {Map<number, string>}
 */
function rollingLetters({ recording, isSearch }, current) {
  if (recording.name !== "rk" || !isSearch || !current || !current.picture[0]) return new Map();
  const [shift, length] = current.picture;
  return new Map([[shift - 1, "leaves"], [shift + length - 1, "enters"]]);
}

/**
 * @param {Timeline} timeline @param {Step} step @param {Alignment | undefined} current
 * @param {Span} span @param {number} cell
 */
function drawText(timeline, step, current, { first, end, focus }, cell) {
  const { text, origin, isSearch } = timeline;
  const found = timeline.framesUpTo(step).flatMap(({ occurrences = [] }) =>
    occurrences.filter(([start, length]) => start < end && start + length > first));
  const offsets = range(first, Math.min(end, text.length));
  const rolling = rollingLetters(timeline, current);
  const letters = offsets.map((offset) => drawLetter(text[offset],
    offset === step.asked ? "asked" : current ? lookAt(current, offset) : "",
    found.some(([start, length]) => offset >= start && offset < start + length) ? "found" : "",
    offset === focus ? "now" : "", rolling.get(offset) || ""));
  return [drawRuler(offsets, new Set(found.map(([start]) => start)), origin, cell),
    drawRow("text", isSearch ? "T" : "P", cell, letters)];
}

/** @param {Timeline} timeline @param {number} width @param {number} height */
function cellSize({ text, isSearch, recording, lesson }, width, height) {
  const largest = Math.min(rems(3), height / 4.5);
  const smallest = isSmallScreen() ? CELL.smallestForFingers : CELL.smallest;
  // Under itself, the pattern mostly overhangs.
  const whole = width / (text.length * (isSearch ? 1 : 2));
  if (whole >= smallest) return Math.floor(Math.max(Math.min(whole, largest), smallest));
  const window = width / (lesson.patterns[0].length + 2);
  const least = recording.name === "rk" && window >= CELL.ofLongWindow ? CELL.ofLongWindow : smallest;
  return Math.floor(clamp(window, least, Math.min(CELL.ofLongText, largest)));
}

/** @param {Timeline} timeline @param {Step} step @param {Alignment | undefined} current */
function focusOf(timeline, step, current) {
  if (step.asked !== undefined) return step.asked;
  return current && step.done ? current.picture[0] + comparedPosition(current.picture, current.done) : -1;
}

/**
 * The earlier rows share the height that is left, down to bars of colour.
 * @param {Timeline} timeline @param {Step} step @param {HTMLElement} box
 */
export function drawAlignments(timeline, step, box) {
  const [current, ...all] = alignmentsUpTo(timeline, step);
  const focus = focusOf(timeline, step, current);
  const middle = focus < 0 && current ? current.picture[0] : focus;
  const label = rems(2.9);
  const width = box.offsetWidth - label - 1;
  const cell = cellSize(timeline, width, box.offsetHeight);
  // A row that has scrolled out of view would only take room.
  const leftmost = Math.min(middle - 0.6 * width / cell, timeline.text.length - width / cell);
  const earlier = all.filter(({ picture: [shift, length] }) => shift + length > leftmost);
  const end = Math.max(timeline.text.length, Math.floor(width / cell));
  const span = { first: Math.max(middle - LETTERS_AROUND, 0), end: Math.min(end, middle + LETTERS_AROUND), focus };

  const rows = drawText(timeline, step, current, span, cell);
  if (current) rows.push(drawRow("current", "P", cell, patternCells(timeline, current, span)));
  const room = box.clientHeight - 2 * cell - RULER_HEIGHT - 6;
  const height = clamp(Math.floor(4 * room / earlier.length) / 4, 2, cell * 0.8);
  for (const alignment of earlier.slice(0, Math.floor(room / height))) {
    rows.push(drawRow(height < SMALLEST_ROW_WITH_LETTERS ? "earlier thin" : "earlier",
      `s=${alignment.picture[0]}`, height, patternCells(timeline, alignment, { ...span, focus: -1 })));
  }
  const picture = make("div", "", ...rows);
  picture.style.setProperty("--cell", `${cell}px`);
  picture.style.setProperty("--label", `${label}px`);
  return picture;
}

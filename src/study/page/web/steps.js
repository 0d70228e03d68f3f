// A frame has all the comparisons with the pattern in one place. The page shows them one by one.
import { activeStates } from "./data.js";
import { counted } from "./elements.js";

/**
 * @typedef {import("./data.js").Frame} Frame
 * @typedef {import("./data.js").Picture} Picture
 *
 * @typedef {object} Step what a panel shows
 * @property {number} number
 * @property {number} index of the frame, or -1 before the first
 * @property {number} done how many of its comparisons have been made
 * @property {boolean} isLast of the frame's steps
 * @property {string} heading
 * @property {string} words
 * @property {string} line
 * @property {[name: string, value: string][]} variables
 * @property {import("./data.js").Cell[]} cells
 * @property {number[]} active states
 * @property {[from: number, to: number][]} taken edges
 * @property {number} comparisons
 * @property {number} found
 * @property {string} [summary] once something is finished
 * @property {number} [asked] the offset of a letter that a question is about
 * @property {boolean} [isRight] the answer that the words explain
 * @property {Set<number>} [withheld] while tables are filled in, the frames of answers still to come
 * @property {boolean} [hidesPicture] since that would give an answer away
 */

/**
 * Where in the pattern a comparison is, from 0.
 * @param {Picture} picture @param {number} done
 */
export function comparedPosition([, length, known, , isFromRight], done) {
  return isFromRight ? length - known - done : known + done - 1;
}

/** @param {number[]} path @returns {[number, number][]} */
export function edgesOf(path) {
  return path.slice(1).map((state, i) => [path[i], state]);
}

const MAX_LISTED_OCCURRENCES = 20;

export class Timeline {
  /**
   * @param {import("./data.js").Lesson} lesson @param {import("./data.js").Recording} recording
   * @param {boolean} isSearch or else the building of tables
   */
  constructor(lesson, recording, isSearch) {
    this.lesson = lesson;
    this.recording = recording;
    this.isSearch = isSearch;
    /** The number of the text's first letter. */
    this.origin = isSearch ? 0 : 1;
    this.text = isSearch ? lesson.text : lesson.patterns[0];
    this.frames = isSearch ? recording.search : recording.building;
    this.length = 0;
    /** The number of each frame's last step. One that compares nothing has a step too. */
    this.ends = this.frames.map((_, i) => (this.length += Math.max(this.comparisonsIn(i), 1)));
  }

  /** @param {number} index */
  comparisonsIn(index) {
    return this.frames[index].comparisons - (index ? this.frames[index - 1].comparisons : 0);
  }

  /**
   * Of the letter that an automaton reads in a frame, from 0.
   * @param {number} index
   */
  offsetRead(index) {
    return Number(this.frames[index].variables[0][1]);
  }

  /**
   * Whether a frame goes on where the last has ended, with no shift.
   * @param {number} index
   */
  continues(index) {
    const [before, now] = [index - 1, index].map((i) => this.frames[i] && this.frames[i].picture);
    if (!before || !now || before[0] !== now[0] || before[3] >= 0) return false;
    return now[2] === before[2] + this.comparisonsIn(index - 1);
  }

  /** The numbers of the steps after which the pattern moves. */
  shifts() {
    return this.ends.filter((_, index) => !this.continues(index + 1));
  }

  /** @param {string} words */
  fromOrigin(words) {
    return words.replace(/^(occurrence at|letter) (\d+)/gm,
      (_, name, offset) => `${name} ${Number(offset) + this.origin}`);
  }

  /** @param {Frame} frame @param {number} done @returns {[string, string][]} */
  variablesAt(frame, done) {
    return frame.variables.map(([name, first, change, isOffset]) => {
      const more = change * Math.max(done - 1, 0) + isOffset * this.origin;
      return [name, more ? String(Number(first) + more) : first];
    });
  }

  /** @returns {Step} */
  start() {
    const idle = this.isSearch ? "The text is too short for a step." : "It needs no table.";
    return { number: 0, index: -1, done: 0, isLast: true, heading: "start", line: "start",
      words: this.length ? "Press Step or Play." : idle, variables: [], cells: [],
      active: this.isSearch ? [0] : [], taken: [], comparisons: 0, found: 0 };
  }

  /**
   * The end of a frame, with its outcome.
   * @param {number} index @returns {Step}
   */
  endOf(index) {
    if (index < 0) return this.start();
    const frame = this.frames[index];
    const done = this.comparisonsIn(index);
    const active = activeStates(frame);
    const words = [frame.preface, frame.words, frame.rule].join("");
    return { number: this.ends[index], index, done, isLast: true, line: frame.line,
      heading: this.fromOrigin(frame.heading), words: this.fromOrigin(words),
      variables: this.variablesAt(frame, done), cells: frame.cells, active,
      taken: frame.active === undefined ? edgesOf(frame.path)
        : active.map((state) => [Math.max(state - 1, 0), state]),
      comparisons: frame.comparisons, found: frame.found };
  }

  /**
   * All but a frame's last comparison match.
   * @param {number} index @param {number} done @returns {Step}
   */
  within(index, done) {
    const frame = this.frames[index];
    const picture = /** @type {Picture} */ (frame.picture);
    const end = this.endOf(index);
    const position = comparedPosition(picture, done);
    const offset = picture[0] + position;
    const other = `${this.isSearch ? "T" : "P"}[${offset + this.origin}]`;
    const words = done ? `match: P[${position + 1}] = ${other} = '${this.text[offset]}'` : "";
    return { ...end, number: end.number - end.done + done, done, isLast: false, line: "match",
      words: (frame.preface || "") + words, variables: this.variablesAt(frame, done), cells: [],
      active: [position + 1], taken: [[position, position + 1]],
      comparisons: frame.comparisons - end.done + done,
      found: index ? this.frames[index - 1].found : 0 };
  }

  /**
   * Past the end, it is the last.
   * @param {number} number @returns {Step}
   */
  at(number) {
    const index = this.ends.findIndex((end) => end >= number);
    if (!number || index < 0) return this.endOf(number ? this.frames.length - 1 : -1);
    const left = this.ends[index] - number;
    return left ? this.within(index, this.comparisonsIn(index) - left) : this.endOf(index);
  }

  /** What all the steps come to. */
  summary() {
    const { frames, lesson, text, origin } = this;
    const comparisons = counted(frames.length ? frames[frames.length - 1].comparisons : 0, "comparison");
    if (!this.isSearch) return `The tables are finished, after ${comparisons}.`;
    const found = frames.flatMap(({ occurrences = [] }) => occurrences).sort((a, b) => a[0] - b[0]);
    const places = found.slice(0, MAX_LISTED_OCCURRENCES).map(([start, length]) =>
      `${start + origin}${lesson.patterns.length > 1 ? ` (${text.slice(start, start + length).join("")})` : ""}`);
    if (found.length > places.length) places.push(`and ${found.length - places.length} more`);
    return `The search is finished: ${comparisons}, ${counted(found.length, "occurrence")}` +
      `${found.length ? `, at ${places.join(", ")}` : ""}.`;
  }

  /**
   * The frames whose outcome is known at a step.
   * @param {Step} step
   */
  framesUpTo(step) {
    return this.frames.slice(0, step.index + Number(step.isLast));
  }
}

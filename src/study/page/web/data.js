// What kmpgrep has recorded. Nothing in these scripts searches or computes a table.

/**
 * Numbers that may not fit a double are strings.
 * @typedef {[value: string, reason?: string]} Entry
 * @typedef {{name: string, columns: "position" | "letter" | "state", byLetter: boolean,
 *            entries: Entry[][]}} Table
 * @typedef {[table: string, row: number, column: number]} Cell
 * @typedef {[shift: number, length: number, known: number, failed: number,
 *            isFromRight: number]} Picture
 * @typedef {[name: string, first: string, change: number, isOffset: number]} Variable
 * @typedef {"shift" | "comparisons" | "hash" | "state" | "states"} Question
 * @typedef {{kind: "forward" | "backward" | "failure", from: number, to: number,
 *            letters?: string}} Edge
 * @typedef {{final: number, output: string}} FinalState
 *
 * @typedef {object} Frame see traces/frame.h
 * @property {string} heading
 * @property {string} line
 * @property {number} comparisons
 * @property {number} found
 * @property {string} [preface]
 * @property {string} [words]
 * @property {string} [rule]
 * @property {Picture} [picture]
 * @property {[start: number, length: number][]} [occurrences]
 * @property {[Question, string]} [question] with its answer
 * @property {string} [clue]
 * @property {Variable[]} variables
 * @property {Cell[]} cells
 * @property {string | true} [fills] the first cell with a value, or else for good
 * @property {number[]} path
 * @property {string} [active] a bit for each state from 1 on, in hex digits from the lowest
 *
 * @typedef {{name: string, tables: Table[], parameters?: string, automaton: (Edge | FinalState)[],
 *            building: Frame[], search: Frame[]}} Recording
 * @typedef {{source: string, text: string[], patterns: string[][], letters: string[],
 *            opening: string[], algorithms: Recording[]}} Lesson
 * @typedef {[m: number, comparisons: number, nanoseconds: number]} Point
 * @typedef {{name: string, points: Point[]}} Curve
 * @typedef {{source: string, textLength: number, curves: Curve[]}} Sweep
 */

/** As a cell's row or column. */
export const EVERY = -1;

/** The state of mp and kmp that passes over a letter. */
export const SKIP = -1;

/** @param {Cell} cell @param {string} table @param {number} row @param {number} column */
export function covers(cell, table, row, column) {
  return cell[0] === table && [row, EVERY].includes(cell[1]) && [column, EVERY].includes(cell[2]);
}

/**
 * The states that a frame leaves active.
 * @param {Frame} frame
 */
export function activeStates(frame) {
  if (frame.active === undefined) return frame.path.slice(-1);
  const states = [0];
  [...frame.active].forEach((digit, place) => {
    for (let bit = 0; bit < 4; bit++) {
      if (parseInt(digit, 16) >> bit & 1) states.push(4 * place + bit + 1);
    }
  });
  return states;
}

// Practice: the student fills in the tables. The reasons are the recorded steps of building them.
import { byId, make } from "./elements.js";
import { DEFINITIONS } from "./pseudocode.js";
import { columnLabel, drawTablesWith, lastFilling, rowLabel } from "./tables.js";

/**
 * @typedef {object} Blank
 * @property {import("./data.js").Table} table
 * @property {string} answer
 * @property {number} index of the frame that gives it
 * @property {HTMLElement} cell
 * @property {HTMLInputElement} input
 * @property {boolean} [wasRight] at the first try
 */

export class FillIn {
  /** @param {import("./panel.js").Panel} panel */
  constructor(panel) {
    this.panel = panel;
    /** @type {Blank[]} */
    this.blanks = [];
    /** @type {import("./steps.js").Step} */
    this.shown = { ...panel.timeline.start(), words: "This algorithm has no table to fill in." };
    panel.drawsTables = false;
    panel.tables.replaceChildren(drawTablesWith(panel.timeline, [], (table, row, column) =>
      this.makeCell(table, row, column)));
    if (this.blanks.length) this.shown.words = "Type a number into a cell, press Enter, and see why.";
    byId("question").textContent = this.blanks.length ? DEFINITIONS[this.blanks[0].table.name] : "";
  }

  /**
   * An entry that no step fills is given.
   * @param {import("./data.js").Table} table @param {number} row @param {number} column
   */
  makeCell(table, row, column) {
    const { lesson, frames } = this.panel.timeline;
    const answer = table.values[row][column];
    const index = lastFilling(frames, table, row, column);
    if (index < 0) return make("td", "known", answer);
    const input = document.createElement("input");
    const blank = { table, answer, index, input, cell: make("td", "", input) };
    // As many digits as any entry has, so that the box tells nothing about this one.
    const digits = table.values.flat().reduce((most, value) => Math.max(most, value.length), 1);
    input.inputMode = "numeric";
    input.setAttribute("aria-label", `${rowLabel(lesson, table, row)} at ${columnLabel(lesson, table, column)}`);
    input.style.setProperty("--digits", `${digits + 0.8}ch`);
    input.onfocus = () => { byId("question").textContent = DEFINITIONS[table.name]; };
    input.onchange = () => this.check(blank);
    input.oninput = () => input.value.trim().length >= digits && this.check(blank);
    this.blanks.push(blank);
    return blank.cell;
  }

  /**
   * With the fallbacks on the way to the entry.
   * @param {Blank} blank
   */
  reasonFor({ index }) {
    const { frames } = this.panel.timeline;
    let first = index;
    while (first && !frames[first - 1].fills) first--;
    return frames.slice(first, index + 1).map(({ words = "" }) => words.trim().replace(/\n/g, "; ")).join("\n");
  }

  /** @param {Blank} blank */
  check(blank) {
    const typed = blank.input.value.trim().replace(/^0+(?=\d)/, "");
    if (!typed || blank.input.readOnly) return;
    const isRight = typed === blank.answer;
    if (blank.wasRight === undefined) blank.wasRight = isRight;
    blank.cell.className = isRight ? "good" : "bad";
    blank.input.readOnly = isRight;
    const name = blank.input.getAttribute("aria-label");
    const untried = this.blanks.filter(({ wasRight }) => wasRight === undefined);
    this.shown = { ...this.panel.timeline.endOf(blank.index), isRight,
      withheld: new Set(untried.map(({ index }) => index)),
      words: `${name} is ${blank.answer}: ${this.reasonFor(blank)}` };
    this.show();
    const later = [...this.blanks.slice(this.blanks.indexOf(blank)), ...this.blanks];
    const next = later.find(({ input }) => !input.readOnly);
    if (next && document.activeElement === blank.input) {
      next.input.focus();
      next.input.select();
    }
  }

  show() {
    const done = this.blanks.filter(({ input }) => input.readOnly).length;
    const right = this.blanks.filter(({ wasRight }) => wasRight).length;
    byId("score").textContent = `${done} of ${this.blanks.length} filled, ${right} at the first try`;
    this.panel.show(this.shown);
  }

  stop() {
    for (const { input } of this.blanks) input.onchange = null;
  }
}

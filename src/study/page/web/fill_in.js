// Practice: the student fills in the tables, and is told why each entry has its value.
import { asNumber, onSubmit, showOutcome } from "./answers.js";
import { byId, make, typeset } from "./elements.js";
import { DEFINITIONS } from "./pseudocode.js";
import { columnLabel, drawTablesWith, lastFilling, rowLabel } from "./tables.js";

/**
 * @typedef {object} Blank
 * @property {import("./data.js").Table} table
 * @property {string} answer
 * @property {string | undefined} reason
 * @property {number} index of the frame that gives it
 * @property {HTMLElement} cell
 * @property {HTMLInputElement} input
 * @property {string} [judged] the last answer
 * @property {boolean} [wasRight] at the first try
 */

/** @param {Blank} blank */
function isOpen({ input }) {
  return !input.readOnly;
}

/** @param {Blank[]} blanks */
function firstTries(blanks) {
  return blanks.filter(({ wasRight }) => wasRight).length;
}

export class FillIn {
  /** @param {import("./panel.js").Panel} panel */
  constructor(panel) {
    this.panels = [panel];
    /** @type {Blank[]} */
    this.blanks = [];
    /** @type {import("./steps.js").Step} */
    this.shown = { ...panel.timeline.start(), words: "This algorithm has no table to fill in." };
    panel.drawsTables = false;
    panel.tables.replaceChildren(drawTablesWith(panel.timeline, [], (table, row, column) =>
      this.makeCell(table, row, column)));
    /** @type {Blank | undefined} */
    this.current = this.blanks[0];
    this.isActive = false;
    if (this.current) this.shown.words = "Type a number into a cell, press Enter or Check, and see why.";
  }

  /**
   * An entry that no step fills is given.
   * @param {import("./data.js").Table} table @param {number} row @param {number} column
   */
  makeCell(table, row, column) {
    const { lesson, frames } = this.panels[0].timeline;
    const [answer, reason] = table.entries[row][column];
    const index = lastFilling(frames, table, row, column);
    if (index < 0) return make("td", "known", answer);
    const input = document.createElement("input");
    const blank = { table, answer, reason, index, input, cell: make("td", "", input) };
    // As many digits as any entry has, so that the box tells nothing about this one.
    const digits = table.entries.flat().reduce((most, [value]) => Math.max(most, value.length), 1);
    input.inputMode = "numeric";
    input.autocomplete = "off";
    input.setAttribute("aria-label", `${rowLabel(lesson, table, row)} at ${columnLabel(lesson, table, column)}`);
    input.style.setProperty("--digits", `${digits + 0.8}ch`);
    input.onfocus = () => this.moveTo(blank);
    // A cell that is still the active one has lost the focus only to another window.
    input.onblur = () => { if (this.isActive && document.activeElement !== input) this.judge(blank); };
    input.onkeydown = (event) => { if (event.key === "Enter") this.submit(); };
    this.blanks.push(blank);
    return blank.cell;
  }

  /** @param {Blank | undefined} blank */
  moveTo(blank) {
    this.current = blank;
    byId("question").textContent = blank ? DEFINITIONS[blank.table.name] : "";
  }

  /**
   * Without one of its own, it is the frames that build the entry, with their fallbacks.
   * @param {Blank} blank
   */
  reasonFor({ reason, index }) {
    const { frames } = this.panels[0].timeline;
    let first = index;
    while (first && !frames[first - 1].fills) first--;
    return reason ||
      frames.slice(first, index + 1).map(({ words = "" }) => words.trim().replace(/\n/g, "; ")).join("\n");
  }

  /** @param {Blank} blank */
  summaryAfter({ table }) {
    const own = this.blanks.filter((blank) => blank.table === table);
    if (own.some(isOpen)) return "";
    const isAll = own.length < this.blanks.length && !this.blanks.some(isOpen);
    const blanks = isAll ? this.blanks : own;
    return `${isAll ? "All the tables are" : `The table ${typeset(table.name)} is`} finished: ` +
      `${firstTries(blanks)} of ${blanks.length} right at the first try.`;
  }

  /** @param {Blank} blank */
  judge(blank) {
    const typed = asNumber(blank.input.value);
    if (typed === undefined && blank.input.value.trim()) showOutcome("Type a whole number.");
    if (typed === undefined || typed === blank.judged) return;
    const isRight = typed === blank.answer;
    if (blank.wasRight === undefined) blank.wasRight = isRight;
    blank.judged = typed;
    blank.cell.className = isRight ? "good" : "bad";
    blank.input.readOnly = isRight;
    const untried = this.blanks.filter(({ wasRight }) => wasRight === undefined);
    this.shown = { ...this.panels[0].timeline.endOf(blank.index), isRight, summary: this.summaryAfter(blank),
      withheld: new Set(untried.map(({ index }) => index)),
      words: `${blank.input.getAttribute("aria-label")} is ${blank.answer}: ${this.reasonFor(blank)}` };
    this.show();
    showOutcome(isRight ? "Right" : "No", isRight);
  }

  /** Judges the current cell, and goes on to the next unless it has to be typed again. */
  submit() {
    if (!this.current) return;
    this.judge(this.current);
    const next = [...this.blanks.slice(this.blanks.indexOf(this.current)), ...this.blanks].find(isOpen);
    if (!next) return;
    next.input.focus();
    next.input.select();
  }

  start() {
    this.isActive = true;
    byId("answer").hidden = true;
    byId("check").hidden = !this.blanks.length;
    byId("check").textContent = "Check";
    onSubmit(() => this.submit());
    showOutcome("");
    this.moveTo(this.current);
  }

  show() {
    const done = this.blanks.filter((blank) => !isOpen(blank)).length;
    byId("score").textContent = `${done} of ${this.blanks.length} filled, ${firstTries(this.blanks)} at the first try`;
    this.panels[0].show(this.shown);
  }

  stop() {
    this.isActive = false;
    onSubmit(null);
  }
}

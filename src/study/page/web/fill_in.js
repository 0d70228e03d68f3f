// Practice: the student fills in the tables, and is told why each entry has its value.
import { asNumber, onSubmit, pinReason, showOutcome } from "./answers.js";
import { covers } from "./data.js";
import { byId, make } from "./elements.js";
import { DEFINITIONS } from "./pseudocode.js";
import { columnLabel, drawTablesWith, lastFilling, rowLabel } from "./tables.js";
import { typeset } from "./words.js";

/**
 * @typedef {object} Blank
 * @property {import("./data.js").Table} table
 * @property {number} row
 * @property {number} column
 * @property {string} answer
 * @property {string | undefined} reason
 * @property {number} index of the frame that gives it
 * @property {HTMLElement} cell
 * @property {HTMLInputElement} input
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
    this.shown = { ...panel.timeline.start(), withheld: new Set(), words: "This algorithm has no table to fill in." };
    panel.drawsTables = false;
    panel.tables.replaceChildren(drawTablesWith(panel.timeline, [], (table, row, column) =>
      this.makeCell(table, row, column)));
    /** @type {Blank | undefined} */
    this.current = this.blanks[0];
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
    const blank = { table, row, column, answer, reason, index, input, cell: make("td", "", input) };
    // As many digits as any entry has, so that the box tells nothing about this one.
    const digits = table.entries.flat().reduce((most, [value]) => Math.max(most, value.length), 1);
    input.inputMode = "numeric";
    input.autocomplete = "off";
    input.setAttribute("aria-label", `${rowLabel(lesson, table, row)} at ${columnLabel(lesson, table, column)}`);
    input.style.setProperty("--digits", `${digits + 0.8}ch`);
    input.onfocus = () => this.moveTo(blank);
    input.oninput = () => { blank.cell.className = ""; };
    input.onkeydown = (event) => { if (event.key === "Enter") this.submit(blank); };
    this.blanks.push(blank);
    return blank.cell;
  }

  /** @param {Blank | undefined} blank */
  moveTo(blank) {
    this.current = blank;
    byId("question").textContent = blank ? DEFINITIONS[blank.table.name] : "";
    pinReason(this.panels[0].words);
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
    if (typed === undefined) return;
    const isRight = typed === blank.answer;
    if (blank.wasRight === undefined) blank.wasRight = isRight;
    blank.cell.className = isRight ? "good" : "bad";
    blank.input.readOnly = isRight;
    const untried = this.blanks.filter(({ wasRight }) => wasRight === undefined);
    const step = this.panels[0].timeline.endOf(blank.index);
    // A step's variables hold the values of other entries, and its picture shows those that it reads.
    const hidesPicture = untried.some(({ table, row, column }) =>
      step.cells.slice(1).some((cell) => covers(cell, table.name, row, column)));
    this.shown = { ...step, isRight, summary: this.summaryAfter(blank), variables: [], hidesPicture,
      withheld: new Set(untried.map(({ index }) => index)),
      words: `${blank.input.getAttribute("aria-label")} is ${blank.answer}: ${blank.reason}` };
    this.show();
    showOutcome(isRight ? "Right" : "No", isRight);
  }

  /** Judges all that has been typed. It ends with the first wrong answer, so that its reason stays. */
  check() {
    const typed = this.blanks.filter(({ input, cell }) => input.value.trim() && !cell.className);
    const last = typed.find(({ input, answer }) => asNumber(input.value) !== answer) || typed.pop() || this.current;
    typed.filter((blank) => blank !== last).forEach((blank) => this.judge(blank));
    if (last) this.submit(last);
  }

  /**
   * Judges a cell, and goes on to the next unless it has to be typed again.
   * @param {Blank} blank
   */
  submit(blank) {
    this.judge(blank);
    const next = [...this.blanks.slice(this.blanks.indexOf(blank)), ...this.blanks].find(isOpen);
    if (!next) return;
    next.input.focus();
    next.input.select();
    next.input.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  hasAnswers() {
    return this.blanks.some(({ input }) => input.value);
  }

  start() {
    byId("answer").hidden = true;
    byId("check").hidden = !this.blanks.length;
    byId("check").textContent = "Check";
    onSubmit(() => this.check());
    showOutcome("");
    this.moveTo(this.current);
  }

  show() {
    const done = this.blanks.filter((blank) => !isOpen(blank)).length;
    byId("score").textContent = `${done} of ${this.blanks.length} filled, ${firstTries(this.blanks)} at the first try`;
    this.panels[0].show(this.shown);
    pinReason(this.panels[0].words);
  }

  stop() {
    onSubmit(null);
  }
}

// One algorithm at one step, with all its parts.
import { drawAlignments } from "./alignments.js";
import { drawAutomaton } from "./automaton.js";
import { fit, follow, offerToKeys, stripsOf } from "./boxes.js";
import { counted, make } from "./elements.js";
import { aboutOf, drawPseudocode } from "./pseudocode.js";
import { drawTables } from "./tables.js";
import { isolated, typeset } from "./words.js";

/** @typedef {import("./steps.js").Step} Step */

const MAX_ROWS_OF_LOW_TABLES = 6;
const MAX_PATTERNS_OF_LOW_TRIE = 5;

export class Panel {
  /** @param {import("./steps.js").Timeline} timeline */
  constructor(timeline) {
    const { recording, lesson, isSearch } = timeline;
    this.timeline = timeline;
    this.place = make("span", "place");
    this.count = make("span", "count");
    this.alignments = make("div", "box alignments");
    this.words = make("div", "box words");
    this.code = make("div", "box code");
    this.tables = make("div", "box tables");
    this.automaton = make("div", "box automaton");
    this.words.setAttribute("aria-live", "polite");
    // After a click the arrows should go on stepping, which scrolls this box too.
    this.alignments.onclick = () => this.alignments.blur();
    this.tables.hidden = !recording.tables.length;
    this.automaton.hidden = !recording.automaton.length;
    this.alignments.hidden = !isSearch && lesson.patterns.length > 1;
    /** Practice puts tables of its own there. */
    this.drawsTables = true;

    this.about = make("span", "about", isolated(aboutOf(recording)));
    this.summary = make("span", "summary");
    const header = make("header", "", make("h2", "", recording.name), this.place, this.count, this.about, this.summary);
    this.element = make("section", "panel", header, this.alignments, this.words, this.tables,
      this.automaton, this.code);
    this.element.classList.toggle("no-tables", this.tables.hidden);
    this.element.classList.toggle("no-automaton", this.automaton.hidden);
    this.element.classList.toggle("no-text", this.alignments.hidden);
    this.element.classList.toggle("building", !isSearch && !this.tables.hidden);
    const rows = recording.tables.reduce((sum, { entries }) => sum + entries.length, 0);
    this.element.classList.toggle("tall-tables", rows > MAX_ROWS_OF_LOW_TABLES);
    this.element.classList.toggle("trie", lesson.patterns.length > 1);
    this.element.classList.toggle("tall-trie", lesson.patterns.length > MAX_PATTERNS_OF_LOW_TRIE);
  }

  /** @param {Step} step */
  showHeader(step) {
    const found = this.timeline.isSearch ? `, ${counted(step.found, "occurrence")}` : "";
    this.place.textContent = `step ${step.number} of ${this.timeline.length}: ${typeset(step.heading)}`;
    this.count.textContent = counted(step.comparisons, "comparison") + found;
    this.summary.textContent = isolated(step.summary || "");
    this.summary.hidden = !step.summary;
    // The summary takes that line's place, unless the line has rk's base and modulus.
    this.about.hidden = Boolean(step.summary) && !this.timeline.recording.parameters;
  }

  /** @param {Step} step */
  showWords({ words, isRight }) {
    const verdict = isRight === undefined ? ""
      : make("span", `verdict ${isRight ? "good" : "bad"}`, isRight ? "Right." : "No.");
    this.words.replaceChildren(make("div", "", verdict, typeset(words).trim()));
    fit(this.words, 1.2);
  }

  /** @param {Step} step */
  showTables(step) {
    const before = stripsOf(this.tables).map((strip) => ({ left: strip.scrollLeft, hadFocus: strip.matches(":focus") }));
    if (this.drawsTables) this.tables.replaceChildren(drawTables(this.timeline, step));
    fit(this.tables, 1.6);
    offerToKeys(this.tables);
    stripsOf(this.tables).forEach((strip, i) => {
      const { left = 0, hadFocus = false } = before[i] || {};
      if (hadFocus) strip.focus({ preventScroll: true });
      strip.scrollLeft = left;
      follow(strip, ".lit", ".main");
    });
  }

  /**
   * The element must be in the page, since parts take their size from it.
   * @param {Step} step
   */
  show(step) {
    const { timeline, alignments, code, automaton } = this;
    this.showHeader(step);
    this.showWords(step);
    code.replaceChildren(drawPseudocode(timeline, step));
    fit(code, 1.35);
    this.showTables(step);
    if (!automaton.hidden) automaton.replaceChildren(...drawAutomaton(timeline, step, automaton));
    if (!alignments.hidden) alignments.replaceChildren(drawAlignments(timeline, step, alignments));
    follow(alignments, ".now, .leaves, .enters", ".now", ".enters", ".current > :nth-child(2)");
    [alignments, this.words, code].forEach(offerToKeys);
  }
}

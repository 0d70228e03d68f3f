// Practice: the student says what the search does next, and then sees it.
import { asNumber, onSubmit, pinReason, showOutcome } from "./answers.js";
import { activeStates } from "./data.js";
import { byId } from "./elements.js";
import { edgesOf } from "./steps.js";
import { isolated } from "./words.js";

/**
 * @typedef {import("./steps.js").Step} Step
 * @typedef {import("./steps.js").Timeline} Timeline
 * @typedef {(timeline: Timeline, index: number) => [question: string, shown: Step]} Asker
 */

/**
 * The comparisons are made, and the rule is held back.
 * @type {Asker}
 */
function askForShift(timeline, index) {
  const { words = "", path, occurrences } = timeline.frames[index];
  const reached = path.slice(0, occurrences ? 2 : 1);
  return ["By how many letters does the pattern shift now?",
    { ...timeline.endOf(index), words: timeline.fromOrigin(words), line: "", cells: [],
      active: reached.slice(-1), taken: edgesOf(reached) }];
}

/**
 * The pattern is in its new place, and nothing is compared yet.
 * @type {Asker}
 */
function askAboutWindow(timeline, index) {
  const before = timeline.endOf(index - 1);
  const step = { ...timeline.within(index, 0), number: before.number, line: "", words: "" };
  const hash = before.variables.find(([name]) => name === "t");
  step.variables = step.variables.filter(({ 0: name }) => name === "s" || name === "p");
  if (timeline.recording.name !== "rk") return ["How many comparisons does this shift take?", step];
  step.words = (hash ? `The last window’s hash was ${hash[1]}.\n` : "") + timeline.frames[index].clue;
  return ["What is the hash of this window?", step];
}

/**
 * The automaton is where the last frame has left it.
 * @type {Asker}
 */
function askForState(timeline, index) {
  const { active } = timeline.frames[index];
  const asked = timeline.offsetRead(index);
  const before = timeline.endOf(index - 1);
  const letter = `T[${asked + timeline.origin}] = '${timeline.text[asked]}'`;
  const question = active !== undefined ? `Which states are active after ${letter}?`
    : timeline.recording.name === "ac" ? `Where does one edge or failure link lead, for ${letter}?`
      : `Which state comes after ${letter}?`;
  return [question, { ...before, asked, line: "", cells: [], taken: [],
    variables: timeline.variablesAt(timeline.frames[index], 0),
    words: `Now in state${before.active.length > 1 ? "s" : ""} ${before.active.join(" ")}.` }];
}

/** @type {Record<import("./data.js").Question, Asker>} */
const ASKERS = { shift: askForShift, comparisons: askAboutWindow, hash: askAboutWindow,
  state: askForState, states: askForState };

/**
 * States come in any order, and state 0 goes without saying. Returns undefined unless all are numbers.
 * @param {string} typed
 */
function asStates(typed) {
  const states = typed.split(/[\s,;.{}]+/).filter(Boolean).map(asNumber);
  if (states.includes(undefined)) return undefined;
  return [...new Set([0, ...states.map(Number)])].sort((a, b) => a - b).join(" ");
}

export class Predict {
  /** @param {import("./panel.js").Panel} panel */
  constructor(panel) {
    this.panels = [panel];
    /** The frames that have a question. */
    this.indexes = panel.timeline.frames.flatMap(({ question }, index) => (question ? [index] : []));
    this.asked = 0;
    this.right = 0;
    /** @type {{isRight: boolean, answer: string} | undefined} */
    this.verdict = undefined;
    this.typed = "";
  }

  hasAnswers() {
    return Boolean(this.asked || this.verdict);
  }

  start() {
    byId("answer").value = this.typed;
    onSubmit(() => {
      if (this.verdict) this.goOn();
      else this.check(byId("answer").value.trim());
      byId("answer").focus();
    });
  }

  /** @param {string} typed */
  check(typed) {
    const frame = this.panels[0].timeline.frames[this.indexes[this.asked]];
    if (!typed || !frame.question) return;
    const isSet = frame.question[0] === "states";
    const answer = isSet ? activeStates(frame).join(" ") : frame.question[1];
    const given = isSet ? asStates(typed) : asNumber(typed);
    if (given === undefined) {
      showOutcome(isSet ? "Type numbers, with spaces between." : "Type a whole number.");
      byId("answer").select();
      return;
    }
    this.verdict = { isRight: given === answer, answer };
    this.right += Number(this.verdict.isRight);
    this.show();
  }

  goOn() {
    this.asked++;
    this.verdict = undefined;
    byId("answer").value = "";
    this.show();
  }

  /** @returns {[string, Step]} */
  questionAndStep() {
    const { timeline } = this.panels[0];
    const index = this.indexes[this.asked];
    const kind = index === undefined ? undefined : timeline.frames[index].question;
    if (!kind) {
      return ["That was the whole search.", { ...timeline.at(timeline.length), words: "", summary: timeline.summary() }];
    }
    const [question, shown] = ASKERS[kind[0]](timeline, index);
    if (!this.verdict) return [question, shown];
    const step = timeline.endOf(index);
    const { isRight, answer } = this.verdict;
    return [question, { ...step, isRight, words: `The answer is ${answer}: ${step.words}` }];
  }

  show() {
    const [question, step] = this.questionAndStep();
    const answered = this.asked + Number(Boolean(this.verdict));
    byId("question").textContent = isolated(question);
    byId("answer").hidden = byId("check").hidden = this.asked === this.indexes.length;
    byId("answer").readOnly = Boolean(this.verdict);
    byId("check").textContent = this.verdict ? "Next" : "Check";
    byId("score").textContent = `${this.right} of ${answered} right, ${this.indexes.length - answered} to go`;
    byId("answer").inputMode = this.panels[0].timeline.recording.name === "nfa" ? "text" : "numeric";
    if (this.verdict) showOutcome(this.verdict.isRight ? "Right" : `No, ${this.verdict.answer}`, this.verdict.isRight);
    else showOutcome("");
    this.panels[0].show(step);
    pinReason(this.panels[0].words);
  }

  stop() {
    this.typed = byId("answer").value;
    onSubmit(null);
  }
}

// The menus, which choose what the page shows of a lesson.
import { byId, onPickFrom } from "./elements.js";
import { FillIn } from "./fill_in.js";
import { Panel } from "./panel.js";
import { Player } from "./player.js";
import { Predict } from "./predict.js";
import { Timeline } from "./steps.js";

/** @typedef {import("./data.js").Lesson} Lesson */

/** @param {string} phase */
function showControlsFor(phase) {
  const isPractice = phase === "fill" || phase === "predict";
  byId("controls").hidden = byId("beside").hidden = isPractice;
  byId("practice").hidden = !isPractice;
  byId("practice").className = `bar ${phase}`;
  byId("keys").hidden = isPractice;
  byId("panels").className = isPractice ? `practice ${phase}` : "";
}

/**
 * Takes the first of the values that the menu has, or else its first choice.
 * @param {string} id @param {string[]} values
 */
function choose(id, ...values) {
  const menu = /** @type {HTMLSelectElement} */ (document.getElementById(id));
  const offered = [...menu.options].map((option) => option.value);
  menu.value = values.find((value) => offered.includes(value)) || offered[0];
}

/** @param {FocusOptions} options */
function focusAnswer(options) {
  const field = document.querySelector("#answer:not([hidden]), td > input:not([readonly])");
  if (field instanceof HTMLElement) field.focus(options);
}

export class Menus {
  /** @param {() => void} onPick */
  constructor(onPick = () => {}) {
    /** @type {Lesson | undefined} */
    this.lesson = undefined;
    /** @type {Player | FillIn | Predict | undefined} */
    this.activity = undefined;
    /**
     * By algorithm, phase and search, so that a look at something else loses no answer and no place.
     * @type {Map<string, Player | FillIn | Predict>}
     */
    this.begun = new Map();
    for (const id of ["first", "second", "phase"]) {
      onPickFrom(id, () => {
        onPick();
        this.switchActivity();
      });
    }
    byId("again").onclick = () => {
      this.begun.delete(this.key());
      this.switchActivity();
      focusAnswer({});
    };
    byId("origin").onchange = () => {
      onPick();
      this.redraw();
    };
    window.onresize = () => this.redraw();
    // Escape takes the keys back from whatever has them, so that the arrows step.
    document.addEventListener("keydown", ({ key, target, isComposing }) => {
      if (key === "Escape" && !isComposing && this.activity instanceof Player && target instanceof HTMLElement) target.blur();
    });
  }

  /** A table that is being filled in does not depend on the text. */
  key() {
    const [name, phase] = [byId("first").value, byId("phase").value];
    const { patterns, letters, text, algorithms } = /** @type {Lesson} */ (this.lesson);
    const parameters = algorithms.filter((recording) => recording.name === name).map((recording) => recording.parameters);
    return JSON.stringify([name, phase, patterns, parameters, phase === "fill" ? letters : text]);
  }

  /** @param {string} name */
  panelsFor(name) {
    const { lesson } = this;
    const isSearch = ["search", "predict"].includes(byId("phase").value);
    return !lesson ? [] : lesson.algorithms.filter((recording) => recording.name === name)
      .map((recording) => new Panel(new Timeline(lesson, recording, isSearch)));
  }

  makeActivity() {
    const phase = byId("phase").value;
    const begun = this.begun.get(this.key());
    if (begun && !(begun instanceof Player)) return begun;
    const [panel] = this.panelsFor(byId("first").value);
    if (phase === "fill") return new FillIn(panel);
    if (phase === "predict") return new Predict(panel);
    return new Player([panel, ...this.panelsFor(byId("second").value)], begun ? begun.step : 0);
  }

  switchActivity() {
    if (this.activity) this.activity.stop();
    showControlsFor(byId("phase").value);
    const activity = this.makeActivity();
    this.activity = activity;
    this.begun.set(this.key(), activity);
    byId("panels").classList.toggle("pair", activity.panels.length > 1);
    byId("panels").replaceChildren(...activity.panels.map(({ element }) => element));
    activity.start();
    this.redraw();
    // Practice is ready for typing, unless the student is typing elsewhere.
    if (!(activity instanceof Player) && document.activeElement === document.body) focusAnswer({ preventScroll: true });
  }

  redraw() {
    if (!this.activity) return;
    for (const { timeline } of this.activity.panels) {
      if (timeline.isSearch) timeline.origin = Number(byId("origin").checked);
    }
    this.activity.show();
  }

  /** Answers outlast their lesson, since the student may come back to it. */
  forgetUnanswered() {
    for (const [key, activity] of this.begun) {
      if (activity instanceof Player || !activity.hasAnswers()) this.begun.delete(key);
    }
  }

  /** Takes the lesson off the page. */
  clear() {
    if (this.activity) this.activity.stop();
    this.lesson = this.activity = undefined;
    byId("panels").replaceChildren();
    byId("menus").hidden = byId("controls").hidden = byId("practice").hidden = true;
  }

  /**
   * Returns the title.
   * @param {Lesson} lesson @param {string[]} names of the algorithms to open on @param {string} phase
   */
  show(lesson, names, phase) {
    const options = () => lesson.algorithms.map(({ name }) => new Option(name));
    this.clear();
    this.forgetUnanswered();
    this.lesson = lesson;
    byId("first").replaceChildren(...options());
    byId("second").replaceChildren(new Option("nothing", ""), ...options());
    choose("first", names[0], lesson.opening[0]);
    choose("second", names[1]);
    choose("phase", phase);
    byId("menus").hidden = false;
    this.switchActivity();
    const patterns = lesson.patterns.map((letters) => `“${letters.join("")}”`).join(", ");
    return `${patterns} in ${lesson.source}`;
  }
}

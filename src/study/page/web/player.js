// Steps through one panel, or two side by side, a comparison at a time.
import { overflows } from "./boxes.js";
import { byId, clamp } from "./elements.js";

const STEP_MILLISECONDS = 700;

/**
 * Whether the browser has a use of its own for a key: to type, to choose, to press or to scroll.
 * @param {KeyboardEvent} event
 */
function hasUsualMeaning(event) {
  const target = /** @type {Element} */ (event.target);
  if (event.altKey || event.ctrlKey || event.metaKey || target.matches("textarea, select, #hashing input")) return true;
  if (target.matches(event.key === " " ? "button, summary, #origin" : "#slider")) return true;
  const axis = event.key === "ArrowLeft" || event.key === "ArrowRight" ? "x" : "y";
  return [target.closest(".strip"), target.closest(".box, pre"), document.documentElement]
    .some((box) => box && overflows(box, axis));
}

export class Player {
  /** @param {import("./panel.js").Panel[]} panels @param {number} step to start at */
  constructor(panels, step) {
    this.panels = panels;
    this.last = Math.max(...panels.map(({ timeline }) => timeline.length));
    this.step = Math.min(step, this.last);
    this.timer = 0;
  }

  start() {
    byId("slider").max = String(this.last);
    byId("slider").oninput = () => this.goTo(Number(byId("slider").value));
    byId("back").onclick = () => this.goTo(this.step - 1);
    byId("step").onclick = () => this.goTo(this.step + 1);
    byId("shift").onclick = () => this.goTo(this.nextShift());
    byId("play").onclick = () => this.togglePlay();
    // A button that has been clicked would keep Space for itself, and the slider the arrows.
    byId("controls").onclick = ({ detail, target }) => {
      if (detail && target instanceof HTMLElement) target.blur();
    };
    document.onkeydown = (event) => this.onKey(event);
  }

  show() {
    byId("slider").value = String(this.step);
    for (const panel of this.panels) {
      const { timeline } = panel;
      const isOver = this.step >= timeline.length && timeline.length > 0;
      panel.show({ ...timeline.at(this.step), summary: isOver ? timeline.summary() : "" });
    }
  }

  stop() {
    this.pause();
    document.onkeydown = null;
  }

  pause() {
    window.clearInterval(this.timer);
    this.timer = 0;
    byId("play").textContent = "Play";
  }

  /** @param {number} step */
  moveTo(step) {
    this.step = clamp(step, 0, this.last);
    if (this.step === this.last) this.pause();
    this.show();
  }

  /** @param {number} step */
  goTo(step) {
    this.pause();
    this.moveTo(step);
  }

  togglePlay() {
    if (this.timer) {
      this.pause();
      return;
    }
    this.timer = window.setInterval(() => this.moveTo(this.step + 1), STEP_MILLISECONDS);
    byId("play").textContent = "Pause";
    this.moveTo(this.step === this.last ? 0 : this.step + 1);
  }

  /** The steps at which either algorithm shifts, in order. */
  shifts() {
    return this.panels.flatMap(({ timeline }) => timeline.shifts()).sort((a, b) => a - b);
  }

  nextShift() {
    return this.shifts().find((step) => step > this.step) || this.last;
  }

  previousShift() {
    return this.shifts().reverse().find((step) => step < this.step) || 0;
  }

  /**
   * Page Up and Page Down are what a presenter's clicker sends.
   * @param {string} key
   */
  stepFor(key) {
    if (key === "ArrowDown" || key === "PageDown") return this.nextShift();
    if (key === "ArrowUp" || key === "PageUp") return this.previousShift();
    return new Map([["ArrowLeft", this.step - 1], ["ArrowRight", this.step + 1], ["Home", 0],
      ["End", this.last]]).get(key);
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const step = this.stepFor(event.key);
    if ((step === undefined && event.key !== " ") || hasUsualMeaning(event)) return;
    if (step === undefined) this.togglePlay();
    else this.goTo(step);
    event.preventDefault();
  }
}

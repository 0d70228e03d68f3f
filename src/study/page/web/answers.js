// What both kinds of practice do with a student's answer.
import { byId } from "./elements.js";

/**
 * A whole number as kmpgrep writes it, or else undefined.
 * @param {string} typed
 */
export function asNumber(typed) {
  const parts = /^(?:\+|([-−]))?0*(\d+)$/.exec(typed.normalize("NFKC").trim());
  return parts ? (parts[1] && parts[2] !== "0" ? "-" : "") + parts[2] : undefined;
}

/**
 * Beside the button, where a student is looking.
 * @param {string} text @param {boolean} [isRight]
 */
export function showOutcome(text, isRight) {
  byId("outcome").textContent = text;
  byId("outcome").className = isRight === undefined ? "" : isRight ? "good" : "bad";
}

/**
 * On a small screen the reason stays just below the bar, and the page scrolls under both. The style
 * needs their heights for that.
 * @param {HTMLElement} reason
 */
export function pinReason(reason) {
  const { style } = document.documentElement;
  style.setProperty("--bar", `${byId("practice").offsetHeight}px`);
  style.setProperty("--reason", `${reason.offsetHeight}px`);
}

/**
 * Has Enter and the button call `submit`, but not a key that is held, or a double click's second.
 * @param {(() => void) | null} submit
 */
export function onSubmit(submit) {
  byId("practice").onsubmit = (event) => {
    event.preventDefault();
    if (submit) submit();
  };
  byId("check").onclick = (event) => event.detail < 2;
  byId("answer").onkeydown = (event) => !(event.key === "Enter" && event.repeat);
  // The focus stays where the student is typing, and so does a phone's keyboard.
  byId("check").onmousedown = () => false;
}

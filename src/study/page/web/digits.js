// The field Digits, which takes an alphabet in the ways that a course writes one.
import { range } from "./elements.js";

const RANGE = /\d[-–]\d|[a-z][-–][a-z]|[A-Z][-–][A-Z]/g;
const LIST = /^\s*\{?\s*([^\s,](?:[-–][^\s,])?(?:[\s,]+[^\s,](?:[-–][^\s,])?)+?)[\s,]*\}?\s*$/u;

/** @param {string} span such as 0-9 */
function spelledOut(span) {
  const [first, last] = [span.charCodeAt(0), span.charCodeAt(2)];
  return first < last ? String.fromCharCode(...range(first, last + 1)) : span;
}

/**
 * Takes 0123, 0-3, 0 1 2 3 and {0, 1, 2, 3} alike. A space or comma is a letter only where the
 * rest is no such list. No letter comes twice.
 * @param {string} typed
 */
export function lettersOfDigits(typed) {
  const list = LIST.exec(typed);
  const letters = (list ? list[1].replace(/[\s,]/g, "") : typed).replace(RANGE, spelledOut);
  return [...new Set(letters)].join("");
}

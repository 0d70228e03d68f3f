// The field Digits, which takes an alphabet in the ways that a course writes one.
import { range } from "./elements.js";

const ELLIPSIS = /[ ,]*(\.\.+|…|–)[ ,]*/g;
const RANGE = /\d-\d|[a-z]-[a-z]|[A-Z]-[A-Z]/g;
const PUNCTUATION = " ,{}[]";

/** @param {string} span such as 0-9 */
function spelledOut(span) {
  const [first, last] = [span.charCodeAt(0), span.charCodeAt(2)];
  return first < last ? String.fromCharCode(...range(first, last + 1)) : span;
}

/**
 * Takes 0123, 0-3, 0 1 2 3 and {0, 1, ..., 3} alike, and gives no letter twice. A space, comma or
 * bracket is a digit only if it is typed once and the search has it.
 * @param {string} typed @param {string} searched the patterns and the text
 */
export function lettersOfDigits(typed, searched) {
  const letters = [...typed.replace(ELLIPSIS, "-").replace(RANGE, spelledOut)];
  const digits = letters.filter((letter) => !PUNCTUATION.includes(letter) ||
    (searched.includes(letter) && letters.indexOf(letter) === letters.lastIndexOf(letter)));
  return [...new Set(digits)].join("");
}

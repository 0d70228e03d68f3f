// Recorded words, made fit to be shown.

const RIGHT_TO_LEFT = "[\\u0590-\\u08ff\\ufb1d-\\ufdff\\ufe70-\\ufefc\\u{10800}-\\u{10fff}\\u{1e800}-\\u{1efff}]";
const RIGHT_TO_LEFT_RUN = new RegExp(`${RIGHT_TO_LEFT}+( +${RIGHT_TO_LEFT}+)*`, "gu");
const QUOTED = /(\B'.+?'(?![\w']))/;

/**
 * Keeps letters such as Hebrew ones from turning the numbers beside them round.
 * @param {string} words
 */
export function isolated(words) {
  return words.replace(RIGHT_TO_LEFT_RUN, "\u2068$&\u2069");
}

/**
 * The signs of a textbook, and words for a δ whose states run across.
 * @param {string} words
 */
function withSigns(words) {
  return words.replace(/ -> /g, " → ").replace(/ \* /g, " · ").replace(/ - /g, " − ")
    .replace(/\bpi(?=\[|$)/g, "π").replace(/\bdelta(?=\[|$)/g, "δ")
    .replace("copy the row", "copy the column");
}

/**
 * What is in quotes is the student's own letters, which stay as they are.
 * @param {string} words
 */
export function typeset(words) {
  return isolated(words.split(QUOTED).map((part, i) => (i % 2 ? part : withSigns(part))).join(""));
}

// The playground's search as a part of its address: #a=kmp,bm&p=PATTERN&t=TEXT&show=fill.

/**
 * @typedef {{algorithms: string[], patterns: string[], text: string, phase: string,
 *            alphabet: string, modulus: string, origin: number}} Search
 */

/** @param {string} value */
function decoded(value) {
  // A stray % stands for itself.
  return value.replace(/(%[0-9a-f]{2})+/gi, (run) =>
    new TextDecoder("utf-8", { ignoreBOM: true })
      .decode(Uint8Array.from(run.split("%").slice(1), (digits) => parseInt(digits, 16))));
}

/** @param {string} value */
function encoded(value) {
  // Half of a surrogate pair has no encoding.
  return encodeURIComponent(value.replace(/\p{Surrogate}/gu, "\ufffd"));
}

/**
 * What the address leaves out comes from `usual`. Several patterns have a p each.
 * @param {string} hash @param {Search} usual @returns {Search}
 */
export function parseAddress(hash, usual) {
  /** @param {string} name */
  const valuesOf = (name) => hash.replace(/^#/, "").split("&")
    .filter((part) => part.startsWith(`${name}=`)).map((part) => decoded(part.slice(name.length + 1)));
  const [[algorithms], patterns, [text], [phase], [alphabet = ""], [modulus = ""], [from]] =
    ["a", "p", "t", "show", "alphabet", "modulus", "from"].map(valuesOf);
  return { algorithms: algorithms ? algorithms.toLowerCase().split(",") : usual.algorithms,
    patterns: patterns.length ? patterns : usual.patterns, text: text === undefined ? usual.text : text,
    phase: phase || "search", alphabet, modulus, origin: Number(from === "1") };
}

/** @param {Search} search */
export function addressOf({ algorithms, patterns, text, phase, alphabet, modulus, origin }) {
  const optional = Object.entries({ show: phase === "search" ? "" : phase, alphabet, modulus, from: origin ? "1" : "" })
    .filter(([, value]) => value).map(([name, value]) => `${name}=${encoded(value)}`);
  return [`#a=${algorithms.map(encoded).join(",")}`, ...patterns.map((pattern) => `p=${encoded(pattern)}`),
    `t=${encoded(text)}`, ...optional].join("&");
}

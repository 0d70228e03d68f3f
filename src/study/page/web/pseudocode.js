// The text that goes with each algorithm and table: a line about it, and pseudocode.
import { make } from "./elements.js";

/** @type {Record<string, string>} */
const ABOUT = {
  naive: "Tries every shift, and compares from the left.",
  mp: "Morris-Pratt, with q ← π[q]. This is the “KMP” of Cormen and of most courses.",
  kmp: "Unlike mp, skips borders that must fail again. A textbook’s “KMP” is often mp.",
  dfa: "The automaton has worked out every fallback in advance: one look-up a letter.",
  nfa: "Shift-And keeps every prefix of P that ends here, as one bit each.",
  bm: "Boyer-Moore compares from the right, and takes the longer of two shifts.",
  bm2: "Boyer-Moore, with the rightmost copy of the bad character left of the mismatch.",
  rk: "Rabin-Karp compares only where the hashes agree. Hashing is not counted.",
  ac: "Aho-Corasick is Morris-Pratt on a trie of the patterns.",
};

/** @param {import("./data.js").Recording} recording */
export function aboutOf({ name, parameters }) {
  if (!parameters) return ABOUT[name];
  const numbers = parameters.trim().replace(/\n/g, "; ").replace(/, \.\.\./, " and so on");
  return `${ABOUT[name]} With ${numbers}. By default kmpgrep has a far larger Q, so its count may be lower.`;
}

/** @type {Record<string, string>} */
export const DEFINITIONS = {
  pi: "π[q] is the length of the longest border of P[1..q]: a proper prefix that is also a suffix.",
  MP_next: "MP_next[i] is the position to compare next after a mismatch at i, or 0 to move on.",
  KMP_next: "KMP_next[i] is as MP_next[i], but passes over positions with the same letter as i.",
  suff: "suff[i] is the length of the longest common suffix of P[1..i] and P.",
  D: "D[i] is the least shift that agrees with P[i+1..m], and puts another letter where P[i] was.",
  R: "R[c] is the rightmost position of c in P, or 0.",
  S: "S[i][c] is the rightmost position of c left of i, or 0.",
  delta: "δ[q][c] is the length of the longest prefix of P that ends P[1..q] followed by c.",
  mask: "mask[c] has a 1 at each position of c in P.",
  hash: "hash[i] is P[1..i] read as a number in base d, modulo Q.",
  fail: "fail[v] is the state of the longest proper suffix of what leads to v that has a state.",
};

/**
 * After a # come the labels by which frames name a line. `test` is the comparison itself.
 * @param {number} origin the number of the text's first letter
 * @returns {Record<string, string>}
 */
function searchCode(origin) {
  const under = origin ? "T[s+i]" : "T[s+i−1]";
  const shift = origin ? "s+1" : "s";
  const inText = origin ? "j ≤ n" : "j < n";
  const eachLetter = origin ? "for j ← 1 to n" : "for j ← 0 to n−1";
  /** @param {string} table */
  const boyerMoore = (table) => `
    s ← 0                                  # start
    while s ≤ n − m
      i ← m
      while i > 0 and P[i] = ${under}      # test
        i ← i − 1                          # match report
      if i = 0
        report ${shift}; s ← s + D[1]      # report
      else c ← ${under}                    # mismatch
        s ← s + max(D[i], i − ${table}[c]) # mismatch`;
  return {
    naive: `
    for s ← 0 to n − m                     # start
      i ← 1
      while i ≤ m and P[i] = ${under}      # test
        i ← i + 1                          # match report
      if i > m: report ${shift}            # report
      go on to the next s                  # mismatch`,
    mp: `
    q ← 0; j ← ${origin}                   # start
    while ${inText}
      if P[q+1] = T[j]                     # test
        q ← q + 1; j ← j + 1               # match report
        if q = m
          report j − m; q ← π[q]           # report
      else if q > 0: q ← π[q]              # mismatch
      else j ← j + 1                       # skip`,
    kmp: `
    i ← 1; j ← ${origin}                   # start
    while ${inText}
      if P[i] = T[j]                       # test
        i ← i + 1; j ← j + 1               # match report
        if i > m
          report j − m; i ← KMP_next[i]    # report
      else i ← KMP_next[i]                 # mismatch skip
        if i = 0: i ← 1; j ← j + 1         # skip`,
    dfa: `
    q ← 0                                  # start
    ${eachLetter}
      q ← δ[q][T[j]]                       # test match report
      if q = m: report j − m + 1           # report`,
    nfa: `
    A ← {0}                                # start
    ${eachLetter}
      A ← {q + 1 for each q in A}          # match
      keep those in mask[T[j]]; add 0      # test match
      if m in A: report j − m + 1          # report`,
    bm: boyerMoore("R"),
    bm2: boyerMoore("S[i]"),
    rk: `
    p ← hash[m]                            # start
    for s ← 0 to n − m
      t ← the window’s hash, rolled on     # hash
      if t = p                             # hash
        i ← 1
        while i ≤ m and P[i] = ${under}    # test
          i ← i + 1                        # match report
        if i > m: report ${shift}          # report
        else the hit was spurious          # mismatch`,
    ac: `
    q ← 0; j ← ${origin}                   # start
    while ${inText}
      if q has an edge for T[j]            # test
        q ← its end; j ← j + 1             # match report
        report each pattern that ends q    # report
      else if q > 0: q ← fail[q]           # mismatch
      else j ← j + 1                       # skip`,
  };
}

/** @type {Record<string, string>} */
const TABLE_CODE = {
  pi: `
    π[1] ← 0                               # first
    for q ← 2 to m
      k ← π[q−1]
      repeat until π[q] is set
        if P[k+1] = P[q]                   # test
          π[q] ← k + 1                     # match
        else if k > 0: k ← π[k]            # mismatch
        else π[q] ← 0                      # none`,
  MP_next: `
    MP_next[1] ← 0                         # first
    for i ← 2 to m + 1
      MP_next[i] ← π[i−1] + 1              # set`,
  KMP_next: `
    for i ← 1 to m + 1
      k ← MP_next[i]
      if k > 0, i ≤ m and P[k] = P[i]      # test
        KMP_next[i] ← KMP_next[k]          # match
      else KMP_next[i] ← k                 # set`,
  suff: `
    suff[m] ← m                            # first
    for i ← m − 1 down to 1
      k ← what earlier entries show
      while k < i and P[i−k] = P[m−k]      # test
        k ← k + 1                          # match whole
      suff[i] ← k                          # set whole`,
  D: `
    for i ← m down to 1
      b ← longest border of P, ≤ m − i
      D[i] ← m − b                         # border
    for e ← 1 to m − 1
      i ← m − suff[e]
      D[i] ← m − e                         # copy`,
  R: `
    R[c] ← 0 for each letter c             # first
    for i ← 1 to m
      R[P[i]] ← i                          # set`,
  S: `
    S[1][c] ← 0 for each letter c          # first
    for i ← 2 to m
      S[i] ← a copy of S[i−1]              # set
      S[i][P[i−1]] ← i − 1                 # set`,
  delta: `
    δ[0] ← zeros; δ[0][P[1]] ← 1           # first
    b ← 0
    for q ← 1 to m
      δ[q] ← a copy of δ[b]                # set last
      if q < m
        δ[q][P[q+1]] ← q + 1               # set
        b ← δ[b][P[q+1]]`,
  mask: `
    mask[c] ← zeros for each letter c
    for i ← 1 to m
      bit i of mask[P[i]] ← 1              # set`,
  hash: `
    t ← 0
    for i ← 1 to m
      t ← (t · d + digit[i]) mod Q         # set
      hash[i] ← t                          # set`,
  fail: `
    for each edge u → v on c, by depth
      if u = 0: fail[v] ← 0                # first
      else k ← fail[u]
      repeat until fail[v] is set
        if k has an edge for c             # test
          fail[v] ← its end                # match
        else if k > 0: k ← fail[k]         # mismatch
        else fail[v] ← 0                   # none`,
};

/** @param {string} source @param {import("./steps.js").Step} step */
function drawLines(source, step) {
  return source.split("\n").slice(1).map((line) => {
    const [text, labels] = line.split(" # ");
    /** @param {string} label */
    const has = (label) => Boolean(labels) && labels.split(" ").includes(label);
    const looks = [has(step.line) ? "lit" : "", has("test") && step.done ? "test" : ""];
    return make("div", `line ${looks.join(" ")}`, text.slice(4).trimEnd());
  });
}

/**
 * The variables are as they are at the comparison, before the lit lines have run. Only the set A
 * is as they leave it, like the automaton beside it.
 * @param {import("./steps.js").Timeline} timeline @param {import("./steps.js").Step} step
 */
export function drawPseudocode({ recording, frames, isSearch, origin }, step) {
  const frame = frames[Math.max(step.index, 0)];
  const source = isSearch ? searchCode(origin)[recording.name]
    : frame && TABLE_CODE[frame.cells[0][0]];
  const variables = step.variables.map(([name, value]) => make("span", "", `${name} = ${value}`));
  if (isSearch && recording.name === "nfa") {
    const states = step.active.length > 8 ? [0, "…", ...step.active.slice(-6)] : step.active;
    variables.push(make("span", "", `A = {${states.join(", ")}}`));
  }
  return make("div", "", ...drawLines(source || "", step), make("div", "variables", ...variables));
}

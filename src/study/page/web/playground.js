// Starts the playground: the page of --html, with a lesson that is recorded anew as one types.
import { addressOf, parseAddress } from "./address.js";
import { byId, clamp, counted, make } from "./elements.js";
import { Menus } from "./menus.js";
import { runProgram } from "./program.js";

/** @typedef {import("./address.js").Search} Search */

/** @type {[title: string, algorithms: string, patterns: string, text: string][]} */
const EXAMPLES = [
  ["The prefix function", "mp", "ababaca", "bacbababaabcbababaca"],
  ["Where KMP beats Morris-Pratt", "mp,kmp", "aaaab", "aaacaaacaaaab"],
  ["The naive search at its worst", "naive,kmp", "aaaab", "aaaaaaaaaaaaaaab"],
  ["Boyer-Moore on DNA", "kmp,bm", "gcagagag", "gcatcgcagagagtatacagtacg"],
  ["Occurrences that overlap", "dfa", "abab", "abaabababbabab"],
  ["A spurious hit of Rabin-Karp", "rk", "ate", "a late bag of dates"],
  ["Several patterns", "ac", "he\nshe\nhis\nhers", "ushers wash his shed"],
  ["Accented letters", "bm", "été", "un étang, l’été dernier"],
];

const MAX_FIELD_ROWS = 4;
// A search of more letters takes long enough to wait for a pause in the typing.
const MAX_PROMPT_LETTERS = 300;
const PAUSE_MILLISECONDS = 300;

/** @param {number} index @returns {Search} */
function example(index) {
  const [, algorithms, patterns, text] = EXAMPLES[index];
  return { algorithms: algorithms.split(","), patterns: patterns.split("\n"), text, phase: "search",
    alphabet: "", modulus: "" };
}

/** @param {import("./data.js").Lesson} lesson */
function showCounts({ algorithms }) {
  const ends = algorithms.map(({ search }) => search[search.length - 1] || { comparisons: 0, found: 0 });
  byId("counts").replaceChildren(`${counted(ends[0].found, "occurrence")}. Comparisons:`,
    ...algorithms.map(({ name }, i) => make("span", "", `${name} `, make("b", "", String(ends[i].comparisons)))));
}

class Playground {
  /** @param {WebAssembly.Module} program */
  constructor(program) {
    this.program = program;
    /** It remembers the algorithms that were chosen, for when several patterns become one again. */
    this.search = example(0);
    this.menus = new Menus(() => this.onPick());
    this.timer = 0;
    this.turn = 0;
    byId("examples").append(...EXAMPLES.map(([title], i) => new Option(title, String(i))));
    byId("examples").onchange = () => {
      this.open(example(Number(byId("examples").value)));
      byId("examples").value = "";
      byId("examples").blur();
    };
    for (const id of ["pattern", "text", "alphabet", "modulus"]) byId(id).oninput = () => this.onInput();
    byId("text").onkeydown = (event) => {
      if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
      event.preventDefault();
      byId("text").blur();
    };
    byId("as-text").ontoggle = () => this.showTables();
    window.onhashchange = () => this.open(parseAddress(location.hash, example(0)));
  }

  /** @param {Search} search */
  open(search) {
    this.search = search;
    byId("pattern").value = search.patterns.join("\n");
    byId("text").value = search.text;
    byId("alphabet").value = search.alphabet;
    byId("modulus").value = search.modulus;
    this.onInput();
  }

  onInput() {
    const lines = byId("pattern").value.split("\n");
    const patterns = lines.filter(Boolean);
    this.search = { ...this.search, patterns: patterns.length ? patterns : [""], text: byId("text").value,
      alphabet: byId("alphabet").value, modulus: byId("modulus").value.trim() };
    const isLong = this.search.text.length + patterns.join("").length > MAX_PROMPT_LETTERS;
    byId("pattern").setAttribute("rows", String(clamp(lines.length, 1, MAX_FIELD_ROWS)));
    byId("playground").setAttribute("aria-busy", "true");
    const turn = ++this.turn;
    window.clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.draw(turn), isLong ? PAUSE_MILLISECONDS : 0);
  }

  onPick() {
    const algorithms = [byId("first").value, byId("second").value].filter(Boolean);
    this.search = { ...this.search, algorithms, phase: byId("phase").value };
    this.keepAddress();
    this.showFields();
    this.showTables();
  }

  showFields() {
    const { algorithms, alphabet, modulus, phase } = this.search;
    if (algorithms.includes("rk") || alphabet || modulus) byId("hashing").hidden = false;
    else if (!byId("hashing").contains(document.activeElement)) byId("hashing").hidden = true;
    byId("as-text").hidden = phase === "fill"; // it has the answers
  }

  keepAddress() {
    try {
      history.replaceState(null, "", addressOf(this.search));
    } catch (error) {
      // Browsers limit how often the address may change, and how long it may be.
      console.warn(error);
    }
  }

  /** @param {string} command @param {string} subject */
  run(command, subject) {
    const { alphabet, modulus, patterns } = this.search;
    // An accent that is pasted as a mark of its own is then the same as one that is typed.
    const args = [command, subject, [...new Set(alphabet.normalize())].join(""), modulus, ...patterns]
      .map((word) => word.normalize());
    return args.join("").includes("\0") ? Promise.reject(new Error("a NUL cannot be searched here"))
      : runProgram(this.program, args);
  }

  async showTables() {
    if (!byId("as-text").hasAttribute("open") || !this.menus.lesson) return;
    byId("tables-text").textContent = await this.run("tables", byId("first").value);
  }

  /** @param {string} message */
  showMessage(message) {
    byId("message").textContent = message && `${message[0].toUpperCase()}${message.slice(1).replace("--", "")}.`;
    byId("message").hidden = !message;
    byId("results").hidden = byId("key").hidden = Boolean(message);
  }

  /** @param {number} turn it gives way if a later one has begun */
  async draw(turn) {
    this.keepAddress();
    this.showFields();
    const outcome = await this.run("lesson", this.search.text).catch((error) => new Error(error.message));
    if (turn !== this.turn) return;
    this.showMessage(outcome instanceof Error ? outcome.message : "");
    if (outcome instanceof Error) {
      this.menus.clear();
    } else {
      const lesson = JSON.parse(byId("data").textContent = outcome);
      showCounts(lesson);
      document.title = `${this.menus.show(lesson, this.search.algorithms, this.search.phase)}: kmpgrep`;
      await this.showTables();
    }
    if (turn === this.turn) byId("playground").setAttribute("aria-busy", "false");
  }
}

byId("title").textContent = "String matching, step by step";
WebAssembly.compile(Uint8Array.from(atob(byId("program").textContent || ""), (byte) => byte.charCodeAt(0)))
  .then((program) => new Playground(program).open(parseAddress(location.hash, example(0))));

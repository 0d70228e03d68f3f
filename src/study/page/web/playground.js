// Starts the playground: the page of --html, with a lesson that is recorded anew as one types.
import { addressOf, parseAddress } from "./address.js";
import { overflows } from "./boxes.js";
import { lettersOfDigits } from "./digits.js";
import { byId, counted, make, onPickFrom } from "./elements.js";
import { Menus } from "./menus.js";
import { runProgram } from "./program.js";
import { isolated } from "./words.js";

/** @typedef {import("./address.js").Search} Search */

/** @type {[title: string, algorithms: string, patterns: string, text: string, alphabet?: string, modulus?: string][]} */
const EXAMPLES = [
  ["The prefix function", "mp", "ababaca", "bacbababaabcbababaca"],
  ["Where KMP beats Morris-Pratt", "mp,kmp", "aaaab", "aaacaaacaaaab"],
  ["The naive search at its worst", "naive,kmp", "aaaab", "aaaaaaaaaaaaaaab"],
  ["Boyer-Moore on DNA", "kmp,bm", "gcagagag", "gcatcgcagagagtatacagtacg"],
  ["Occurrences that overlap", "dfa", "abab", "abaabababbabab"],
  ["A spurious hit of Rabin-Karp", "rk", "26", "3141592653589793", "0-9", "11"],
  ["Several patterns", "ac", "he\nshe\nhis\nhers", "ushers wash his shed"],
  ["Accented letters", "bm", "été", "un étang, l’été dernier"],
];

const MAX_FIELD_ROWS = 4;
// A search of more letters takes long enough to wait for a pause in the typing.
const MAX_PROMPT_LETTERS = 300;
const PAUSE_MILLISECONDS = 300;

/** @param {number} index @returns {Search} */
function example(index) {
  const [, algorithms, patterns, text, alphabet = "", modulus = ""] = EXAMPLES[index];
  return { algorithms: algorithms.split(","), patterns: patterns.split("\n"), text, phase: "search",
    alphabet, modulus, origin: 0 };
}

/** @param {HTMLElement} field */
function growToFit(field) {
  let rows = 0;
  do field.setAttribute("rows", String(++rows));
  while (rows < MAX_FIELD_ROWS && overflows(field, "y"));
}

/**
 * The program's message, in the page's terms.
 * @param {Error} error
 */
function sentenceOf({ message }) {
  return isolated(`${message[0].toUpperCase()}${message.slice(1).replace(/(rk's )?--alphabet/, "Digits")}.`);
}

/** @param {KeyboardEvent} event */
function closeTablesOnEscape({ key, target }) {
  const tables = byId("as-text");
  if (key !== "Escape") return;
  if (tables.hasAttribute("open") && target instanceof Node && tables.contains(target)) byId("as-text-switch").focus();
  tables.removeAttribute("open");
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
    /** @type {Search | undefined} */
    this.lastExample = undefined;
    this.menus = new Menus(() => this.onPick());
    this.timer = 0;
    this.turn = 0;
    /** The digits and the modulus that are in use. */
    this.hashing = ["", ""];
    /** @type {Error | undefined} why those are not the ones that were typed */
    this.hashingFault = undefined;
    byId("examples").append(...EXAMPLES.map(([title], i) => new Option(title, String(i))));
    onPickFrom("examples", () => this.openExample(Number(byId("examples").value)));
    for (const id of ["pattern", "text", "alphabet", "modulus"]) {
      byId(id).oninput = () => {
        byId("examples").value = "";
        this.onInput();
      };
    }
    byId("as-text").ontoggle = () => this.showTables();
    document.addEventListener("keydown", closeTablesOnEscape);
    window.addEventListener("resize", () => this.showFields());
    window.onhashchange = () => this.openAddress();
  }

  openAddress() {
    byId("examples").value = "";
    this.open(parseAddress(location.hash, example(0)));
  }

  /**
   * Back returns to what was typed, however many examples have been picked since.
   * @param {number} index
   */
  openExample(index) {
    const followsExample = this.search === this.lastExample;
    this.keepAddress("replaceState");
    this.open({ ...example(index), origin: this.search.origin });
    this.lastExample = this.search;
    this.keepAddress(followsExample ? "replaceState" : "pushState");
  }

  /** @param {Search} search */
  open(search) {
    this.search = search;
    byId("pattern").value = search.patterns.join("\n");
    byId("text").value = search.text;
    byId("alphabet").value = search.alphabet;
    byId("modulus").value = search.modulus;
    byId("origin").checked = Boolean(search.origin);
    this.onInput();
  }

  onInput() {
    const patterns = byId("pattern").value.split("\n").filter(Boolean);
    this.search = { ...this.search, patterns: patterns.length ? patterns : [""], text: byId("text").value,
      alphabet: byId("alphabet").value, modulus: byId("modulus").value.trim() };
    const isLong = this.search.text.length + patterns.join("").length > MAX_PROMPT_LETTERS;
    this.showFields();
    byId("playground").setAttribute("aria-busy", "true");
    const turn = ++this.turn;
    window.clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.draw(turn), isLong ? PAUSE_MILLISECONDS : 0);
  }

  onPick() {
    const algorithms = [byId("first").value, byId("second").value].filter(Boolean);
    this.search = { ...this.search, algorithms, phase: byId("phase").value, origin: Number(byId("origin").checked) };
    byId("examples").value = "";
    this.keepAddress("replaceState");
    this.showFields();
    this.showMessage(undefined);
    this.showTables();
  }

  showFields() {
    const { algorithms, alphabet, modulus, phase } = this.search;
    if (algorithms.includes("rk") || alphabet || modulus) byId("hashing").hidden = false;
    else if (!byId("hashing").contains(document.activeElement)) byId("hashing").hidden = true;
    byId("as-text").hidden = phase === "fill"; // it has the answers
    [byId("pattern"), byId("text")].forEach(growToFit);
  }

  /** @param {"replaceState" | "pushState"} method */
  keepAddress(method) {
    try {
      history[method](null, "", addressOf(this.search));
    } catch (error) {
      // Browsers limit how often the address may change, and how long it may be.
      console.warn(error);
    }
  }

  /** @param {string} command @param {string} subject @param {string[]} hashing */
  run(command, subject, hashing) {
    // An accent that is pasted as a mark of its own is then the same as one that is typed.
    const args = [command, subject, ...hashing, ...this.search.patterns].map((word) => word.normalize());
    return args.join("").includes("\0") ? Promise.reject(new Error("a NUL cannot be searched here"))
      : runProgram(this.program, args);
  }

  /** Digits or a modulus that will not do are left out, so that they block no algorithm. */
  async record() {
    const { alphabet, modulus, patterns, text } = this.search;
    const digits = lettersOfDigits(alphabet.normalize(), patterns.join("") + text);
    /** @type {Error[]} */
    const faults = [];
    for (const hashing of [[digits, modulus], [digits, ""], ["", modulus], ["", ""]]) {
      const data = await this.run("lesson", text, hashing).catch((error) => { faults.push(error); });
      if (data) return { data, hashing, fault: faults[0] };
    }
    return { data: "", hashing: ["", ""], fault: faults.pop() };
  }

  async showTables() {
    if (!byId("as-text").hasAttribute("open") || !this.menus.lesson) return;
    byId("tables-text").textContent = await this.run("tables", byId("first").value, this.hashing);
  }

  /** @param {Error | undefined} refusal of the whole search */
  showMessage(refusal) {
    const showsRk = this.search.algorithms.includes("rk") && this.search.patterns.length === 1;
    byId("message").textContent = refusal ? sentenceOf(refusal)
      : this.hashingFault && showsRk ? `${sentenceOf(this.hashingFault)} So rk goes without it.` : "";
    byId("message").hidden = !byId("message").textContent;
    byId("results").hidden = byId("key").hidden = Boolean(refusal);
  }

  /** @param {number} turn it gives way if a later one has begun */
  async draw(turn) {
    this.keepAddress("replaceState");
    const { data, hashing, fault } = await this.record();
    if (turn !== this.turn) return;
    this.hashing = hashing;
    this.hashingFault = fault;
    this.showMessage(data ? undefined : fault);
    if (!data) {
      this.menus.clear();
    } else {
      const lesson = JSON.parse(byId("data").textContent = data);
      showCounts(lesson);
      document.title = `${this.menus.show(lesson, this.search.algorithms, this.search.phase)}: kmpgrep`;
      await this.showTables();
    }
    if (turn === this.turn) byId("playground").setAttribute("aria-busy", "false");
  }
}

byId("title").textContent = "String matching, step by step";
WebAssembly.compile(Uint8Array.from(atob(byId("program").textContent || ""), (byte) => byte.charCodeAt(0)))
  .then((program) => new Playground(program).openAddress());

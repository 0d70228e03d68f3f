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

/**
 * Escape closes the tables, or else leaves a field, so that the arrows step.
 * @param {KeyboardEvent} event
 */
function onEscape({ key, target, isComposing }) {
  const tables = byId("as-text");
  if (key !== "Escape" || isComposing || !(target instanceof HTMLElement)) return;
  if (tables.hasAttribute("open")) {
    tables.removeAttribute("open");
    if (tables.contains(target)) byId("as-text-switch").focus();
  } else if (target.matches("#playground :is(textarea, input)")) {
    target.blur();
  }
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
    /** @type {Error | undefined} why the digits and the modulus are not used */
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
    document.addEventListener("keydown", onEscape);
    window.onhashchange = () => this.openAddress();
  }

  openAddress() {
    byId("examples").value = "";
    this.open(parseAddress(location.hash, example(0)));
  }

  /**
   * An example gets its own place in the history, so that Back returns to what was typed.
   * @param {number} index
   */
  openExample(index) {
    this.keepAddress("replaceState");
    this.open({ ...example(index), origin: this.search.origin });
    this.keepAddress("pushState");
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
    [byId("pattern"), byId("text")].forEach(growToFit);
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
    this.menus.redraw();
    this.showTables();
  }

  showFields() {
    const { algorithms, alphabet, modulus, phase } = this.search;
    if (algorithms.includes("rk") || alphabet || modulus) byId("hashing").hidden = false;
    else if (!byId("hashing").contains(document.activeElement)) byId("hashing").hidden = true;
    byId("as-text").hidden = phase === "fill"; // it has the answers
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

  /**
   * Returns the output, or else the refusal.
   * @param {string} command @param {string} subject @param {boolean} hasHashing
   */
  async run(command, subject, hasHashing) {
    const { alphabet, modulus, patterns } = this.search;
    const hashing = hasHashing ? [lettersOfDigits(alphabet.normalize()), modulus] : ["", ""];
    // An accent that is pasted as a mark of its own is then the same as one that is typed.
    const args = [command, subject, ...hashing, ...patterns].map((word) => word.normalize());
    return args.join("").includes("\0") ? new Error("a NUL cannot be searched here")
      : runProgram(this.program, args).catch((error) => new Error(error.message));
  }

  async showTables() {
    if (!byId("as-text").hasAttribute("open") || !this.menus.lesson) return;
    byId("tables-text").textContent = String(await this.run("tables", byId("first").value, !this.hashingFault));
  }

  /** @param {Error | undefined} refusal of the whole search */
  showMessage(refusal) {
    const showsRk = this.search.algorithms.includes("rk") && this.search.patterns.length === 1;
    byId("message").textContent = refusal ? sentenceOf(refusal)
      : this.hashingFault && showsRk ? `${sentenceOf(this.hashingFault)} So rk has its usual numbers.` : "";
    byId("message").hidden = !byId("message").textContent;
    byId("results").hidden = byId("key").hidden = Boolean(refusal);
  }

  /** @param {number} turn it gives way if a later one has begun */
  async draw(turn) {
    this.keepAddress("replaceState");
    this.showFields();
    const hashed = await this.run("lesson", this.search.text, true);
    // Digits that do not suit the text must not keep the student from the other algorithms.
    const outcome = hashed instanceof Error ? await this.run("lesson", this.search.text, false) : hashed;
    if (turn !== this.turn) return;
    this.hashingFault = hashed instanceof Error ? hashed : undefined;
    this.showMessage(outcome instanceof Error ? outcome : undefined);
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
  .then((program) => new Playground(program).openAddress());

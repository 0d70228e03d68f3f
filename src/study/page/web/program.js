// Runs playground/main.c as WebAssembly. Of WASI it needs only arguments, output and exit.

const NOT_SUPPORTED = 52;
const BAD_DESCRIPTOR = 8;

class Exit extends Error {}

/**
 * @param {Uint8Array[]} words each with its NUL
 * @param {() => DataView} memory which moves as it grows
 * @param {(descriptor: number, bytes: Uint8Array) => void} write
 * @returns {Record<string, (...values: any[]) => number>}
 */
function systemCalls(words, memory, write) {
  /** @param {number} at @param {number} value */
  const store = (at, value) => memory().setUint32(at, value, true);
  /** @param {number} at */
  const load = (at) => memory().getUint32(at, true);
  return {
    args_sizes_get(count, size) {
      store(count, words.length);
      store(size, words.reduce((sum, word) => sum + word.length, 0));
      return 0;
    },
    args_get(pointers, at) {
      words.forEach((word, i) => {
        store(pointers + 4 * i, at);
        new Uint8Array(memory().buffer).set(word, at);
        at += word.length;
      });
      return 0;
    },
    fd_write(descriptor, vectors, count, written) {
      let total = 0;
      for (let at = vectors; at < vectors + 8 * count; at += 8) {
        write(descriptor, new Uint8Array(memory().buffer, load(at), load(at + 4)));
        total += load(at + 4);
      }
      store(written, total);
      return 0;
    },
    fd_close: () => 0,
    fd_prestat_get: () => BAD_DESCRIPTOR,
    proc_exit() {
      throw new Exit();
    },
  };
}

/**
 * Returns its output, or throws its message. Each run starts with fresh memory.
 * @param {WebAssembly.Module} program @param {string[]} args
 */
export async function runProgram(program, args) {
  const decoders = [1, 2].map(() => new TextDecoder());
  const [texts, encoder] = [["", ""], new TextEncoder()];
  const calls = systemCalls(["playground", ...args].map((word) => encoder.encode(`${word}\0`)),
    () => new DataView(/** @type {WebAssembly.Memory} */ (instance.exports.memory).buffer),
    (descriptor, bytes) => { texts[descriptor - 1] += decoders[descriptor - 1].decode(bytes, { stream: true }); });
  for (const { name } of WebAssembly.Module.imports(program)) calls[name] = calls[name] || (() => NOT_SUPPORTED);
  const instance = await WebAssembly.instantiate(program, { wasi_snapshot_preview1: calls });
  try {
    /** @type {() => void} */ (instance.exports._start)();
  } catch (error) {
    throw error instanceof Exit ? new Error(texts[1].replace(/^kmpgrep: /, "").trim()) : error;
  }
  return texts[0];
}

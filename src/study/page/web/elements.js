// Making elements and sizing them. Strings become text nodes, so no data can become markup.

const SMALLEST_FONT = 10.5; // pixels; what still does not fit then scrolls

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLInputElement} */ (document.getElementById(id));
}

/** @param {string} tag @param {string} className @param {(Node | string)[]} children */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/**
 * @param {string} tag @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
export function shape(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
  element.append(...children);
  return element;
}

/** @param {number} count @param {string} noun */
export function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {number} value @param {number} low @param {number} high */
export function clamp(value, low, high) {
  return Math.max(low, Math.min(value, high));
}

/**
 * From `first` up to just before `end`.
 * @param {number} first @param {number} end
 */
export function range(first, end) {
  return Array.from({ length: end - first }, (_, i) => first + i);
}

/**
 * In pixels.
 * @param {number} count
 */
export function rems(count) {
  return count * parseFloat(getComputedStyle(document.documentElement).fontSize);
}

/**
 * Recorded words in the signs of a textbook, and for a δ whose states run across.
 * @param {string} words
 */
export function typeset(words) {
  return words.replace(/ -> /g, " → ").replace(/ \* /g, " · ").replace(/ - /g, " − ")
    .replace(/\bpi(?=\[|$)/g, "π").replace(/\bdelta(?=\[|$)/g, "δ")
    .replace("copy the row", "copy the column");
}

/**
 * Gives a box the largest letters with which its content fits.
 * @param {HTMLElement} box @param {number} largest in rem
 */
export function fit(box, largest) {
  for (let size = rems(largest); ; size = Math.max(size * 0.95, SMALLEST_FONT)) {
    box.style.fontSize = `${size}px`;
    const fits = box.scrollWidth <= box.clientWidth && box.scrollHeight <= box.clientHeight;
    if (fits || size <= SMALLEST_FONT) return;
  }
}

/**
 * Scrolls a box, but not the page, to where something happens.
 * @param {HTMLElement} box @param {string} selector
 */
export function follow(box, selector) {
  const target = box.querySelector(selector);
  if (!target) return;
  const [inner, outer] = [target.getBoundingClientRect(), box.getBoundingClientRect()];
  if (inner.left < outer.left + outer.width / 3 || inner.right > outer.right - outer.width / 8) {
    box.scrollLeft += inner.left - outer.left - outer.width * 0.6;
  }
  if (inner.top < outer.top || inner.bottom > outer.bottom) {
    box.scrollTop += inner.top - outer.top - outer.height / 2;
  }
}

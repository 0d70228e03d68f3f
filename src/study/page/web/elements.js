// Making elements and sizing them. Strings become text nodes, so no data can become markup.

/** Whether the parts of a panel are one below the other, as in page.css, and perhaps for fingers. */
export function isSmallScreen() {
  return !window.matchMedia("(min-width: 900px) and (min-height: 520px)").matches;
}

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
  // In pixels. What still does not fit then scrolls. A phone zooms in on a field with less than 16.
  const smallest = !isSmallScreen() ? 10.5 : box.matches(".tables") ? 16 : 13;
  for (let size = rems(largest); ; size = Math.max(size * 0.95, smallest)) {
    box.style.fontSize = `${size}px`;
    const fits = box.scrollWidth <= box.clientWidth && box.scrollHeight <= box.clientHeight;
    if (fits || size <= smallest) return;
  }
}

/**
 * Scrolls a box, but not the page, to where something happens: from the first element that matches
 * to the last, as far as that fits.
 * @param {HTMLElement} box @param {string} selector
 */
export function follow(box, selector) {
  const targets = [...box.querySelectorAll(selector)].map((target) => target.getBoundingClientRect());
  if (!targets.length) return;
  const outer = box.getBoundingClientRect();
  const [inner, last] = [targets[0], targets[targets.length - 1]];
  const label = box.querySelector(".label, th");
  const left = outer.left + (label ? label.getBoundingClientRect().width : 0);
  const room = outer.left + box.clientWidth - left;
  const width = last.right > inner.right && last.right - inner.left <= room ? last.right - inner.left : inner.width;
  const spare = room - width;
  if (inner.left < left + spare / 4 || inner.left > left + spare * 7 / 8) {
    box.scrollLeft += inner.left - left - spare * 0.6;
  }
  if (inner.top < outer.top || inner.bottom > outer.bottom) {
    box.scrollTop += inner.top - outer.top - outer.height / 2;
  }
}

// Making elements. Strings become text nodes, so no data can become markup.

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
 * Calls `pick` when a menu changes. After a pick with the mouse, the menu gives up the focus, so that
 * the arrows step. After one with the keys it must not, or no second key could reach it.
 * @param {string} id @param {() => void} pick
 */
export function onPickFrom(id, pick) {
  const menu = byId(id);
  let isByPointer = false;
  menu.onpointerdown = menu.onkeydown = (/** @type {Event} */ event) => { isByPointer = event.type === "pointerdown"; };
  menu.onchange = () => {
    if (isByPointer) menu.blur();
    pick();
  };
}

// Boxes that may be too small for their content: fitting it in, and keeping what is in use in view.
import { isSmallScreen, rems } from "./elements.js";

/** @param {Element} box @param {"x" | "y"} axis */
export function overflows(box, axis) {
  return axis === "x" ? box.scrollWidth > box.clientWidth : box.scrollHeight > box.clientHeight;
}

/** @param {Element} box */
function scrolls(box) {
  return overflows(box, "x") || overflows(box, "y");
}

/**
 * A strip is a part of a box that scrolls sideways by itself.
 * @param {Element} box
 */
export function stripsOf(box) {
  return /** @type {HTMLElement[]} */ ([...box.querySelectorAll(".strip")]);
}

/**
 * Lets Tab stop at whatever scrolls in a box, so that the keys can scroll it.
 * @param {Element} box
 */
export function offerToKeys(box) {
  for (const part of [box, ...stripsOf(box)]) {
    if (scrolls(part)) part.setAttribute("tabindex", "0");
    else part.removeAttribute("tabindex");
  }
}

/**
 * Gives a box the largest letters with which its content fits.
 * @param {HTMLElement} box @param {number} largest in rem
 */
export function fit(box, largest) {
  // In pixels. What still does not fit then scrolls. A phone zooms in on a field with less than 16.
  const smallest = !isSmallScreen() ? 10.5 : box.matches(".tables") ? 16 : 13;
  /** @param {number} size */
  const fitsAt = (size) => {
    box.style.fontSize = `${size}px`;
    return ![box, ...stripsOf(box)].some(scrolls);
  };
  if (!fitsAt(smallest)) return;
  let size = rems(largest);
  while (!fitsAt(size) && size > smallest) size = Math.max(size * 0.95, smallest);
}

/**
 * Returns false if the cells do not fit beside the label of their row, which stays in place.
 * @param {Element} box @param {Element[]} cells
 */
function revealAcross(box, cells) {
  const label = /** @type {Element} */ (cells[0].parentElement).children[0];
  const labelWidth = label.getBoundingClientRect().width;
  const places = cells.map((cell) => cell.getBoundingClientRect());
  const left = Math.min(...places.map((place) => place.left));
  const spare = box.clientWidth - labelWidth - (Math.max(...places.map((place) => place.right)) - left);
  const before = left - box.getBoundingClientRect().left - labelWidth;
  if (spare < 0) return false;
  if (before < spare / 4 || before > spare * 7 / 8) box.scrollLeft += before - spare * 0.6;
  return true;
}

/** @param {Element} cell */
function revealDown(cell) {
  const box = /** @type {Element} */ (cell.closest(".box"));
  const [outer, inner] = [box.getBoundingClientRect(), cell.getBoundingClientRect()];
  if (inner.top < outer.top || inner.bottom > outer.top + box.clientHeight) {
    box.scrollTop += inner.top - outer.top - outer.height / 2;
  }
}

/**
 * Scrolls a box, but not the page, to the cells of the first selector whose cells all fit.
 * @param {Element} box @param {string[]} selectors
 */
export function follow(box, ...selectors) {
  const groups = selectors.map((selector) => [...box.querySelectorAll(selector)]).filter((cells) => cells.length);
  const shown = groups.find((cells) => revealAcross(box, cells)) || groups[0];
  if (shown) revealDown(shown[0]);
}

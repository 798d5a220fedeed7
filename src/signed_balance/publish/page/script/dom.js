// Making elements. Names reach the document as text nodes and attribute values only, never as markup.

/** @typedef {Record<string, string | number | boolean | undefined>} Attributes */
/** @typedef {Node | string} Child */

export const SVG = "http://www.w3.org/2000/svg";

/** @param {string} id */
export const $ = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id */
export const field = (id) => /** @type {HTMLInputElement} */ ($(id));

/**
 * Set an element's attributes and append its children. An attribute that is false or undefined is left out.
 * @template {Element} T
 * @param {T} node @param {Attributes} attributes @param {Child[]} children
 */
export function fillIn(node, attributes, children = []) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false && value !== undefined) node.setAttribute(name, String(value));
  }
  node.append(...children);
  return node;
}

/** @param {string} tag @param {Attributes} attributes @param {Child[]} children */
export const html = (tag, attributes = {}, ...children) => fillIn(document.createElement(tag), attributes, children);

/** @param {string} tag @param {Attributes} attributes @param {Child[]} children */
export const svg = (tag, attributes = {}, ...children) =>
  fillIn(document.createElementNS(SVG, tag), attributes, children);

/** @param {Child[]} children */
export const paragraph = (...children) => html("p", {}, ...children);

/** @param {Child[]} children */
export const hint = (...children) => html("p", { class: "hint" }, ...children);

/**
 * Make a table in which each row's first cell is its heading.
 * @param {string[]} headings
 * @param {Child[][]} rows
 */
export function table(headings, rows) {
  const head = html("tr", {}, ...headings.map((heading) => html("th", { scope: "col" }, heading)));
  const body = rows.map(([first, ...cells]) =>
    html("tr", {}, html("th", { scope: "row" }, first), ...cells.map((cell) => html("td", {}, cell))),
  );
  return html("table", {}, html("thead", {}, head), html("tbody", {}, ...body));
}

/** The `data-key` of each list that the reader has opened or closed, and how it was left. */
const toggled = new Map();

/**
 * Make a collapsible list that stays as the reader left it when it is drawn again.
 * @param {string} key @param {Child[]} summary @param {Child[]} children
 */
export function foldable(key, summary, children, open = false) {
  const head = html("summary", { "data-key": key }, ...summary);
  const details = html("details", { open: toggled.get(key) ?? open }, head, ...children);
  head.addEventListener("click", () => toggled.set(key, !details.hasAttribute("open")));
  return details;
}

/**
 * Redraw, and restore the focus by its element's `data-key`. If that is gone, the focus stays in its part.
 * @param {() => void} draw
 */
export function keepingFocus(draw) {
  const focused = document.activeElement;
  const [key, part] = [focused?.getAttribute("data-key"), focused?.parentElement?.closest("[id]")];
  draw();
  if (!key || focused?.isConnected) return;
  const same = [...(part ?? document).querySelectorAll("[data-key]")].find(
    (one) => one.getAttribute("data-key") === key,
  );
  const next =
    same instanceof HTMLElement && same.checkVisibility() ? same : fillIn(part ?? $("heading"), { tabindex: -1 });
  if (next instanceof HTMLElement) next.focus({ preventScroll: true });
}

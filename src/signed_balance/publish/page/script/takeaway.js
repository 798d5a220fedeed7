// What a reader can take from a view: a link, its picture, its data, and a print.

import { addressOf, chosen } from "./choice.js";
import { $, field, fillIn, html, svg } from "./dom.js";
import { BORDER, INK, MUTED, swatch } from "./paint.js";

/** @import { Choice } from "./choice.js" */
/** @import { Key } from "./map.js" */
/** @typedef {{drawing: Element, key?: Key, caption: string, credit: string, sharpness?: number}} Picture */
/** @typedef {(string | number | boolean)[][]} Rows */
/**
 * @typedef {object} View
 * @property {string} section the id of the element that it draws in
 * @property {(choice: Choice) => string[]} controls those that bear on it
 * @property {(choice: Choice) => (string | number)[]} [savedBy] what its picture and its rows depend on, to name their files
 * @property {(choice: Choice) => string} heading its answer, in a sentence
 * @property {(choice: Choice) => void} draw
 * @property {(choice: Choice) => Picture | undefined} [picture]
 * @property {(choice: Choice) => Rows} [rows]
 */

export const PICTURE_WIDTH = 1000; // pixels, without the edge
const PICTURE_EDGE = 24;
const PICTURE_FONT = "Arial, Helvetica, sans-serif";
const SHARPNESS = 2.5; // of a PNG, which gives some 350 dots per inch across a page
const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));

/** @param {string} text @param {number} size @param {number} width */
export function wrap(text, size, width, weight = 400) {
  ruler.font = `${weight} ${size}px ${PICTURE_FONT}`;
  const lines = [""];
  for (const word of text.split(/\s+/)) {
    const longer = `${lines.at(-1)} ${word}`.trim();
    if (lines.at(-1) && ruler.measureText(longer).width > width) lines.push(word);
    else lines[lines.length - 1] = longer;
  }
  return lines;
}

/**
 * Build a whole SVG file, with the heading above the drawing, and its key, caption and credit below.
 * @param {string} heading
 * @param {Picture} picture
 */
function standalone(heading, { drawing, key = [], caption, credit }) {
  /** @type {Element[]} */
  const parts = [];
  let y = PICTURE_EDGE;
  /** @param {string} text @param {number} size @param {string} fill */
  const write = (text, size, fill, { x = PICTURE_EDGE, width = PICTURE_WIDTH, weight = 400 } = {}) => {
    for (const line of wrap(text, size, width, weight)) {
      parts.push(svg("text", { x, y: y + size, fill, "font-size": size, "font-weight": weight }, line));
      y += 1.35 * size;
    }
  };
  write(heading, 20, INK, { weight: 700 });
  const [, , across, down] = (drawing.getAttribute("viewBox") ?? "").split(" ").map(Number);
  const height = (PICTURE_WIDTH * down) / across;
  parts.push(fillIn(drawing, { x: PICTURE_EDGE, y: y + 8, width: PICTURE_WIDTH, height }));
  const [top, half] = [y + height + 20, Math.ceil(key.length / 2)];
  let bottom = top;
  for (const [column, entries] of [key.slice(0, half), key.slice(half)].entries()) {
    const x = PICTURE_EDGE + (column * PICTURE_WIDTH) / 2;
    y = top;
    for (const [fills, words] of entries) {
      const box = { x, y: y + 2, width: 22, height: 13 };
      parts.push(
        fillIn(swatch(...fills), box),
        svg("rect", { ...box, fill: "none", stroke: BORDER, "stroke-width": 0.5 }),
      );
      write(words, 13, INK, { x: x + 30, width: PICTURE_WIDTH / 2 - 45 });
      y += 2;
    }
    bottom = Math.max(bottom, y);
  }
  y = bottom + 8;
  write(caption, 13, INK);
  y += 4;
  write(`${credit} Made with signed-balance.`, 12, MUTED);
  const size = { width: PICTURE_WIDTH + 2 * PICTURE_EDGE, height: Math.ceil(y + PICTURE_EDGE) };
  const patterns = svg("defs", {}, ...[...$("patterns").children].map((pattern) => pattern.cloneNode(true)));
  const whole = { ...size, viewBox: `0 0 ${size.width} ${size.height}`, "font-family": PICTURE_FONT };
  const file = svg("svg", whole, patterns, svg("rect", { ...size, fill: "#fff" }), ...parts);
  // XML allows no control characters, though a name may hold them.
  return new XMLSerializer().serializeToString(file).replace(/[^\P{Cc}\t\n]/gu, " ");
}

/** @param {string} text @param {number} sharpness @returns {Promise<Blob | null>} */
async function asPng(text, sharpness) {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(text)}`;
  await image.decode();
  const canvas = document.createElement("canvas");
  [canvas.width, canvas.height] = [image.width * sharpness, image.height * sharpness];
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((done) => canvas.toBlob(done));
}

/**
 * Format rows as CSV. Text that a spreadsheet would run as a formula gets a leading ', as in the study's tables.
 * @param {Rows} rows
 */
function asCsv(rows) {
  const cell = (/** @type {string | number | boolean} */ value) => {
    if (typeof value === "boolean") return value ? "True" : "False";
    if (typeof value === "number" || value === "") return value;
    const runs = /^'*[=+\-@\t\r]/.test(value) && !/^[-+]?\d+(\.\d+)?$/.test(value);
    return `"${runs ? "'" : ""}${value.replaceAll('"', '""')}"`;
  };
  return `\ufeff${rows.map((row) => `${row.map(cell).join(",")}\n`).join("")}`;
}

/** @param {(string | number)[]} name its parts @param {string} suffix @param {Blob | Promise<Blob | null>} made */
async function download(name, suffix, made) {
  const content = await made;
  if (!content) return;
  const href = URL.createObjectURL(content);
  html("a", { href, download: `${name.join("_")}.${suffix}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {(string | number)[]} name its parts @param {Rows} rows */
export const saveRows = (name, rows) => download(name, "csv", new Blob([asCsv(rows)], { type: "text/csv" }));

/** @param {() => View} current @param {() => void} draw */
export function listenToTakeaways(current, draw) {
  const name = () => [chosen().view, ...(current().savedBy?.(chosen()) ?? [])];
  for (const suffix of ["svg", "png"]) {
    $(`save-${suffix}`).addEventListener("click", () => {
      const picture = current().picture?.(chosen());
      if (!picture) return;
      const text = standalone(current().heading(chosen()), picture);
      const sharpness = picture.sharpness ?? SHARPNESS;
      download(name(), suffix, suffix === "png" ? asPng(text, sharpness) : new Blob([text], { type: "image/svg+xml" }));
    });
  }
  $("save-csv").addEventListener("click", () => {
    saveRows(name(), current().rows?.(chosen()) ?? []);
  });
  $("copy-link").addEventListener("click", async () => {
    const link = field("link");
    link.value = location.href.split("#")[0] + addressOf();
    $("linked").hidden = false;
    link.select();
    const copied = await navigator.clipboard?.writeText(link.value).then(
      () => true,
      () => false,
    );
    $("link-note").textContent =
      `${copied ? "Copied. " : ""}Whoever has this file can add the part from # on to its address.`;
  });
  $("print").addEventListener("click", () => print());
  const closeLink = () => {
    if ($("linked").contains(document.activeElement)) $("copy-link").focus();
    $("linked").hidden = true;
  };
  $("close-link").addEventListener("click", closeLink);
  addEventListener("keydown", ({ key }) => key === "Escape" && closeLink());
  for (const type of ["beforeprint", "afterprint"]) {
    addEventListener(type, () => {
      document.body.classList.toggle("printing", type === "beforeprint");
      draw();
    });
  }
}

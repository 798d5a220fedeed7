// The colours of blocs, and the patterns that go over them.

import { ALONE, data } from "./data.js";
import { $, svg } from "./dom.js";

/** @import { Blocs } from "./data.js" */

export const [INK, MUTED, BORDER, RULE] = ["#222", "#5f5f5f", "#4d4d4d", "#ddd"];
export const [BLUE, RED, GREEN] = ["#0072b2", "#d55e00", "#009e73"];
export const ON_SCREEN = 5; // the size of a pattern, in pixels
const TEXTURES = ["", "M1.4 2h1.2", "M0 0L4 4", "M0 0L4 4M0 4L4 0"];

/**
 * Get a bloc's fill. Past the palette, colours return under a texture.
 * @param {Blocs} blocs
 * @param {number | undefined} bloc
 */
export function paint(blocs, bloc, size = ON_SCREEN) {
  if (bloc === undefined) return data.colours.noTies;
  if (bloc === ALONE) return data.colours.alone;
  const [colour, texture] = data.colours.fills[blocs.facts.fills[bloc] % data.colours.fills.length];
  if (!texture) return colour;
  const marks = svg("path", { d: TEXTURES[texture], stroke: INK, "stroke-width": texture === 1 ? 1.2 : 0.5 });
  return pattern(`${colour.slice(1)}-${texture}`, size, svg("rect", { width: 4, height: 4, fill: colour }), marks);
}

/** Get the pattern of white stripes, to lay over a state that is loosely held. */
export const stripes = (size = ON_SCREEN) =>
  pattern("stripes", size, svg("path", { d: "M-1 1L1-1M0 4L4 0M3 5L5 3", stroke: "#fff", "stroke-width": 0.65 }));

/** @param {string} name @param {number} size @param {Element[]} parts */
function pattern(name, size, ...parts) {
  const id = `pattern-${name}-${size}`;
  const tile = { id, width: size, height: size, viewBox: "0 0 4 4", patternUnits: "userSpaceOnUse" };
  if (!$(id)) $("patterns").append(svg("pattern", tile, ...parts));
  return `url(#${id})`;
}

/** @param {string} colour as #rrggbb @param {number} whiteness */
export function paler(colour, whiteness) {
  const parts = [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
  const mixed = parts.map((part) => Math.round(part + whiteness * (255 - part)));
  return `#${mixed.map((part) => part.toString(16).padStart(2, "0")).join("")}`;
}

/**
 * Draw a legend's swatch, with the fills one over the other.
 * @param {string[]} fills
 */
export const swatch = (...fills) =>
  svg(
    "svg",
    { class: "swatch", "aria-hidden": "true" },
    ...fills.map((fill) => svg("rect", { width: "100%", height: "100%", fill })),
  );

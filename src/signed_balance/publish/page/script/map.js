// The map of one year's blocs, and its key.

import { Blocs, data, existsIn, nameIn } from "./data.js";
import { svg } from "./dom.js";
import { isStriped, marginOf, shade, sharesWith } from "./firmness.js";
import { BORDER, INK, ON_SCREEN, paint, stripes } from "./paint.js";

/** @import { Choice } from "./choice.js" */
/** @import { Shape } from "./data.js" */
/** @typedef {[fills: string[], words: string][]} Key */

const TALLEST = 0.52; // of its width; a taller region is shown with more beside it
const NUMBERS_APART = 15; // pixels

/** @param {Choice} choice */
export const isMapped = ({ scenario, partition, year }) =>
  scenario.mapped && data.map.first <= year && !new Blocs(scenario, partition, year).skipped;

/**
 * List the shapes of the year's end, and those that ended within it and have ties.
 * @param {Blocs} blocs
 */
function shapesOf({ year, byCode }) {
  return data.map.shapes.flatMap((shape) => {
    const whole = Boolean(shape.years && shape.years[0] <= year && year <= shape.years[1]);
    return whole || (shape.ended === year && byCode.has(shape.code)) ? [{ shape, whole }] : [];
  });
}

/**
 * Describe a territory without ties, and say whether it is drawn white.
 * @param {Blocs} blocs
 * @param {Shape} shape
 */
function untied({ scenario, year }, { code, name, dependent }) {
  const state = scenario.states.find((one) => one.code === code);
  if (state && existsIn(state, year)) return { white: false, words: `${nameIn(state, year)}: no ties` };
  if (dependent) return { white: true, words: `${name}: dependent territory` };
  if (scenario.narrowed) return { white: true, words: `${name}: not among this scenario’s states` };
  return { white: false, words: `${name}: not in the list of states in this year, and so without ties` };
}

/** @param {Choice} choice @param {Blocs} blocs @param {number} width in pixels */
export function mapOf(choice, blocs, width) {
  let [left, top, across, down] = choice.region.box;
  const wider = Math.max(down / (width < 600 ? 1.1 : TALLEST) - across, 0);
  [left, across] = [left - wider / 2, across + wider];
  const pixel = across / Math.max(width, 240);
  const size = Math.max(Math.round(ON_SCREEN * pixel), 1);
  const shares = sharesWith(blocs, choice.state);
  /** @type {Element[][]} */
  const [outlines, chosenOnes, marks, dots] = [[], [], [], []];
  for (const { shape, whole } of shapesOf(blocs)) {
    const member = blocs.byCode.get(shape.code);
    const other = member ? undefined : untied(blocs, shape);
    let fill = other?.white ? "#fff" : paint(blocs, member?.bloc, size);
    let words = member ? `${member.name}: in ${blocs.place(member.bloc)}` : other?.words;
    if (member && shares && choice.state) {
      fill = shade(shares[member.rank]);
      words += `; share with ${nameIn(choice.state, blocs.year)} ${shares[member.rank].toFixed(2)}`;
    }
    const isChosen = shape.code === choice.state?.code;
    const edge = { stroke: isChosen ? "#000" : INK, "stroke-width": (isChosen ? 2 : 0.4) * pixel };
    const look = { fill, ...edge, "data-code": shape.code, "data-words": words };
    const [d, [cx, cy], r] = [data.map.outlines[shape.outline], shape.capital, Math.min(3 * pixel, 16)];
    const dotted = !whole || (shape.tiny && !other?.white);
    if (whole) (isChosen ? chosenOnes : outlines).push(svg("path", { d, ...look }));
    if (dotted) dots.push(svg("circle", { cx, cy, r, ...look }));
    if (!member || shares || !isStriped(blocs, member)) continue;
    const mark = { class: "mark", "data-thin": shape.code };
    if (dotted) dots.push(svg("circle", { cx, cy, r: r / 2, fill: "#fff", ...mark }));
    else marks.push(svg("path", { d, fill: stripes(size), ...mark }));
    if (marginOf(blocs, member) === 0) dots.push(...lettering(shape.capital, "×", pixel));
  }
  const box = [left, top, across, down];
  const frame = { viewBox: box.join(" "), "fill-rule": "evenodd", "stroke-linejoin": "round", role: "img" };
  const parts = [...outlines, ...chosenOnes, ...marks, ...dots, ...blocNumbers(blocs, box, pixel)];
  return svg("svg", { id: "map", ...frame, "aria-label": "A map of the blocs, which are listed below it" }, ...parts);
}

/**
 * Draw black text with a white outline.
 * @param {number[]} spot
 * @param {string} text
 * @param {number} pixel
 */
function lettering([x, y], text, pixel) {
  const look = { x, y: y + 4 * pixel, "font-size": 11 * pixel, "font-weight": 700, "text-anchor": "middle" };
  return [svg("text", { ...look, stroke: "#fff", "stroke-width": 3 * pixel }, text), svg("text", look, text)];
}

/**
 * Draw each bloc's number on the capital of its foremost member that is in sight and has room.
 * @param {Blocs} blocs
 * @param {number[]} box
 * @param {number} pixel
 */
function blocNumbers(blocs, [left, top, across, down], pixel) {
  const capitals = new Map(shapesOf(blocs).map(({ shape }) => [shape.code, shape.capital]));
  /** @type {number[][]} */
  const taken = [];
  const isFree = (/** @type {number[]} */ [x, y]) =>
    x > left &&
    x < left + across &&
    y > top &&
    y < top + down &&
    taken.every((other) => Math.hypot(other[0] - x, other[1] - y) > NUMBERS_APART * pixel);
  return blocs.numbers.flatMap((bloc) => {
    const spots = blocs.of(bloc).map(({ state }) => capitals.get(state.code));
    const spot = spots.find((one) => one && isFree(one));
    if (spot) taken.push(spot);
    return spot ? lettering(spot, String(bloc + 1), pixel) : [];
  });
}

/**
 * Make the legend's entries for all on the map but the blocs.
 * @param {Choice} choice
 * @param {Blocs} blocs
 * @returns {Key}
 */
export function keyOfMap({ scenario, state, year }, blocs) {
  /** @type {Key} */
  const key = [
    [[data.colours.noTies], "Without ties"],
    [["#fff"], scenario.narrowed ? "Not among this scenario’s states" : "Dependent territory"],
  ];
  if (state && sharesWith(blocs, state)) {
    /** @type {Key} */
    const steps = [0, 0.25, 0.5, 0.75, 1].map((share) => [
      [shade(share)],
      `Share with ${nameIn(state, year)}: ${share}`,
    ]);
    return [...steps, ...key];
  }
  if (blocs.facts.margins) {
    key.push([
      [BORDER, stripes()],
      `Loosely held (stripes, or a hollow dot): to place it otherwise costs less than ${scenario.thin[1]}. At a × it costs nothing.`,
    ]);
  }
  if (blocs.facts.agreement) {
    key.push([
      [BORDER, stripes()],
      `Loosely held (stripes, or a hollow dot): its agreement is under ${data.lowAgreement}.`,
    ]);
  }
  return key;
}

/** @param {Blocs} blocs */
export function noteOnMap(blocs) {
  const drawn = new Set(shapesOf(blocs).map(({ shape }) => shape.code));
  const missing = blocs.members.filter(({ state }) => !drawn.has(state.code)).map(({ name }) => name);
  const lacking = missing.length ? ` There is no shape for ${missing.join(", ")}.` : "";
  const unmarked = blocs.facts.margins || blocs.facts.agreement ? "" : " This map does not mark who is loosely held.";
  const late = blocs.year > data.map.last ? ` They are those of ${data.map.last}, the last that are known.` : "";
  return `${data.borders}${late} Dots are small states, and those that ended that year.${unmarked}${lacking}`;
}

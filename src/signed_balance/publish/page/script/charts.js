// Charts over the years. They carry their looks as attributes, so that a saved picture needs no stylesheet.

import { svg } from "./dom.js";
import { INK, MUTED, RULE } from "./paint.js";

/** @typedef {{label: string, colour: string, years: number[], values: number[], dashed?: boolean, hollow?: boolean[]}} Series */
/** @typedef {{title: string, series: Series[], bars?: boolean}} Panel */

const [LEFT, RIGHT] = [44, 14]; // pixels beside a chart
const NARROWEST = 240; // pixels, at which a chart is drawn where it has no room or is hidden
const BETWEEN_TICKS = 56; // pixels, at least
const [TITLE, PANEL, AXIS] = [22, 76, 20]; // heights in pixels

/** @param {number} least @returns {number} the first of 1, 2, 5, 10, 20 and so on that is as large */
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((step) => step * power >= least) ?? 10);
}

/** The horizontal scale of a chart, from years to pixels. */
export class YearScale {
  /** @param {{years: number[], step: number}} scenario @param {number} width */
  constructor({ years, step }, width) {
    this.width = Math.max(width, NARROWEST);
    this.step = step;
    this.first = years[0];
    this.last = years[years.length - 1];
    this.perYear = (this.width - LEFT - RIGHT) / (this.last - this.first + step);
  }

  /** @param {number} year */
  x(year) {
    return LEFT + (year - this.first + this.step / 2) * this.perYear;
  }

  /** @param {number} x */
  year(x) {
    return this.first + (x - LEFT) / this.perYear - this.step / 2;
  }

  /** @param {number} y */
  labels(y) {
    const every = roundStep(Math.max(BETWEEN_TICKS / this.perYear, 1));
    const from = Math.ceil(this.first / every);
    const years = Array.from({ length: Math.floor(this.last / every) - from + 1 }, (_, i) => (from + i) * every);
    return years.map((year) => label(this.x(year), y, String(year), "middle"));
  }

  /**
   * Draw one year's box.
   * @param {number} year
   * @param {number} y
   * @param {number} height
   * @param {string} fill
   */
  box(year, y, height, fill) {
    return svg("rect", { x: this.x(year - this.step / 2), y, width: this.step * this.perYear, height, fill });
  }

  /** @param {number} year @param {number} y1 @param {number} y2 */
  cursor(year, y1, y2) {
    return svg("line", { x1: this.x(year), x2: this.x(year), y1, y2, stroke: INK, "stroke-width": 1.5 });
  }

  /**
   * Draw a series as a line, which breaks at a gap and leaves a dot where a year stands alone.
   * @param {Series} series
   * @param {(value: number) => number} y
   */
  line({ years, values, colour, dashed }, y) {
    const move = (/** @type {number} */ i) => (years[i] - years[i - 1] === this.step ? "L" : "M");
    const d = values.map((value, i) => `${move(i)}${this.x(years[i]).toFixed(1)} ${y(value).toFixed(1)}h0`).join("");
    const look = { fill: "none", stroke: colour, "stroke-width": 1.5, "stroke-linecap": "round" };
    return svg("path", { d, ...look, "stroke-linejoin": "round", "stroke-dasharray": dashed && "3 3" });
  }
}

/** @param {number} x @param {number} y @param {string} text */
export const label = (x, y, text, anchor = "start", fill = MUTED) =>
  svg("text", { x, y, fill, "font-size": 12, "text-anchor": anchor }, text);

/** @param {number} width @param {number} height @param {string} description @param {Element[]} parts */
export const drawing = (width, height, description, parts) =>
  svg("svg", { class: "chart", viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": description }, ...parts);

/**
 * Draw panels one above the other, on one scale from 0.
 * @param {YearScale} scale @param {Panel[]} panels @param {(value: number) => string} format @param {number} [year]
 */
export function stackedPanels(scale, panels, format, year, height = PANEL) {
  const highest = Math.max(...panels.flatMap(({ series }) => series.flatMap(({ values }) => values))) || 1;
  const every = roundStep(Math.max(highest, 0) / 3 || 1);
  const ticks = Array.from({ length: Math.ceil(highest / every) + 1 }, (_, i) => i * every);
  const parts = panels.flatMap(({ title, series, bars }, row) => {
    const base = (row + 1) * (TITLE + height + 6);
    const y = (/** @type {number} */ value) => base - (value / ticks[ticks.length - 1]) * (height - 6);
    const grid = ticks.flatMap((tick) => [
      svg("line", { x1: LEFT, x2: scale.width - RIGHT, y1: y(tick), y2: y(tick), stroke: RULE }),
      label(LEFT - 5, y(tick) + 4, format(Number(tick.toPrecision(3))), "end"),
    ]);
    const marks = series.flatMap((one) => (bars ? barsOf(scale, one, y) : [scale.line(one, y)]));
    const cursor = year === undefined ? [] : [scale.cursor(year, base - height + 6, base)];
    return [label(0, base - height - 8, title, "start", INK), ...grid, ...cursor, ...marks];
  });
  const bottom = panels.length * (TITLE + height + 6) + AXIS;
  const description = panels.map(({ title }) => title).join("; ");
  return drawing(scale.width, bottom, description, [...parts, ...scale.labels(bottom - 4)]);
}

/** @param {YearScale} scale @param {Series} series @param {(value: number) => number} y */
function barsOf(scale, { years, values, colour, hollow }, y) {
  return years.flatMap((year, i) => {
    if (!(values[i] > 0)) return [];
    const bar = scale.box(year, y(values[i]), y(0) - y(values[i]), hollow?.[i] ? "#fff" : colour);
    bar.setAttribute("stroke", hollow?.[i] ? colour : "none");
    return [bar];
  });
}

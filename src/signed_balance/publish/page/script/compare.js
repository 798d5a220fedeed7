// The views that speak of the whole study: its scenarios side by side, the replication, its figures and its sources.

import { YearScale, stackedPanels } from "./charts.js";
import { linkTo } from "./choice.js";
import { data } from "./data.js";
import { $, field, hint, html, table } from "./dom.js";
import { BLUE, RED } from "./paint.js";
import { PICTURE_WIDTH } from "./takeaway.js";
import { amount, percent, span } from "./words.js";

/** @import { Scenario } from "./data.js" */
/** @import { Key } from "./map.js" */
/** @import { View } from "./takeaway.js" */

/** @type {Key} */
const LINES = [
  [[BLUE], "With two blocs (solid)"],
  [[RED], "With any number of blocs (dashed)"],
];
const SHARE_READING =
  "The share of each year’s weight of ties that goes against its best blocs: solid with two blocs, and dashed with any number.";
const IMBALANCE_READING =
  "The weight of the ties that go against each year’s best blocs: solid with two blocs, and dashed with any number.";

/** @param {Scenario} scenario @param {string} measure */
export const bothBalances = ({ years, series }, measure) => [
  { label: "two blocs", colour: BLUE, years, values: series[`${measure}_strong`] },
  { label: "any number", colour: RED, years, values: series[`${measure}_weak`], dashed: true },
];

/** @param {number} width */
function sharesDrawn(width) {
  const years = data.scenarios.flatMap((scenario) => scenario.years).sort((a, b) => a - b);
  const scale = new YearScale({ years, step: Math.min(...data.scenarios.map(({ step }) => step)) }, width);
  const panels = data.scenarios.map((scenario) => ({
    title: scenario.name,
    series: bothBalances(scenario, "frustrated_share"),
  }));
  return stackedPanels(scale, panels, (share) => `${Number((100 * share).toPrecision(3))}%`, undefined, 60);
}

/** @param {Scenario} scenario */
function rowOfScenario({ name, purpose, caveat, label, years, summary, partitions }) {
  const about = html(
    "div",
    {},
    linkTo({ view: undefined, scenario: name, partition: undefined }, name),
    hint(`${purpose} ${caveat}`),
    hint(`${label}. Scored on “${partitions[0].label}”.`),
  );
  return [
    about,
    span(years[0], years[years.length - 1]),
    `${summary.years_proved} of ${years.length}`,
    summary.camps_tested ? `${summary.camps_held} of ${summary.camps_tested}` : "not tested",
    summary.foresight === null ? "not tested" : amount(summary.foresight),
    summary.pairs_moved === null ? "" : percent(summary.pairs_moved),
  ];
}

/** @type {View} */
export const scenarios = {
  section: "scenarios",
  controls: () => [],
  heading: () => "The blocs depend on which ties count, so the study has several scenarios",

  draw() {
    const headings = [
      "Scenario",
      "Years",
      "Years proved",
      "Camps borne out",
      "Foretells disputes",
      "Pairs that move a year",
    ];
    $("compared").replaceChildren(table(headings, data.scenarios.map(rowOfScenario)));
    $("shares").replaceChildren(hint(SHARE_READING), sharesDrawn($("shares").clientWidth), hint(data.credit));
  },

  picture: () => ({ drawing: sharesDrawn(PICTURE_WIDTH), key: LINES, caption: SHARE_READING, credit: data.credit }),

  rows() {
    const whole = ["years_proved", "camps_held", "camps_tested", "foresight", "pairs_moved"];
    const rows = data.scenarios.flatMap(({ name, years, series, summary }) =>
      years.map((year, at) => [
        name,
        year,
        series.frustrated_share_strong[at],
        series.frustrated_share_weak[at],
        ...whole.map((key) => summary[key] ?? ""),
      ]),
    );
    return [
      [
        "scenario",
        "year",
        "frustrated_share_strong",
        "frustrated_share_weak",
        ...whole.map((key) => `all_years_${key}`),
      ],
      ...rows,
    ];
  },
};

const claimed = data.scenarios.find(({ name }) => name === data.claimed) ?? data.scenarios[0];

/** @param {number} width */
function imbalanceDrawn(width) {
  const panel = { title: `Imbalance in ${claimed.name}`, series: bothBalances(claimed, "exact") };
  return stackedPanels(new YearScale(claimed, width), [panel], String, undefined, 130);
}

/** @type {View} */
export const replication = {
  section: "replication",
  controls: () => [],
  heading: () => $("verdicts").textContent ?? "",
  draw: () =>
    $("imbalance").replaceChildren(
      imbalanceDrawn($("imbalance").clientWidth),
      hint(`${IMBALANCE_READING} ${claimed.credit}`),
    ),
  picture: () => ({
    drawing: imbalanceDrawn(PICTURE_WIDTH),
    key: LINES,
    caption: IMBALANCE_READING,
    credit: claimed.credit,
  }),
  rows: () =>
    [...document.querySelectorAll("#claims tr")].map((row) =>
      [...row.children].map((cell) => cell.textContent?.trim() ?? ""),
    ),
};

/** @type {View} */
export const gallery = {
  section: "figures",
  controls: () => ["figure"],
  heading: () => "The study’s figures, in small copies. Its results have each at the size for print",

  draw({ figure }) {
    const all = [...document.querySelectorAll("figure")];
    const shown = all.find((one) => one.dataset.figure === figure);
    for (const one of all) one.hidden = one !== shown;
    field("figure").value = figure;
  },
};

/** @type {View} */
export const sources = {
  section: "sources",
  controls: () => [],
  heading: () => "What the words mean, and where the data come from",
  draw() {},
};

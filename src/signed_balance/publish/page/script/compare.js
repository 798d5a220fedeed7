// The views that speak of the whole study: its scenarios side by side, the replication, its figures and its sources.

import { YearScale, drawing, stackedPanels } from "./charts.js";
import { linkTo } from "./choice.js";
import { data } from "./data.js";
import { $, field, hint, html, svg, table } from "./dom.js";
import { BLUE, RED } from "./paint.js";
import { PICTURE_WIDTH } from "./takeaway.js";
import { amount, percent, span } from "./words.js";

/** @import { Choice } from "./choice.js" */
/** @import { AtGamma, Partition, Scenario } from "./data.js" */
/** @import { Child } from "./dom.js" */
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

/** @param {Scenario} scenario @param {number} gamma */
const scoresAt = ({ gammas }, gamma) => gammas.find((row) => row.gamma === gamma) ?? gammas[0];

/** @param {Scenario} scenario @param {Partition} partition @param {boolean} described */
function rowOfScenario(scenario, partition, described) {
  const { name, purpose, caveat, label, years, partitions } = scenario;
  const row = scoresAt(scenario, partition.gamma);
  const blocs = partition === partitions[0] ? undefined : partition.key;
  const about = described ? [hint(`${purpose} ${caveat}`), hint(`${label}.`)] : [];
  return [
    html("div", {}, linkTo({ view: undefined, scenario: name, partition: blocs }, name), ...about),
    partition.label,
    span(years[0], years[years.length - 1]),
    `${row.years_proved} of ${years.length}`,
    row.camps_tested ? `${row.camps_held} of ${row.camps_tested}` : "not tested",
    row.next_disputes_score === null ? "not tested" : amount(row.next_disputes_score),
    row.pairs_moved === null ? "" : percent(row.pairs_moved),
  ];
}

/** @param {string} title @param {(scenario: Scenario) => Child[]} rowOf */
function tableOfScenarios(title, rowOf) {
  const headings = [
    "Scenario",
    "Scored on",
    "Years",
    "Years proved",
    "Camps borne out",
    "Foretells disputes",
    "Pairs that move a year",
  ];
  const region = { class: "scroll", tabindex: 0, role: "region", "aria-label": title };
  return [html("h3", {}, title), html("div", region, table(headings, data.scenarios.map(rowOf)))];
}

/** @type {View} */
export const scenarios = {
  section: "scenarios",
  controls: () => [],
  heading: () => "The blocs depend on which ties count, so the study has several scenarios",

  draw() {
    const own = tableOfScenarios("Each on the blocs that it gives first", (one) =>
      rowOfScenario(one, one.partitions[0], true),
    );
    const weak = tableOfScenarios("All on the same kind of blocs", (one) =>
      rowOfScenario(one, one.partitions.find(({ key }) => key === "weak") ?? one.partitions[0], false),
    );
    $("compared").replaceChildren(...own, ...(data.scenarios.some((one) => one.partitions[0].gamma) ? weak : []));
    $("shares").replaceChildren(hint(SHARE_READING), sharesDrawn($("shares").clientWidth), hint(data.credit));
  },

  picture: () => ({ drawing: sharesDrawn(PICTURE_WIDTH), key: LINES, caption: SHARE_READING, credit: data.credit }),

  rows() {
    const names = ["camps_held", "camps_tested", "foresight", "pairs_moved"];
    const scores = (/** @type {AtGamma} */ row) =>
      [row.camps_held, row.camps_tested, row.next_disputes_score, row.pairs_moved].map((value) => value ?? "");
    const rows = data.scenarios.flatMap((scenario) => {
      const { name, years, series, partitions } = scenario;
      const whole = [
        scenario.yearsProved,
        ...scores(scoresAt(scenario, partitions[0].gamma)),
        partitions[0].key,
        ...scores(scoresAt(scenario, 0)),
      ];
      return years.map((year, at) => [
        name,
        year,
        series.frustrated_share_strong[at],
        series.frustrated_share_weak[at],
        ...whole,
      ]);
    });
    const whole = ["years_proved", ...names, "scored_on", ...names.map((name) => `${name}_weak`)];
    const yearly = ["scenario", "year", "frustrated_share_strong", "frustrated_share_weak"];
    return [[...yearly, ...whole.map((name) => `all_years_${name}`)], ...rows];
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

const figures = [...document.querySelectorAll("figure")];

/** @param {Choice} choice */
const figureOf = ({ figure }) => figures.find((one) => one.dataset.figure === figure) ?? figures[0];

/** @type {View} */
export const gallery = {
  section: "figures",
  controls: () => ["figure"],
  savedBy: ({ figure }) => figure.split("/"),
  heading: (choice) => figureOf(choice).dataset.title ?? "",

  draw(choice) {
    for (const one of figures) one.hidden = one !== figureOf(choice);
    field("figure").value = choice.figure;
    const links = figures
      .filter((one) => "chapter" in one.dataset)
      .flatMap((one, at) => [
        at ? ", " : "",
        linkTo({ figure: one.dataset.figure }, one.querySelector("img")?.alt ?? ""),
      ]);
    $("chapters").replaceChildren(...(links.length ? ["These five redo the chapter’s figures: ", ...links, "."] : []));
  },

  picture(choice) {
    const figure = figureOf(choice);
    const { src = "", naturalWidth: width = 1, naturalHeight: height = 1 } = figure.querySelector("img") ?? {};
    const credit = `This is a small copy. The study’s results have it for print, as ${choice.figure.replace(/[^/]+$/, "figures/$&")}.`;
    const image = drawing(width, height, figure.dataset.title ?? "", [svg("image", { href: src, width, height })]);
    return { drawing: image, caption: figure.querySelector("figcaption")?.textContent ?? "", credit, sharpness: 1 };
  },
};

/** @type {View} */
export const sources = {
  section: "sources",
  controls: () => [],
  heading: () => "What the words mean, and where the data come from",
  draw() {},
};

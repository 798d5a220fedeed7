// The view of γ: what the blocs are like at each one, and how well they do in the tests.

import { linkTo } from "./choice.js";
import { $, hint, html, paragraph, table } from "./dom.js";
import { amount, percent } from "./words.js";

/** @import { AtGamma, Scenario } from "./data.js" */
/** @import { View } from "./takeaway.js" */

const GAMMA_READING =
  "Each pair in one bloc costs γ, so a higher γ gives smaller and closer-knit blocs. These are means over the years. " +
  "A score is the share of fellows that are in one bloc, less that of opponents: 1 at best, and 0 for blocs that tell " +
  "nothing. Likeness is the adjusted Rand index with the blocs that the scenario gives first, which is 1 for the same blocs.";

/** @param {number | null} value @param {(value: number) => string} written */
const ifKnown = (value, written) => (value === null ? "not tested" : written(value));

/** @param {Scenario} scenario @param {AtGamma} row */
function rowAtGamma({ partitions, years }, row) {
  const own = partitions.find(({ gamma, kind, whole }) => gamma === row.gamma && kind !== "strong" && !whole);
  return [
    linkTo(
      { view: undefined, partition: own === partitions[0] ? undefined : own?.key },
      `${row.gamma}${own === partitions[0] ? " (first)" : ""}`,
    ),
    `${row.years_proved} of ${years.length}`,
    row.blocs.toFixed(1),
    row.lone_states.toFixed(1),
    row.pairs_moved === null ? "" : percent(row.pairs_moved),
    ifKnown(row.camps_held, (held) => `${held} of ${row.camps_tested}`),
    ifKnown(row.camps_score, amount),
    ifKnown(row.next_disputes_score, amount),
    row.ari === null ? "" : amount(row.ari),
  ];
}

/** @param {Scenario} scenario */
function linksToFlows({ name, years }) {
  const keys = [...document.querySelectorAll("figure")].map((figure) => figure.dataset.figure);
  const links = years.flatMap((year) => {
    const figure = keys.find((key) => key === `${name}/resolution_${year}` || key === `resolution_${year}`);
    return figure ? [" ", linkTo({ view: "figures", figure }, String(year))] : [];
  });
  return links.length ? [paragraph("See how the blocs part as γ rises in", ...links)] : [];
}

/** @type {View} */
export const byGamma = {
  section: "gamma",
  controls: () => ["scenario"],
  savedBy: ({ scenario }) => [scenario.name],

  heading({ scenario: { gammas } }) {
    const said = gammas.map(({ blocs, gamma }) => `${blocs.toFixed(1)} at γ = ${gamma}`);
    return `The mean number of blocs in a year is ${said.length > 1 ? `${said[0]}, and ${said.at(-1)}` : said[0]}`;
  },

  draw({ scenario }) {
    const headings = [
      "γ",
      "Years proved",
      "Blocs",
      "In no bloc",
      "Pairs that move a year",
      "Camps borne out",
      "Score on camps",
      "Score on next year’s disputes",
      "Likeness",
    ];
    const rows = scenario.gammas.map((row) => rowAtGamma(scenario, row));
    const region = { class: "scroll numbers", tabindex: 0, role: "region", "aria-label": "The blocs at each γ" };
    $("gamma").replaceChildren(
      paragraph(`${GAMMA_READING} ${scenario.caveat}`),
      html("div", region, table(headings, rows)),
      ...linksToFlows(scenario),
      hint(scenario.credit),
    );
  },

  rows: ({ scenario: { name, gammas } }) => [
    ["scenario", ...Object.keys(gammas[0])],
    ...gammas.map((row) => [name, ...Object.values(row).map((value) => value ?? "")]),
  ],
};

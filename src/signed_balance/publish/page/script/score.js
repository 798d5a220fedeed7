// How good the blocs that are drawn are, and whether that is proved.

import { foldable, hint, html, paragraph, table } from "./dom.js";
import { amount, counted, percent } from "./words.js";

/** @import { Blocs } from "./data.js" */

/** @param {Blocs} blocs @returns {string[]} */
export function scoreInWords(blocs) {
  const { partition, facts } = blocs;
  if (!blocs.members.length) return [];
  if (partition.kind === "consensus") {
    return [`It is ${facts.proved ? "" : "not "}proved that no other blocs agree better with the variants.`];
  }
  const against = `The ties that go against these blocs weigh ${amount(facts.imbalance)}, or ${percent(facts.share)} of all.`;
  const said = [
    facts.imbalance
      ? `${against} That is their imbalance.`
      : "No tie goes against these blocs, so their imbalance is 0.",
  ];
  if (partition.gamma)
    said.push(
      `Their score Q is ${amount(facts.quality)}: twice the net weight within blocs, less 2γ for each pair in one.`,
    );
  return [...said, ...(partition.whole ? proofThroughTime(blocs) : proofOfYear(blocs))];
}

/** @param {Blocs} blocs */
function proofOfYear({ partition, facts }) {
  if (!facts.proved) return ["They are the best that were found, but that is not proved."];
  const proved = partition.gamma
    ? "It is proved that no blocs have a higher Q."
    : `It is proved that no split${partition.kind === "strong" ? " into two" : ""} has less.`;
  let others = "Whether others are as good is not known.";
  if (facts.unique === false) others = "Others are as good, and a fixed rule chose these.";
  if (facts.unique)
    others = partition.gamma ? "No others are as good." : "Any that are as good go against the same ties.";
  const free = partition.kind === "weak" ? ["Blocs with no tie between them could be joined at no cost."] : [];
  return [proved, others, ...free];
}

/** @param {Blocs} blocs */
function proofThroughTime({ scenario, partition: { whole, kind, gamma }, at }) {
  const own = scenario.partitions.find(({ key }) => key === kind)?.years[at];
  const best =
    own &&
    `This year’s own best blocs have ${gamma ? `a Q of ${amount(own.quality)}` : `an imbalance of ${amount(own.imbalance)}`}.`;
  const { coupling = 0, score = 0, bound = null, proved = false } = whole ?? {};
  const total = gamma
    ? `Their Q in all the years, with a reward of ${2 * coupling} each time that a ${scenario.noun} stays in its bloc, is ${amount(score)}`
    : `Their imbalance in all the years, with a cost of ${coupling} for each move, is ${amount(score)}`;
  const limit = bound === null ? "" : `, but no blocs can ${gamma ? "score over" : "cost under"} ${amount(bound)}`;
  return [best ?? "", `${total}. That is ${proved ? "proved best" : `not proved best${limit}`}.`];
}

/**
 * Put the year's balance by walks into words.
 *
 * It is 1 only if two blocs leave no tie against them. Anything else that would print as 1 is rounding.
 * @param {Blocs} blocs
 */
function walksInWords({ scenario: { series }, at }) {
  const value = series.walk_balance[at];
  if (series.exact_strong[at] === 0) return "exactly 1";
  if (typeof value !== "number") return "not computed";
  return value >= 0.9995 ? "just under 1" : amount(value);
}

/**
 * List the statistics of the year's network, which are the same whichever blocs are drawn.
 * @param {Blocs} blocs
 */
function moreFigures(blocs) {
  const { series, noun } = blocs.scenario;
  const value = (/** @type {string} */ name) => series[name][blocs.at];
  const both = (/** @type {string} */ name, /** @type {(balance: string) => string} */ cell) => [
    name,
    cell("strong"),
    cell("weak"),
  ];
  const chance = (/** @type {string} */ name, /** @type {string} */ model) =>
    both(
      name,
      (balance) =>
        amount(value(`${model}_p_${balance}`) ?? Number.NaN) + (value(`${model}_firm_${balance}`) ? "" : "*"),
    );
  const rows = [both("Least imbalance found", (balance) => amount(value(`exact_${balance}`)))];
  const notes = [];
  if (series.shuffle_p_strong) {
    rows.push(chance("p, weights shuffled", "shuffle"), chance("p, enemies kept", "degrees"));
    notes.push(
      hint(
        `A p is the share of random networks that are as balanced. They have the weights shuffled, or keep each ${noun}’s number of enemies. At * they vary too little for a high p to mean much.`,
      ),
    );
  }
  return [
    paragraph(
      `It has ${counted(value("nodes"), noun)} with ${counted(value("positive"), "friendly tie")} and ${counted(value("negative"), "hostile one")}.`,
    ),
    html("div", { class: "numbers" }, table(["Blocs", "Two", "Any number"], rows)),
    ...notes,
    paragraph(
      `Balance by walks is ${walksInWords(blocs)}. It needs no blocs, and is 1 if every round trip along ties meets an even number of hostile ones.`,
    ),
    paragraph(
      `IRSA, an older method that only gives bounds, puts the imbalance of two blocs between ${amount(value("irsa_lower"))} and ${amount(value("irsa_upper"))}.`,
    ),
  ];
}

/** @param {Blocs} blocs */
export function scoreOf(blocs) {
  if (!blocs.members.length) return [];
  const more =
    blocs.partition.kind === "consensus"
      ? []
      : [foldable("figures", ["More on this year’s network"], moreFigures(blocs))];
  return [html("h3", {}, "How well the blocs fit"), html("p", { id: "fit" }, scoreInWords(blocs).join(" ")), ...more];
}

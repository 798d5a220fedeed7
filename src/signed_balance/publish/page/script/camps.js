// The view of the camps: whether the blocs have the sides that were expected, and in which years not.

import { YearScale, drawing, label } from "./charts.js";
import { linkTo } from "./choice.js";
import { $, hint, html, paragraph } from "./dom.js";
import { BLUE, INK, RED } from "./paint.js";
import { PICTURE_WIDTH } from "./takeaway.js";
import { counted } from "./words.js";

/** @import { Choice } from "./choice.js" */
/** @import { Camps } from "./data.js" */
/** @import { View } from "./takeaway.js" */

const CAMPS_READING =
  "A set of camps names the sides that one would expect. The blocs bear it out if each side is within one bloc, and " +
  "no two sides share one. Where they fail, the cost is how much worse the best blocs that pass would fit, in the " +
  "weight of ties.";

/**
 * Get the yearly partition of the chosen kind, since camps are tested only on yearly blocs.
 * @param {Choice} choice
 */
const testedOn = ({ scenario, partition }) =>
  scenario.partitions.find(({ key }) => key === partition.kind) ?? partition;

/** @param {Choice} choice @param {number} width */
function trialsDrawn(choice, width) {
  const [{ camps, step }, { key }] = [choice.scenario, testedOn(choice)];
  const years = camps.flatMap(({ kinds }) => kinds[key].years.map(([year]) => year)).sort((a, b) => a - b);
  const scale = new YearScale({ years, step }, width);
  const parts = camps.flatMap((one, row) => [
    label(0, 52 * row + 14, one.title, "start", INK),
    ...one.kinds[key].years.map(([year, holds]) =>
      scale.box(year, 52 * row + (holds ? 27 : 19), holds ? 6 : 14, holds ? BLUE : RED),
    ),
  ]);
  const height = 52 * camps.length + 14;
  return drawing(scale.width, height, "The years in which each set is borne out", [
    ...parts,
    ...scale.labels(height - 3),
  ]);
}

/** @param {Camps} camps @param {Choice} choice @param {string | undefined} inVariants */
function verdictOf(camps, choice, inVariants) {
  const { key } = testedOn(choice);
  const blocs = key === choice.partition.key ? {} : { partition: key }; // a link fixes no kind that it need not
  const { words, years } = camps.kinds[key];
  const failing = years.filter(([, holds]) => !holds);
  const links = failing.flatMap(([year]) => [
    linkTo({ view: undefined, ...blocs, year, state: undefined }, String(year)),
    " ",
  ]);
  return html(
    "article",
    { class: failing.length ? "fails" : "holds" },
    html("h3", {}, camps.title),
    paragraph(`${camps.sides}.`),
    paragraph(html("b", {}, words)),
    ...(failing.length ? [paragraph("See the blocs of ", ...links)] : []),
    ...(inVariants ? [hint(inVariants)] : []),
    ...(camps.model_labelled ? [hint("Model-labelled: a language model wrote these sides.")] : []),
  );
}

/** @type {View} */
export const camps = {
  section: "camps",
  controls: () => ["scenario", "partition"],
  savedBy: (choice) => [choice.scenario.name, testedOn(choice).key],

  heading(choice) {
    const { scenario } = choice;
    const trials = scenario.camps.flatMap(({ kinds }) => kinds[testedOn(choice).key].years);
    if (!trials.length) return `No camps were tested on ${scenario.name}`;
    const whole = scenario.camps.filter(({ kinds }) => kinds[testedOn(choice).key].years.every(([, holds]) => holds));
    const years = `${trials.filter(([, holds]) => holds).length} of ${counted(trials.length, "yearly test")}`;
    const failing = scenario.camps.length - whole.length;
    const sets = `Of ${counted(scenario.camps.length, "set")}, ${failing || "none"} ${failing > 1 ? "fail" : "fails"} in at least one year`;
    return `The blocs pass ${years} of expected camps. ${sets}`;
  },

  draw(choice) {
    const [{ scenario }, partition] = [choice, testedOn(choice)];
    const yearly =
      partition === choice.partition ? "" : ` Blocs through time are not tested, so these are of “${partition.label}”.`;
    const inVariants = new Map(scenario.campsInVariants);
    const verdicts = scenario.camps.map((one) => verdictOf(one, choice, inVariants.get(one.name)));
    $("camps").replaceChildren(
      paragraph(`${CAMPS_READING}${yearly} ${scenario.caveat}`),
      html("div", { class: "cards" }, ...verdicts),
      hint(scenario.credit),
    );
  },

  picture: (choice) =>
    choice.scenario.camps.length
      ? {
          drawing: trialsDrawn(choice, PICTURE_WIDTH),
          key: [
            [[BLUE], "Borne out (low marks)"],
            [[RED], "Not borne out (tall marks)"],
          ],
          caption: `${testedOn(choice).label}. ${CAMPS_READING}${choice.scenario.camps.some((one) => one.model_labelled) ? " The shipped sets are model-labelled." : ""} ${choice.scenario.caveat}`,
          credit: choice.scenario.credit,
        }
      : undefined,

  rows(choice) {
    const [{ scenario }, { key }] = [choice, testedOn(choice)];
    const rows = scenario.camps.flatMap(({ name, kinds }) =>
      kinds[key].years.map(([year, holds, cost, proved]) => [
        scenario.name,
        key,
        name,
        year,
        holds,
        cost ?? "",
        proved,
      ]),
    );
    return [["scenario", "partition", "camps", "year", "holds", "cost", "proved"], ...rows];
  },
};

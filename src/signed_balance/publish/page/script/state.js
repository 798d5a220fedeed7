// Why the chosen state is where it is.

import { change, linkTo } from "./choice.js";
import { ALONE, existsIn, nameIn } from "./data.js";
import { foldable, hint, html, paragraph, table } from "./dom.js";
import { sharesWith } from "./firmness.js";
import { eventOf, everyMover } from "./history.js";
import { namesakes } from "./search.js";
import { amount, listing, quoted, span } from "./words.js";

/** @import { Blocs, Member, State } from "./data.js" */

const MOST_PARTNERS = 8; // named at first; the others are in a list that opens
const MOST_YEARS = 8; // with margins, that are listed

/** @param {Blocs} blocs @param {State} state */
export function stateInWords(blocs, state) {
  const { scenario, year } = blocs;
  const [then, later, member] = [
    nameIn(state, year),
    nameIn(state, scenario.years[scenario.years.length - 1]),
    blocs.byCode.get(state.code),
  ];
  const name = then === later ? then : `${then} (later ${later})`;
  if (member?.bloc === ALONE) return `In ${year}, ${name} has ties but is in no bloc`;
  if (member) return `In ${year}, ${name} is in ${blocs.place(member.bloc)}`;
  if (existsIn(state, year)) return `In ${year}, ${name} has no ties, and so is in no bloc`;
  const years = listing(state.exists.map(([first, last]) => span(first, last)));
  const absent =
    scenario.noun === "state" && !scenario.narrowed ? "did not exist as a state" : "is not in this scenario";
  return `In ${year}, ${name} ${absent}${years ? `; here it is one of the ${scenario.noun}s in ${years}` : ""}`;
}

/** @param {Blocs} blocs @param {State} state */
export function cardOf(blocs, state) {
  const member = blocs.byCode.get(state.code);
  const clear = html(
    "button",
    { type: "button", class: "control", "data-key": "clear" },
    `Show all ${blocs.scenario.noun}s`,
  );
  clear.addEventListener("click", () => change({ state: undefined }));
  const name = nameIn(state, blocs.year);
  if (!member) {
    const others = namesakes(blocs.scenario, state, blocs.year).map((other) =>
      paragraph("See ", linkTo({ state: other.code }, nameIn(other, blocs.year)), "."),
    );
    return [html("h3", {}, name), paragraph(`${stateInWords(blocs, state)}.`), ...others, clear];
  }
  const before = blocs.before();
  const stayed = member.bloc === ALONE ? "It was in no bloc in either year." : "It did not change bloc.";
  const event = before && (eventOf(before, blocs, state) || stayed);
  const since =
    before && !before.skipped ? [paragraph(html("b", {}, `From ${before.year} to ${blocs.year}. `), event ?? "")] : [];
  const reasons = blocs.facts.agreement
    ? agreementOf(blocs, member)
    : [weightsOf(blocs, member), marginInWords(blocs, member)];
  return [
    html("h3", {}, `Why ${name} is there`),
    ...reasons,
    ...since,
    ...everyMover(blocs, member),
    ...commandFor(blocs, member),
    clear,
  ];
}

/**
 * Get a state's friendly and hostile weight, inside its bloc and outside.
 * @param {Blocs} blocs
 * @param {Member} member
 */
export function weightsAround({ scenario, facts, at }, { rank, bloc }) {
  const [friendly, hostile] = [scenario.friendly[at][rank], scenario.hostile[at][rank]];
  return bloc === ALONE ? [0, friendly, 0, hostile] : (facts.against[rank] ?? [friendly, 0, 0, hostile]);
}

/** @param {Blocs} blocs @param {Member} member */
function weightsOf(blocs, member) {
  const [a, b, c, d] = weightsAround(blocs, member).map(amount);
  const rows = [
    ["Friendly", a, b],
    ["Hostile", c, d],
  ];
  const scale = hint(`For scale: ${blocs.scenario.thin[1].replace(/, (?=[^,]*$)/, " weighs ")}.`);
  return html(
    "div",
    { id: "weights", class: "numbers" },
    table(["Weight of its ties", "In its bloc", "Outside"], rows),
    scale,
  );
}

/** @param {Blocs} blocs @param {Member} member */
function marginInWords(blocs, { name, rank, bloc }) {
  const { scenario, partition, facts, year } = blocs;
  const said = (/** @type {string} */ head, /** @type {string} */ rest) =>
    html("p", { id: "margin" }, html("b", {}, `${head} `), rest);
  const what = "A margin is the least cost of placing it otherwise.";
  if (partition.whole) return said("No margin.", `${what} Blocs through time have none.`);
  const found = facts.margins?.[rank];
  if (!found) {
    const years = scenario.years.filter((_, at) => partition.years[at].margins).map(String);
    const have = years.length && years.length <= MOST_YEARS ? `, only for ${listing(years)}` : "";
    return said("No margin here.", `${what} This run has none for ${year}${have}.`);
  }
  if (found === "no friend") return said("No margin.", "It has no bloc to leave, and no friend to join.");
  if (typeof found === "string") return said("Its margin is not known.", "The proof of it reached its limit.");
  const [margin, anchor, alone] = [found[0], blocs.members[found[1]], found[2]];
  const move = bloc !== ALONE && bloc === anchor.bloc ? `Parting ${name} from` : `Joining ${name} to`;
  const loss = partition.gamma ? "lowers the score Q by at least twice that" : "adds at least that much imbalance";
  const cost = margin === 0 ? "costs nothing" : loss;
  const group =
    alone === null
      ? ""
      : ` That margin is a group’s, as others would change bloc too. If it alone moved, the cost would be ${amount(alone)}.`;
  let firm = margin < scenario.thin[0] ? ", so it is loosely held" : "";
  if (margin === 0) firm = ", a toss-up";
  return said(`Its margin is ${amount(margin)}${firm}.`, `${move} ${anchor.name} ${cost}.${group}`);
}

/** @param {Blocs} blocs @param {Member} member */
function agreementOf(blocs, member) {
  const shares = sharesWith(blocs, member.state) ?? [];
  const partners = blocs.members.filter((other) => other !== member && shares[other.rank] > 0);
  partners.sort((a, b) => shares[b.rank] - shares[a.rank]);
  const named = partners.map(({ name, rank }) => `${name} ${shares[rank].toFixed(2)}`);
  const rest = named.slice(MOST_PARTNERS);
  const agreement = html("b", {}, `Its agreement is ${blocs.facts.agreement?.[member.rank].toFixed(2)}. `);
  return [
    html(
      "p",
      { id: "margin" },
      agreement,
      "That is how far its bloc in a variant overlaps its bloc here, from 0 to 1.",
    ),
    paragraph(
      named.length
        ? `The share of the variants that put it with each: ${named.slice(0, MOST_PARTNERS).join(", ")}${rest.length ? ", …" : "."}`
        : "No variant puts it with another.",
    ),
    ...(rest.length ? [foldable("partners", [`And ${rest.length} more`], [paragraph(`${rest.join(", ")}.`)])] : []),
  ];
}

/** @param {Blocs} blocs @param {Member} member */
function commandFor({ scenario, partition, year }, { state }) {
  if (partition.kind === "consensus") return [];
  const kind = partition.gamma ? `--gamma ${partition.gamma}` : `--balance ${partition.kind}`;
  const command = `signed-balance why results/${scenario.name} --year ${year} --state=${quoted(state.code)} ${kind}`;
  const which = partition.whole ? ", and its place in this year’s own best blocs" : "";
  const words = `The data’s terms keep single ties off this page. Whoever ran the study can list this one’s${which}: `;
  return [hint(words, html("code", { id: "why" }, command))];
}

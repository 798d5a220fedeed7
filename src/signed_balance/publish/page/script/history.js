// Who moved in a year, and one state's moves through all the years.

import { YearScale, drawing } from "./charts.js";
import { linkTo } from "./choice.js";
import { ALONE, Blocs, data, existsIn, nameIn, someOf } from "./data.js";
import { foldable, hint, html } from "./dom.js";
import { paint } from "./paint.js";
import { counted } from "./words.js";

/** @typedef {import("./choice.js").Choice} Choice */
/** @typedef {import("./data.js").Member} Member */
/** @typedef {import("./data.js").State} State */

/**
 * Get a state's move as the tables have it, with those that moved with it. Undefined if it stayed.
 * @param {Blocs} now
 * @param {Member} member
 */
export function moveOf(now, { rank }) {
  const [ranks, change = "", cause = ""] = now.facts.moves.find(([ranks]) => ranks.includes(rank)) ?? [];
  return ranks && { group: ranks.map((one) => now.members[one]), change, cause };
}

/**
 * Make a collapsible list of all who moved with a state, unless a sentence has named them all.
 * @param {Blocs} now
 * @param {Member | undefined} member
 */
export function everyMover(now, member) {
  const group = (member && moveOf(now, member)?.group) ?? [];
  if (group.length <= data.namedMembers) return [];
  const links = group.flatMap(({ state, name }, at) => [
    at ? ", " : "",
    linkTo({ view: now.partition.variants ? "consensus" : undefined, year: now.year, state: state.code }, name),
  ]);
  const key = `movers ${now.year} ${group[0].state.code}`;
  return [foldable(key, [`All ${group.length} who moved`], [html("p", { class: "movers" }, ...links)])];
}

/**
 * Describe the cause of a move. The consensus is of many networks, so its moves have none.
 * @param {Blocs} now
 * @param {Member} member
 */
export function causeInWords(now, member) {
  if (now.partition.variants) return "";
  const { cause, group = [] } = moveOf(now, member) ?? {};
  return cause
    ? ` Cause${group.length > 1 ? ", among the ties of all who moved" : ""}: ${cause}.`
    : " The movers’ own ties do not explain it.";
}

/**
 * List those that were in one bloc with a state in both years, itself included.
 * @param {Blocs} before
 * @param {Blocs} now
 * @param {Member} member
 */
function fellowsOf(before, now, member) {
  const from = before.byCode.get(member.state.code)?.bloc;
  if (from === ALONE || member.bloc === ALONE) return [member];
  return now.of(member.bloc).filter(({ state }) => before.byCode.get(state.code)?.bloc === from);
}

/**
 * Describe a move, as the words after the mover's name: its own, or part of a split or a merger.
 *
 * Through time, a move is a change of number, which a whole bloc may make.
 * @param {Blocs} before @param {Blocs} now @param {Member} member @param {Member[]} fellows
 */
export function moveInWords(before, now, member, fellows) {
  const outside = (/** @type {Member[]} */ members) =>
    members.filter(({ state }) => !fellows.some((fellow) => fellow.state === state));
  const from = before.byCode.get(member.state.code)?.bloc ?? ALONE;
  if (now.partition.whole) {
    if (from === ALONE && member.bloc === ALONE) return "got another number in the tables, but stayed in no bloc";
    return `went from ${before.place(from)} to ${now.place(member.bloc)}`;
  }
  const met = member.bloc === ALONE ? [] : outside(now.of(member.bloc));
  if (moveOf(now, member)?.change === "joined")
    return `${fellows.length > 1 ? "merged with" : "joined"} ${someOf(met)}`;
  const parted = `${fellows.length > 1 ? "split from" : "left"} ${someOf(outside(before.of(from)))}`;
  if (met.length) return `${parted}, and ${met.length < fellows.length ? "gained" : "joined"} ${someOf(met)}`;
  return member.bloc === ALONE ? `${parted}, for no bloc` : parted;
}

/**
 * Describe what happened to a state since the year before. Nothing if it stayed, and so did the core of its bloc.
 * @param {Blocs | null} before
 * @param {Blocs} now
 * @param {State} state
 */
export function eventOf(before, now, state) {
  const [old, member] = [before?.byCode.get(state.code), now.byCode.get(state.code)];
  if (!member) {
    if (!old || now.skipped) return "";
    return existsIn(state, now.year) ? "It has no ties any more." : `It is no longer among the ${now.scenario.noun}s.`;
  }
  if (!before || !old) return `It has ties, and is in ${now.place(member.bloc)}.`;
  const fellows = fellowsOf(before, now, member);
  const group = moveOf(now, member)?.group;
  if (group) {
    const others = group.filter((fellow) => fellow !== member);
    const who = others.length ? `With ${someOf(others)}, it` : "By itself, it";
    return `${who} ${moveInWords(before, now, member, group)}.${causeInWords(now, member)}`;
  }
  const fellApart = fellows.length === 1 && old.bloc !== ALONE && member.bloc !== ALONE && !now.partition.whole;
  if (fellApart) return `Its bloc fell apart, and it is now in ${now.place(member.bloc)}.`;
  if (paint(before, old.bloc) === paint(now, member.bloc)) return "";
  const stayed = new Set(fellows.map((fellow) => fellow.state));
  const others = (/** @type {Blocs} */ blocs, /** @type {number} */ bloc) =>
    bloc === ALONE ? [] : blocs.of(bloc).filter((one) => !stayed.has(one.state));
  const [went, came] = [others(before, old.bloc), others(now, member.bloc)];
  if (old.bloc === ALONE) return `It was in no bloc, and formed one with ${someOf(came)}.`;
  if (member.bloc === ALONE) return `It is in no bloc any more, as it lost ${someOf(went)}.`;
  const changes = [went.length && `lost ${someOf(went)}`, came.length && `gained ${someOf(came)}`].filter(Boolean);
  return changes.length ? `It stayed, but its bloc ${changes.join(", and ")}.` : "";
}

/**
 * Draw a state's history: a strip of its blocs' colours under the timeline, and a line for each change.
 * @param {Choice} choice
 * @param {State} state
 * @param {number} width
 */
export function historyOf({ scenario, partition, year }, state, width) {
  const scale = new YearScale(scenario, width);
  const years = scenario.years.map((one) => new Blocs(scenario, partition, one));
  const boxes = years.flatMap((blocs) => {
    const member = blocs.byCode.get(state.code);
    return member || (existsIn(state, blocs.year) && !blocs.skipped)
      ? [scale.box(blocs.year, 6, 14, paint(blocs, member?.bloc))]
      : [];
  });
  const events = years.flatMap((blocs, at) => {
    const [words, member] = [eventOf(years[at - 1] ?? null, blocs, state), blocs.byCode.get(state.code)];
    const moved = Boolean(member && moveOf(blocs, member));
    return words ? [{ words, year: blocs.year, moved, movers: everyMover(blocs, member) }] : [];
  });
  const ticks = events.filter(({ moved }) => moved).map((event) => scale.cursor(event.year - scenario.step / 2, 0, 6));
  const marks = [...boxes, ...ticks, scale.cursor(year, 4, 24), ...scale.labels(36)];
  const strip = drawing(scale.width, 40, "Its blocs through the years", marks);
  strip.setAttribute("shape-rendering", "crispEdges");
  const lines = events.map(({ year, moved, words, movers }) =>
    html(
      "li",
      { class: moved && "move" },
      linkTo({ year }, String(year)),
      moved ? html("b", {}, " Move.") : "",
      ` ${words}`,
      ...movers,
    ),
  );
  const caveat = partition.variants ? "" : ` ${data.causeCaveat}`;
  const reading = hint(`The strip has its bloc’s colour on each year’s map, and a tick where it moved.${caveat}`);
  const list = foldable(
    "history",
    [`Its ${counted(ticks.length, "move")}, and the other changes of its bloc`],
    [html("ol", { id: "events" }, ...lines)],
  );
  return [html("h3", {}, `${nameIn(state, year)} through the years`), reading, strip, list];
}

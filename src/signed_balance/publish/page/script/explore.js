// The views of one year's blocs: those of a partition, and the consensus of the variants.

import { drawing, label } from "./charts.js";
import { WORLD, change } from "./choice.js";
import { ALONE, Blocs, data, someOf } from "./data.js";
import { $, foldable, hint, html, svg } from "./dom.js";
import { marginOf, shade, sharesWith } from "./firmness.js";
import { historyOf, moveOf } from "./history.js";
import { isMapped, keyOfMap, mapOf, noteOnMap } from "./map.js";
import { INK, paint, swatch } from "./paint.js";
import { scoreInWords, scoreOf } from "./score.js";
import { cardOf, stateInWords, weightsAround } from "./state.js";
import { PICTURE_WIDTH, wrap } from "./takeaway.js";
import { counted } from "./words.js";

/** @import { Choice } from "./choice.js" */
/** @import { Key } from "./map.js" */
/** @import { View } from "./takeaway.js" */

const MOST_LISTED = 100; // with more states than this, their lists start closed

/** @param {Choice} choice */
const blocsOf = ({ scenario, partition, year }) => new Blocs(scenario, partition, year);

/** @param {Blocs} blocs */
const everyBloc = (blocs) => (blocs.of(ALONE).length ? [...blocs.numbers, ALONE] : blocs.numbers);

/** @param {Blocs} blocs */
function yearInWords(blocs) {
  const { year, scenario, partition, numbers } = blocs;
  if (blocs.skipped) return `There is no consensus for ${year}, as the variants do not cover it or have no ties in it`;
  if (!blocs.members.length) return `In ${year}, no ${scenario.noun} has a tie`;
  if (!numbers.length) return `In ${year}, no two ${scenario.noun}s share a bloc`;
  const bySize = numbers.map((bloc) => blocs.of(bloc)).sort((a, b) => b.length - a.length);
  const [first, second, third] = bySize;
  const count = `In ${year}, ${partition.variants ? "the consensus has" : `there ${second ? "are" : "is"}`} ${counted(numbers.length, "bloc")}`;
  if (!second) return `${count}: ${someOf(first)}`;
  const tied = bySize.filter((members) => members.length === first.length).length;
  if (tied > 1) {
    const which = tied === bySize.length ? "They" : `The ${tied} largest`;
    return `${count}. ${which} have ${first.length} members each. One has ${someOf(first)}; another has ${someOf(second)}`;
  }
  const next = third?.length === second.length ? "one of the next in size" : "the next";
  return `${count}. The largest has ${someOf(first)}; ${next} has ${someOf(second)}`;
}

/** @param {Choice} choice @param {Blocs} blocs */
function listsOf(choice, blocs) {
  const shares = sharesWith(blocs, choice.state);
  return everyBloc(blocs).map((bloc) => {
    const buttons = blocs.of(bloc).map(({ state, name, rank }) => {
      const words =
        shares && state !== choice.state ? [swatch(shade(shares[rank])), `${name} ${shares[rank].toFixed(2)}`] : [name];
      return html("button", { type: "button", "data-code": state.code, "data-key": `state ${state.code}` }, ...words);
    });
    const title = bloc === ALONE ? `With ties, in no bloc (${buttons.length})` : blocs.title(bloc);
    const summary = shares ? [title] : [swatch(paint(blocs, bloc)), title];
    const open = !isMapped(choice) && blocs.members.length <= MOST_LISTED;
    return html("li", {}, foldable(`bloc ${blocs.facts.fills[bloc]}`, summary, [html("div", {}, ...buttons)], open));
  });
}

/**
 * Draw the blocs as lists of members, for a saved picture where there is no map.
 * @param {Blocs} blocs
 */
function membersDrawn(blocs) {
  let y = 0;
  const parts = everyBloc(blocs).flatMap((bloc) => {
    const names = blocs.of(bloc).map(({ name }) => name);
    const lines = wrap(
      `${bloc === ALONE ? "In no bloc" : `Bloc ${bloc + 1}`}: ${names.join(", ")}`,
      12,
      PICTURE_WIDTH - 30,
    );
    const top = y + 8;
    y = top + 16 * lines.length;
    const bar = svg("rect", { x: 0, y: top, width: 16, height: y - top, fill: paint(blocs, bloc) });
    return [bar, ...lines.map((line, i) => label(26, top + 12 + 16 * i, line, "start", INK))];
  });
  return drawing(PICTURE_WIDTH, y + 8, "The members of each bloc", parts);
}

/** @param {Choice} choice @param {Blocs} blocs */
const creditOf = (choice, blocs) => `${choice.scenario.credit} ${isMapped(choice) ? noteOnMap(blocs) : ""}`;

/** @type {View} */
export const explore = {
  section: "explore",
  controls: (choice) => [
    ...(choice.view === "consensus" ? [] : ["scenario", "partition"]),
    ...(choice.scenario.mapped ? ["region"] : []),
    "state",
    "year",
  ],
  savedBy: ({ scenario, partition, year }) => [scenario.name, partition.key, year],

  heading(choice) {
    const blocs = blocsOf(choice);
    return choice.state && !blocs.skipped ? stateInWords(blocs, choice.state) : yearInWords(blocs);
  },

  draw(choice) {
    const { scenario, state } = choice;
    const [blocs, mapped] = [blocsOf(choice), isMapped(choice)];
    const noMap =
      scenario.mapped && !blocs.skipped
        ? [
            html(
              "p",
              { id: "no-map" },
              `There are no borders before ${data.map.first}, so the blocs are shown as lists.`,
            ),
          ]
        : [];
    $("picture").replaceChildren(...(mapped ? [mapOf(choice, blocs, $("picture").clientWidth)] : noMap));
    $("picture").classList.toggle("framed", mapped && choice.region !== WORLD);
    $("pointed").hidden = !mapped;
    point(null);
    const others = mapped
      ? keyOfMap(choice, blocs).map(([fills, words]) => html("li", { class: "plain" }, swatch(...fills), words))
      : [];
    $("blocs").replaceChildren(...listsOf(choice, blocs), ...others);
    $("credit").replaceChildren(hint(creditOf(choice, blocs)));
    $("card").replaceChildren(...(state && !blocs.skipped ? cardOf(blocs, state) : []));
    $("history").replaceChildren(...(state ? historyOf(choice, state, $("history").clientWidth) : []));
    $("score").replaceChildren(...scoreOf(blocs));
    $("findings").hidden =
      Boolean(state) || scenario.name !== data.opening.scenario || choice.partition !== scenario.partitions[0];
  },

  picture(choice) {
    const [blocs, mapped] = [blocsOf(choice), isMapped(choice)];
    /** @type {Key} */
    const named = sharesWith(blocs, choice.state)
      ? []
      : everyBloc(blocs).map((bloc) => [[paint(blocs, bloc)], blocs.title(bloc)]);
    return {
      drawing: mapped ? mapOf(choice, blocs, PICTURE_WIDTH) : membersDrawn(blocs),
      key: mapped ? [...named, ...keyOfMap(choice, blocs)] : [],
      caption: [`${choice.partition.label}.`, choice.partition.meaning, ...scoreInWords(blocs)].join(" "),
      credit: creditOf(choice, blocs),
    };
  },

  rows(choice) {
    const blocs = blocsOf(choice);
    const [{ agreement }, shares] = [blocs.facts, sharesWith(blocs, choice.state)];
    const firmness = agreement
      ? ["agreement", ...(shares ? ["share_with_chosen"] : [])]
      : ["friendly_inside", "friendly_outside", "hostile_inside", "hostile_outside", "margin"];
    const rows = blocs.members.map((member) => [
      ...[choice.scenario.name, choice.partition.key, choice.year, member.state.code, member.name],
      member.bloc === ALONE ? "" : member.bloc + 1,
      moveOf(blocs, member)?.change ?? "",
      ...(agreement
        ? [agreement[member.rank], ...(shares ? [shares[member.rank]] : [])]
        : [...weightsAround(blocs, member), marginOf(blocs, member) ?? ""]),
    ]);
    return [["scenario", "partition", "year", "ccode", "name", "bloc_on_map", "moved", ...firmness], ...rows];
  },
};

/** @param {EventTarget | null} target @param {string} name */
const attributeAt = (target, name) =>
  target instanceof Element ? target.closest(`[${name}]`)?.getAttribute(name) : null;

/** @param {EventTarget | null} target */
function point(target) {
  $("pointed").textContent =
    attributeAt(target, "data-words") ?? "Point at a state to name it, or choose it to see why it is there.";
}

/** @param {() => Choice} chosen */
export function listenToMap(chosen) {
  $("picture").addEventListener("pointerover", ({ target }) => point(target));
  $("picture").addEventListener("pointerleave", ({ pointerType }) => pointerType === "mouse" && point(null));
  for (const id of ["picture", "blocs"]) {
    $(id).addEventListener("click", ({ target }) => {
      const code = attributeAt(target, "data-code");
      if (chosen().scenario.states.some((state) => state.code === code)) change({ state: code ?? undefined });
      point(target);
    });
  }
}

// The view of change: why the imbalance rose and fell, who moved, and what became of the ties.

import { YearScale, stackedPanels } from "./charts.js";
import { linkTo } from "./choice.js";
import { ALONE, Blocs, data, someOf } from "./data.js";
import { $, hint, html, paragraph, table } from "./dom.js";
import { causeInWords, everyMover, moveInWords, moveOf } from "./history.js";
import { BLUE, GREEN, RED } from "./paint.js";
import { PICTURE_WIDTH, saveRows } from "./takeaway.js";
import { amount, percent } from "./words.js";

/** @import { Choice } from "./choice.js" */
/** @import { View } from "./takeaway.js" */

/** @type {["added" | "removed" | "realigned", string, string][]} */
const PARTS = [
  ["added", "Tension added by the ties", RED],
  ["removed", "Tension removed from the ties", BLUE],
  ["realigned", "Gained by realigning the blocs", GREEN],
];
const TENSION =
  "Tension is the weight of the ties that go against last year’s best blocs, of which there may be any number. " +
  "It comes and goes as ties change. Realigning is what new blocs then gain.";

/** @param {Choice} choice @param {number} width @param {number} [year] */
function partsDrawn({ scenario }, width, year) {
  const [years, hollow] = [scenario.changes.map((row) => row.year), scenario.changes.map((row) => !row.proved)];
  const panels = PARTS.map(([part, title, colour]) => {
    const values = scenario.changes.map((row) => row[part]);
    return { title, bars: true, series: [{ label: title, colour, years, values, hollow }] };
  });
  return stackedPanels(new YearScale(scenario, width), panels, String, year, 60);
}

/** @param {Choice} choice */
function readingOf({ scenario: { changes, gaps } }) {
  const open = changes.some(({ proved }) => !proved) ? " Hollow bars are not proved." : "";
  return `${TENSION}${open}${gaps && ` Here ${gaps}.`}`;
}

/** @param {Choice} choice */
function yearOfChange({ scenario, partition, year }) {
  const now = new Blocs(scenario, partition, year);
  const [before, row] = [now.before(), scenario.changes.find((one) => one.year === year)];
  if (!before || !row) return [html("h3", {}, `${year} is the first year`)];
  const parts =
    `For the best blocs of any number, whichever are chosen above, the ties added ${amount(row.added)} of tension and removed ${amount(row.removed)}, and realigning gained ` +
    `${amount(row.realigned)}. That left an imbalance of ${amount(row.imbalance)}${row.proved ? "" : ", which is not proved"}.`;
  const lines = now.members.flatMap((member) => {
    const fellows = moveOf(now, member)?.group ?? [];
    if (fellows[0] !== member) return [];
    const who = linkTo({ view: undefined, state: member.state.code }, someOf(fellows));
    return [
      html(
        "li",
        {},
        who,
        ` ${moveInWords(before, now, member, fellows)}.${causeInWords(now, member)}`,
        ...everyMover(now, member),
      ),
    ];
  });
  const moves = lines.length ? html("ul", { id: "moves" }, ...lines) : paragraph(`No ${scenario.noun} changed bloc.`);
  return [
    html("h3", {}, `From ${before.year} to ${year}`),
    paragraph(parts),
    hint(`Moves under “${partition.label}”:`),
    moves,
    ...(lines.length ? [hint(data.causeCaveat), buttonToSave(before, now)] : []),
  ];
}

/** @param {Blocs} before @param {Blocs} now */
function buttonToSave(before, now) {
  const which = [now.scenario.name, now.partition.key, now.year];
  const named = (/** @type {Blocs} */ blocs, /** @type {string} */ code) => {
    const bloc = blocs.byCode.get(code)?.bloc ?? ALONE;
    return bloc === ALONE ? "" : someOf(blocs.of(bloc));
  };
  const rows = now.members.flatMap((member) => {
    const [move, { code }] = [moveOf(now, member), member.state];
    return move ? [[...which, code, member.name, move.change, named(before, code), named(now, code), move.cause]] : [];
  });
  const headings = ["scenario", "partition", "year", "ccode", "name", "change", "from_bloc", "to_bloc", "cause"];
  const look = { id: "save-moves", type: "button", class: "control", "data-key": "save moves" };
  const button = html("button", look, "Save these moves as CSV");
  button.addEventListener("click", () => saveRows(["moves", ...which], [headings, ...rows]));
  return button;
}

/** @param {Choice} choice */
function fatesOf({ scenario }) {
  const rows = scenario.fates.map(([kind, fates]) => {
    const broken = ["Frustrated", "Not frustrated"].map((wanted) => {
      const [, flipped = 0, ended = 0, kept = 0] = fates.find(([name]) => name === wanted) ?? [];
      const ties = flipped + ended + kept;
      return ties ? `${percent(1 - kept / ties)} of ${ties.toLocaleString("en")}` : "none";
    });
    return [kind, ...broken];
  });
  const allies = scenario.fates.some(([kind]) => kind === "Enmities of allies")
    ? " An enmity of allies flips when their dispute ends, whatever the blocs."
    : "";
  const fair = `These are of all the years, and of the best blocs of any number. Compare within a row.${allies}`;
  return [
    html("h3", {}, "Do ties that go against the blocs break more often?"),
    html(
      "div",
      { class: "numbers" },
      table(["Ended or flipped by the next year", "Against the blocs", "With them"], rows),
    ),
    hint(`${fair} ${data.noCause}`),
  ];
}

/** @type {View} */
export const changes = {
  section: "changes",
  controls: () => ["scenario", "partition", "year"],
  savedBy: ({ scenario }) => [scenario.name],

  heading({ scenario }) {
    const [added, removed, realigned] = PARTS.map(([part]) =>
      scenario.changes.reduce((sum, row) => sum + row[part], 0),
    );
    if (!added) return "No change of ties added any tension";
    const share = (/** @type {number} */ part) => `${Math.round((100 * part) / added)}%`;
    return `Changing ties strain the blocs. Over all the years, ${share(realigned)} of that tension was relieved by realigning, and ${share(removed)} by ties that ended or changed again`;
  },

  draw(choice) {
    $("parts").replaceChildren(partsDrawn(choice, $("parts").clientWidth, choice.year), hint(readingOf(choice)));
    $("moved").replaceChildren(...yearOfChange(choice));
    $("fates").replaceChildren(...fatesOf(choice), hint(choice.scenario.credit));
  },

  picture: (choice) => ({
    drawing: partsDrawn(choice, PICTURE_WIDTH),
    caption: readingOf(choice),
    credit: choice.scenario.credit,
  }),

  rows: ({ scenario }) => [
    ["scenario", "year", "imbalance", "added", "removed", "realigned", "proved"],
    ...scenario.changes.map((row) => [
      scenario.name,
      row.year,
      row.imbalance,
      row.added,
      row.removed,
      row.realigned,
      row.proved,
    ]),
  ],
};

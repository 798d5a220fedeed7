// The controls: which scenario, blocs, state, region and year.

import { YearScale, label } from "./charts.js";
import { WORLD, change, chosen, nearestYear } from "./choice.js";
import { bothBalances } from "./compare.js";
import { data, nameIn } from "./data.js";
import { $, field, fillIn, html, svg } from "./dom.js";
import { INK, RULE } from "./paint.js";
import { namesOf, stateCalled } from "./search.js";

/** @import { Choice } from "./choice.js" */

const TIMELINE = { top: 8, base: 46, height: 62 }; // pixels
const PLAYING_PACE = 400; // milliseconds for a year
/** @type {Record<string, number>} */
const JUMPS = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
  Home: -1e9,
  End: 1e9,
};
let playing = 0;
let beingTyped = ""; // the id of a field whose text the reader has not yet entered, and which drawing leaves alone

/**
 * Set a list's options, only if they differ, so that an open list is not disturbed.
 * @param {string} id
 * @param {string[][]} pairs
 */
function setOptions(id, pairs) {
  const key = JSON.stringify(pairs);
  if ($(id).dataset.listed !== key)
    $(id).replaceChildren(...pairs.map(([value, text]) => html("option", { value }, text ?? "")));
  $(id).dataset.listed = key;
}

/** @param {Choice} choice @param {string[]} shown */
export function drawControls(choice, shown) {
  const { scenario, partition, state, region, year } = choice;
  for (const part of document.querySelectorAll("[data-control]")) {
    part.toggleAttribute("hidden", !shown.includes(part.getAttribute("data-control") ?? ""));
  }
  setOptions(
    "scenario",
    data.scenarios.map(({ name }) => [name, name]),
  );
  setOptions(
    "partition",
    scenario.partitions.map((one) => [one.key, one.label]),
  );
  setOptions(
    "region",
    [WORLD, ...data.map.regions].map((one) => [one.key, one.label]),
  );
  setOptions(
    "names",
    [...new Set(scenario.states.flatMap(namesOf))].sort().map((name) => [name]),
  );
  const values = {
    scenario: scenario.name,
    partition: partition.key,
    region: region.key,
    year,
    state: state ? nameIn(state, year) : choice.unfound,
  };
  for (const [id, value] of Object.entries(values)) {
    if (id !== beingTyped && field(id).value !== String(value)) field(id).value = String(value);
  }
  fillIn($("year"), { min: scenario.years[0], max: scenario.years.at(-1), step: scenario.step });
  $("noun").textContent = scenario.noun;
  const about = shown.includes("scenario") ? [html("b", {}, `${scenario.name}. `), `${scenario.purpose} `] : [];
  const [first] = scenario.partitions;
  const unusual = partition.variants || partition === first ? "" : ` This scenario gives “${first.label}” first.`;
  $("meaning").replaceChildren(
    ...(shown.includes("partition") || partition.variants
      ? [
          ...about,
          ...(partition.variants ? [html("b", {}, `Variants of ${scenario.name}. `)] : []),
          partition.meaning,
          unusual,
        ]
      : []),
  );
  if (shown.includes("year")) drawTimeline(choice);
}

/** @param {Choice} choice */
function drawTimeline({ scenario, year }) {
  const [scale, lines] = [
    new YearScale(scenario, $("timeline").clientWidth),
    bothBalances(scenario, "frustrated_share"),
  ];
  const highest = Math.max(...lines.flatMap(({ values }) => values)) || 1;
  const y = (/** @type {number} */ share) => TIMELINE.base - (share / highest) * (TIMELINE.base - TIMELINE.top);
  const ticks = [0, highest].flatMap((share) => [
    svg("line", { x1: scale.x(scale.first), x2: scale.x(scale.last), y1: y(share), y2: y(share), stroke: RULE }),
    label(
      scale.x(scale.first - scenario.step / 2) - 5,
      y(share) + 4,
      `${Number((100 * share).toPrecision(2))}%`,
      "end",
    ),
  ]);
  const handle = [
    scale.cursor(year, TIMELINE.top, TIMELINE.base),
    svg("circle", { cx: scale.x(year), cy: TIMELINE.top, r: 6, fill: INK }),
  ];
  $("timeline").replaceChildren(
    ...ticks,
    ...scale.labels(TIMELINE.height - 2),
    ...lines.map((line) => scale.line(line, y)),
    ...handle,
  );
  fillIn($("timeline"), { "aria-valuemin": scale.first, "aria-valuemax": scale.last, "aria-valuenow": year });
}

/** @param {number} jump */
function stepYear(jump, continuous = false) {
  const {
    scenario: { years },
    year,
  } = chosen();
  change({ year: years[Math.min(Math.max(years.indexOf(year) + jump, 0), years.length - 1)] }, continuous);
}

/** @param {boolean} on */
function play(on) {
  clearInterval(playing);
  $("play").textContent = on ? "Pause" : "Play";
  const atEnd = () => chosen().year === chosen().scenario.years.at(-1);
  if (on && atEnd()) stepYear(JUMPS.Home);
  playing = on ? setInterval(() => (atEnd() ? play(false) : stepYear(1, true)), PLAYING_PACE) : 0;
}

/** @param {PointerEvent} event */
function scrub({ clientX, type }) {
  const [{ scenario }, { left, width }] = [chosen(), $("timeline").getBoundingClientRect()];
  play(false);
  change({ year: nearestYear(scenario, new YearScale(scenario, width).year(clientX - left)) }, type === "pointermove");
}

function findState() {
  const [{ scenario, year }, typed] = [chosen(), field("state").value.trim()];
  change({ state: stateCalled(scenario, typed, year)?.code ?? typed });
}

export function listenToControls() {
  for (const id of ["state", "year"]) {
    for (const type of ["input", "change", "blur"]) {
      $(id).addEventListener(type, () => {
        beingTyped = type === "input" ? id : "";
      });
    }
  }
  $("year").addEventListener("focus", () => play(false));
  $("state").addEventListener("input", () => field("state").value || change({ state: undefined }));
  for (const id of ["scenario", "region", "figure"])
    $(id).addEventListener("change", () => change({ [id]: field(id).value }));
  $("partition").addEventListener("change", () => change({ partition: field("partition").value }));
  $("state").addEventListener("change", findState);
  $("year").addEventListener("change", () => {
    // Its own arrows may land in a gap between the years, and then go on to the next one.
    const [{ scenario, year }, typed] = [chosen(), field("year").valueAsNumber];
    play(false);
    if (Math.abs(typed - year) === scenario.step) stepYear(Math.sign(typed - year));
    else change({ year: Number.isNaN(typed) ? year : typed });
  });
  for (const [id, jump] of Object.entries({ earlier: -1, later: 1 })) {
    $(id).addEventListener("click", () => {
      play(false);
      stepYear(jump);
    });
  }
  $("play").addEventListener("click", () => play(!playing));
  const timeline = $("timeline");
  timeline.addEventListener("pointerdown", (event) => {
    timeline.setPointerCapture(event.pointerId);
    timeline.focus({ preventScroll: true });
    scrub(event);
  });
  timeline.addEventListener("pointermove", (event) => timeline.hasPointerCapture(event.pointerId) && scrub(event));
  timeline.addEventListener("keydown", (event) => {
    if (!Object.hasOwn(JUMPS, event.key) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    play(false);
    stepYear(JUMPS[event.key], event.repeat);
  });
  for (const part of document.querySelectorAll("nav, .take")) part.addEventListener("click", () => play(false));
}

// What the reader has chosen, and the address that keeps it.

import { data, nameIn } from "./data.js";
import { $, html } from "./dom.js";
import { stateCalled } from "./search.js";

/** @import { Partition, Region, Scenario, State } from "./data.js" */
/** @typedef {Record<string, string | number | undefined>} Address */
/**
 * @typedef {object} Choice
 * @property {string} view
 * @property {Scenario} scenario whose results are shown
 * @property {Partition} partition
 * @property {number} year
 * @property {State | undefined} state
 * @property {string} unfound the name of a state that was asked for, if the scenario has none such
 * @property {Region} region
 * @property {string} figure
 * @property {string[]} notices where that is not what was asked for
 */

export const WORLD = { key: "world", label: "World", box: data.map.box };
const SAVE_AFTER = 400; // milliseconds. Browsers limit how often the address may change.
const varied = data.scenarios.find((scenario) => scenario.consensus);
const views = [...document.querySelectorAll("nav a")].map((link) => link.getAttribute("data-view"));
const figureKeys = [...document.querySelectorAll("#figure option")].map((option) => option.getAttribute("value") ?? "");

/** What the reader has asked for. It outlasts a view or a scenario that cannot show it. @type {Address} */
let asked = {};
/** @type {(choice: Choice) => void} */
let listener = () => {};
let saving = 0;

/** @param {Scenario} scenario @param {number} year */
export const nearestYear = ({ years }, year) =>
  years.reduce((best, one) => (Math.abs(one - year) < Math.abs(best - year) ? one : best));

/** @returns {Choice} */
export function chosen() {
  /** @type {string[]} */
  const notices = [];
  /**
   * @template T
   * @param {string} what @param {T[]} options @param {(option: T) => string} key @param {T} usual @param {string} shown
   */
  const pick = (what, options, key, usual, shown = key(usual)) => {
    const found =
      options.find((option) => key(option) === asked[what]) ??
      options.find((option) => key(option) === String(asked[what]).toLowerCase());
    if (asked[what] && !found) notices.push(`There is no ${what} “${asked[what]}” here, so this shows ${shown}.`);
    return found ?? usual;
  };
  const view = pick("view", views, String, "blocs") ?? "blocs";
  const opening = data.scenarios.find(({ name }) => name === data.opening.scenario) ?? data.scenarios[0];
  let scenario = pick("scenario", data.scenarios, ({ name }) => name, opening);
  let [partition] = scenario.partitions;
  if (view === "consensus" && varied?.consensus) [scenario, partition] = [varied, varied.consensus];
  else partition = pick("partition", scenario.partitions, ({ key }) => key, partition, `“${partition.label}”`);
  const wanted = asked.year === undefined ? nearestYear(scenario, data.opening.year) : Number(asked.year);
  const year = nearestYear(scenario, Number.isFinite(wanted) ? wanted : data.opening.year);
  if (year !== wanted) notices.push(`${scenario.name} has no year “${asked.year}”, so this shows ${year}.`);
  const state = stateCalled(scenario, String(asked.state ?? ""), year);
  const unfound = asked.state && !state ? String(calledElsewhere(year)) : "";
  const region = pick("region", [WORLD, ...data.map.regions], ({ key }) => key, WORLD, "the world");
  const figure = view === "figures" ? pick("figure", figureKeys, String, figureKeys[0], "another") : "";
  return { view, scenario, partition, year, state, unfound, region, figure, notices };
}

/** @param {number} year */
function calledElsewhere(year) {
  const state = data.scenarios.flatMap(({ states }) => states).find(({ code }) => code === asked.state);
  return state ? nameIn(state, year) : asked.state;
}

/** @param {Address} changes */
export function addressOf(changes = {}) {
  const { scenario, year } = chosen();
  const all = { ...asked, scenario: asked.scenario ?? data.opening.scenario, year: asked.year ?? year, ...changes };
  if (!data.scenarios.some(({ name }) => name === all.scenario)) all.scenario = scenario.name;
  const given = Object.entries(all).filter(([, value]) => value !== undefined && value !== "");
  return `#${new URLSearchParams(given.map(([key, value]) => [key, String(value)]))}`;
}

/**
 * Apply changes to the reader's choice, redraw, and update the address.
 *
 * A drag or a playback is `continuous`, and writes the address only now and then. The browser's Back button undoes
 * each change but that of the year, of which there would be too many.
 * @param {Address} changes
 */
export function change(changes, continuous = false) {
  asked = Object.fromEntries(new URLSearchParams(addressOf(changes).slice(1)));
  listener(chosen());
  const save = () => {
    saving = 0;
    const address = location.href.split("#")[0] + addressOf();
    if (address === location.href || Object.keys(changes).every((key) => key === "year"))
      history.replaceState(null, "", address);
    else history.pushState(null, "", address);
  };
  if (!continuous) save();
  else saving ||= setTimeout(save, SAVE_AFTER);
}

/**
 * Make a link to another view, which the browser's Back button undoes.
 * @param {Address} changes
 * @param {string} text
 */
export const linkTo = (changes, text) =>
  html("a", { href: addressOf(changes), "data-key": `to ${Object.values(changes)}` }, text);

/**
 * Read the reader's choice from the address.
 *
 * `partition=consensus` and `#camps` stand for those views. A scenario alone opens on its most imbalanced year.
 */
function readAddress() {
  asked = Object.fromEntries(new URLSearchParams(location.hash === "#camps" ? "view=camps" : location.hash.slice(1)));
  if (asked.partition === "consensus" && varied) asked = { ...asked, view: "consensus", partition: undefined };
  const scenario = data.scenarios.find(({ name }) => name === asked.scenario);
  if (scenario && !asked.year && !asked.view) {
    const imbalances = scenario.series.exact_strong;
    asked.year = scenario.years[imbalances.indexOf(Math.max(...imbalances))];
  }
}

/** @param {(choice: Choice) => void} draw is called now, and after every change */
export function followAddress(draw) {
  listener = draw;
  const open = () => {
    const view = chosen().view;
    clearTimeout(saving);
    saving = 0;
    readAddress();
    draw(chosen());
    const { bottom, top } = $("heading").getBoundingClientRect();
    if (location.hash && (top < 0 || bottom > innerHeight / 2)) document.querySelector("main")?.scrollIntoView();
    if (view !== chosen().view && document.activeElement === document.body) $("heading").focus({ preventScroll: true });
  };
  addEventListener("hashchange", open);
  open();
}

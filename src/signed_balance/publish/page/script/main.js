// The page shows one view at a time. Each gives its answer as the heading, and draws the rest under it.

import { camps } from "./camps.js";
import { changes } from "./changes.js";
import { addressOf, chosen, followAddress, linkTo } from "./choice.js";
import { gallery, replication, scenarios, sources } from "./compare.js";
import { drawControls, listenToControls } from "./controls.js";
import { nameIn } from "./data.js";
import { $, keepingFocus, paragraph } from "./dom.js";
import { explore, listenToMap } from "./explore.js";
import { byGamma } from "./gamma.js";
import { statesLike } from "./search.js";
import { listenToTakeaways } from "./takeaway.js";

/** @import { Choice } from "./choice.js" */
/** @import { View } from "./takeaway.js" */

/** @type {Record<string, View>} */
const VIEWS = {
  blocs: explore,
  consensus: explore,
  changes,
  gamma: byGamma,
  camps,
  scenarios,
  replication,
  figures: gallery,
  sources,
};

/** @type {Choice | undefined} */
let lastShown;
let kindChanged = false; // by the last change of scenario

/**
 * Make the notices that say where the view is not what the reader asked for, or changed in more than they asked.
 * @param {Choice} choice
 * @param {string[]} controls
 */
function noticesOf({ view, scenario, partition, year, unfound, notices }, controls) {
  const said = notices.map((notice) => paragraph(notice));
  if (lastShown?.view !== view || lastShown.scenario !== scenario || lastShown.partition !== partition) {
    const switched = lastShown?.view === view && lastShown.scenario !== scenario;
    const isUsual = partition === scenario.partitions[0] && !notices.some((notice) => notice.includes(partition.label));
    kindChanged = switched && isUsual && controls.includes("partition") && lastShown?.partition.key !== partition.key;
  }
  if (kindChanged)
    said.push(paragraph(`The kind of blocs has changed too, as ${scenario.name} gives “${partition.label}” first.`));
  if (unfound && controls.includes("state")) {
    const links = statesLike(scenario, unfound).flatMap((state, at) => [
      at ? " or " : " Did you mean ",
      linkTo({ state: state.code }, nameIn(state, year)),
    ]);
    const words = [`${scenario.name} has no ${scenario.noun} “${unfound}”.`, ...links, links.length ? "? " : " "];
    said.push(paragraph(...words, linkTo({ state: undefined }, "Clear the search")));
  }
  return said;
}

/** @param {Choice} choice */
function show(choice) {
  const view = VIEWS[choice.view];
  for (const section of document.querySelectorAll("main > section"))
    section.toggleAttribute("hidden", section.id !== view.section);
  for (const link of document.querySelectorAll("nav a")) {
    const name = link.getAttribute("data-view") ?? "";
    link.setAttribute("href", addressOf({ view: name === "blocs" ? undefined : name }));
    link.setAttribute("aria-current", name === choice.view ? "page" : "false");
  }
  const controls = view.controls(choice);
  $("heading").textContent = view.heading(choice);
  $("linked").hidden = true;
  for (const id of ["save-svg", "save-png"]) $(id).hidden = !view.picture;
  $("save-csv").hidden = !view.rows;
  keepingFocus(() => {
    $("notices").replaceChildren(...(controls.length ? noticesOf(choice, controls) : []));
    drawControls(choice, controls);
    view.draw(choice);
  });
  lastShown = choice;
}

const showAgain = () => show(chosen());
let drawnWidth = innerWidth;

// A phone's keyboard changes only the height, and must not undo what is being typed.
addEventListener("resize", () => {
  if (innerWidth !== drawnWidth) showAgain();
  drawnWidth = innerWidth;
});
listenToControls();
listenToMap(chosen);
listenToTakeaways(() => VIEWS[chosen().view], showAgain);
followAddress(show);

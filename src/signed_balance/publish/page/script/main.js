// The page shows one view at a time. Each gives its answer as the heading, and draws the rest under it.

import { camps } from "./camps.js";
import { changes } from "./changes.js";
import { addressOf, chosen, followAddress } from "./choice.js";
import { gallery, replication, scenarios, sources } from "./compare.js";
import { drawControls, listenToControls } from "./controls.js";
import { $, keepingFocus, paragraph } from "./dom.js";
import { explore, listenToMap } from "./explore.js";
import { byGamma } from "./gamma.js";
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
  $("notices").replaceChildren(
    ...(controls.length || choice.view === "blocs" ? choice.notices.map((notice) => paragraph(notice)) : []),
  );
  $("heading").textContent = view.heading(choice);
  $("linked").hidden = true;
  for (const id of ["save-svg", "save-png"]) $(id).hidden = !view.picture;
  $("save-csv").hidden = !view.rows;
  keepingFocus(() => {
    drawControls(choice, controls);
    view.draw(choice);
  });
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

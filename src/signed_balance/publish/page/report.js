"use strict";
// Names reach the document as text nodes and attribute values only, never as markup.

const $ = (id) => document.getElementById(id);
const data = JSON.parse($("data").textContent);
const ALONE = -1;
const MOST_LISTED = 100; // with more states than this, their lists start closed
const SHARE_COLOUR = "#06456e";
const MOST_PARTNERS = 8; // named in words; the map and the lists have them all
const MARGIN = { left: 28, right: 12, top: 8, bottom: 18 };
const view = { scenario: null, partition: null, year: 0, state: "" };
const listed = {};
let playing = null;
let saving = null;

function fillIn(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}
const html = (tag, attributes = {}, ...children) => fillIn(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fillIn(document.createElementNS($("map").namespaceURI, tag), attributes, children);

/** Three decimals, unless those would show a small number as 0. */
const amount = (number) => (number !== 0 && Math.abs(number) < 0.0005 ? number.toPrecision(2) : number.toFixed(3));

// Years. A panel's may have gaps, and a year in a gap cannot be chosen.

const firstYear = () => view.scenario.years[0];
const lastYear = () => view.scenario.years.at(-1);
const place = (year = view.year) => view.scenario.years.indexOf(year);
const nearest = (year) => view.scenario.years.reduce((best, one) => (Math.abs(one - year) < Math.abs(best - year) ? one : best));
const stepped = (jump) => view.scenario.years[Math.min(Math.max(place() + jump, 0), view.scenario.years.length - 1)];
const mapped = () => view.scenario.mapped && data.map.first <= view.year && view.year <= data.map.last;

// Blocs

/** Whether the scenario's `states` leave a state out this year. */
const leftOut = (code) => Boolean(view.scenario.kept) && !view.scenario.kept[place()].includes(code);

/** What a state was called in a year. */
function nameOf(code, year = view.year) {
  return Object.hasOwn(view.scenario.names, code) ? view.scenario.names[code].find(([last]) => year <= last)[1] : undefined;
}

/** The blocs of a year, by their numbers, each with its members in the order that names it; each state's bloc and margin. */
function blocsIn(year) {
  const members = new Map();
  const blocOf = new Map();
  const held = new Map();
  const ranks = isConsensus() ? (consensusIn(year)?.ranks ?? []) : view.scenario.ranks[place(year)];
  for (const [rank, index] of ranks.entries()) {
    const code = view.scenario.codes[index];
    const bloc = view.partition.spells[code].find(([first, last]) => first <= year && year <= last)[2];
    const [margin, anchor] = view.partition.margins[year]?.[rank] || [];
    if (margin !== undefined) held.set(code, { margin, anchor: view.scenario.codes[anchor], thin: margin < view.scenario.thin[0] });
    blocOf.set(code, bloc);
    if (!members.has(bloc)) members.set(bloc, []);
    members.get(bloc).push(code);
  }
  const order = [...members.keys()].filter((bloc) => bloc !== ALONE);
  order.sort((a, b) => numberOf(a, year) - numberOf(b, year));
  return { members, blocOf, order, held };
}

const numberOf = (bloc, year = view.year) => view.partition.numbers[place(year)][bloc];

function blocName(codes, year = view.year) {
  const named = Math.max(data.namedMembers, codes.filter((code) => view.scenario.powers[place(year)].includes(code)).length);
  const main = codes.slice(0, named).map((code) => nameOf(code, year)).join(", ");
  return codes.length > named ? `${main} and ${codes.length - named} more` : main;
}

/** Past the palette, colours return under a texture. Patterns come in two sizes: the map's and the screen's. */
function paint(bloc, size, white = 0) {
  if (bloc === undefined) return data.colours.noTies;
  if (bloc === ALONE) return data.colours.alone;
  const [colour, texture] = data.colours.fills[view.partition.fills[bloc] % data.colours.fills.length];
  const shown = white ? paler(colour, white) : colour;
  return texture ? pattern(shown, texture, size) : shown;
}

function pattern(colour, texture, size) {
  const id = `pattern-${colour.slice(1)}-${texture}-${size}`;
  const marks = ["", "M1.4 2h1.2", "M0 0L4 4", "M0 0L4 4M0 4L4 0"];
  if (!$(id)) {
    $("patterns").append(
      svg("pattern", { id, width: size, height: size, viewBox: "0 0 4 4", patternUnits: "userSpaceOnUse" },
        svg("rect", { width: 4, height: 4, fill: colour }),
        svg("path", { d: marks[texture], stroke: "#222", "stroke-width": texture === 1 ? 1.2 : 0.5 })),
    );
  }
  return `url(#${id})`;
}

/** White stripes, to lay over a state that is held by a thin margin. */
function stripes(size) {
  if (!$(`stripes-${size}`)) {
    $("patterns").append(
      svg("pattern", { id: `stripes-${size}`, width: size, height: size, viewBox: "0 0 4 4", patternUnits: "userSpaceOnUse" },
        svg("path", { d: "M-1 1L1-1M0 4L4 0M3 5L5 3", stroke: "#fff", "stroke-width": 0.65 })),
    );
  }
  return `url(#stripes-${size})`;
}

const swatch = (...fills) =>
  svg("svg", { class: "swatch", "aria-hidden": true }, ...fills.map((fill) => svg("rect", { width: "100%", height: "100%", fill })));

function describe(code, name, dependent) {
  const { members, blocOf } = blocsIn(view.year);
  const bloc = blocOf.get(code);
  if (bloc === undefined && leftOut(code)) return `${name}: not among this scenario’s states`;
  if (bloc === undefined) return dependent ? `${name}: dependent territory` : `${nameOf(code) ?? name}: no ties`;
  const where = bloc === ALONE ? "in no bloc" : `bloc ${numberOf(bloc)} (${blocName(members.get(bloc))})`;
  const share = code === view.state ? undefined : firmness().shares.get(code);
  return `${nameOf(code)}: ${where}${share === undefined ? "" : `; share with ${nameOf(view.state)} ${share.toFixed(2)}`}`;
}

function describeMargin({ blocOf, held }) {
  if (!blocOf.has(view.state)) return "";
  if (view.partition.key.startsWith("temporal")) return "Margins are given for the yearly partitions.";
  if (!view.partition.margins[view.year]) {
    const years = Object.keys(view.partition.margins);
    const have = years.length && years.length < 9 ? `, only for ${years.join(", ")}` : "";
    return `This run has no margins for ${view.year}${have}. Set margins.years to all for every year.`;
  }
  if (!held.has(view.state)) return `${nameOf(view.state)} has no margin: it has no positive tie to follow, or a proof reached its limit.`;
  const { margin, anchor, thin } = held.get(view.state);
  const together = blocOf.get(view.state) !== ALONE && blocOf.get(view.state) === blocOf.get(anchor);
  const move = together ? `Parting ${nameOf(view.state)} from` : `Joining ${nameOf(view.state)} to`;
  const kind = margin === 0 ? ", a toss-up" : thin ? ", which is thin" : "";
  const loss = view.partition.key.startsWith("gamma") ? "lowers Q by at least twice that much" : "adds at least that much imbalance";
  const cost = margin === 0 ? "costs nothing" : `${loss}, however the others regroup`;
  return `Margin ${amount(margin)}${kind}. ${move} ${nameOf(anchor)} ${cost}.`;
}

// The consensus of the variants

const isConsensus = () => view.partition.key === "consensus";
const consensusIn = (year) => view.scenario.consensus.years[year];

/** Each state's agreement, and its share with the chosen state. Both are empty under any other partition. */
function firmness() {
  const [agreement, shares] = [new Map(), new Map()];
  const facts = isConsensus() && consensusIn(view.year);
  if (!facts) return { agreement, shares };
  const codes = facts.ranks.map((index) => view.scenario.codes[index]);
  const own = facts.groups[codes.indexOf(view.state)];
  codes.forEach((code, rank) => {
    agreement.set(code, facts.agreement[rank]);
    if (own === undefined) return;
    const other = facts.groups[rank];
    shares.set(code, code === view.state ? 1 : facts.counts[Math.max(own, other)][Math.min(own, other)] / view.scenario.consensus.variants);
  });
  return { agreement, shares };
}

function paler(colour, whiteness) {
  const parts = [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
  return `#${parts.map((part) => Math.round(part + whiteness * (255 - part)).toString(16).padStart(2, "0")).join("")}`;
}

const shade = (share) => (share === 0 ? "#fff7e6" : paler(SHARE_COLOUR, 0.9 * (1 - share)));
const whiteness = (agreement) => data.agreement.find(([below]) => agreement < below)?.[1] ?? 0;

function describeAgreement({ agreement, shares }) {
  const { covered, words } = view.scenario.consensus;
  if (view.year < covered[0] || view.year > covered[1]) return `The variants cover only ${covered.join("–")}.`;
  if (!shares.size) return `Choose a ${view.scenario.noun} to shade every other by its share with it. ${words}`;
  const partners = [...shares].filter(([code, share]) => code !== view.state && share > 0).sort((a, b) => b[1] - a[1]);
  const named = partners.slice(0, MOST_PARTNERS).map(([code, share]) => `${nameOf(code)} ${share.toFixed(2)}`).join(", ");
  const firmest = named ? `Its highest shares: ${named}.` : "It shares a bloc with no other in any variant.";
  return `Agreement ${agreement.get(view.state).toFixed(2)}: the mean overlap of its bloc in a variant with its bloc here. ${firmest} ${words}`;
}

// Drawing

const yearWidth = () => ($("timeline").clientWidth - MARGIN.left - MARGIN.right) / (lastYear() - firstYear() + view.scenario.step);
const xOf = (year) => MARGIN.left + (year - firstYear() + view.scenario.step / 2) * yearWidth();
const cursor = (y1, y2) => svg("line", { class: "cursor", x1: xOf(view.year), x2: xOf(view.year), y1, y2 });

function drawTimeline() {
  const { years, step, series } = view.scenario;
  const base = $("timeline").clientHeight - MARGIN.bottom;
  const top = Math.max(...series.exact_strong, ...series.exact_weak, 0.1);
  const yOf = (value) => base - Math.sqrt(value / top) * (base - MARGIN.top);
  const parts = [];
  let below = Infinity;
  for (const tick of [0, 0.1, 0.5, 1, 5, 10, 20, 40, 100, 500, 1000].filter((value) => value <= top)) {
    if (below - yOf(tick) < 14) continue;
    below = yOf(tick);
    parts.push(svg("line", { class: "grid", x1: MARGIN.left, x2: xOf(lastYear() + step / 2), y1: below, y2: below }));
    parts.push(svg("text", { x: MARGIN.left - 5, y: below + 4, "text-anchor": "end" }, tick));
  }
  const every = [1, 2, 5, 10, 20, 50, 100].find((count) => count * yearWidth() > 48) ?? Math.ceil(48 / yearWidth());
  for (let year = Math.ceil(firstYear() / every) * every; year <= lastYear(); year += every) {
    parts.push(svg("text", { x: xOf(year), y: base + 14, "text-anchor": "middle" }, year));
  }
  for (const balance of ["strong", "weak"]) {
    // The line breaks at a gap; "h0" leaves a dot where a year stands alone.
    const move = (i) => (years[i] - years[i - 1] === step ? "L" : "M");
    const d = series[`exact_${balance}`].map((value, i) => `${move(i)}${xOf(years[i])} ${yOf(value)}h0`).join("");
    parts.push(svg("path", { class: balance, d }));
  }
  parts.push(cursor(MARGIN.top, base), svg("circle", { cx: xOf(view.year), cy: MARGIN.top, r: 5 }));
  $("timeline").replaceChildren(...parts);
  fillIn($("timeline"), { "aria-valuemin": firstYear(), "aria-valuemax": lastYear(), "aria-valuenow": view.year }, []);
}

/** Returns the codes of the states drawn. */
function drawMap({ blocOf, members, order, held }, { agreement, shares }) {
  $("map").toggleAttribute("hidden", !mapped());
  $("pointed").hidden = !mapped() && !view.state;
  $("no-map").hidden = mapped() || !view.scenario.mapped;
  const when = view.year < data.map.first ? `before ${data.map.first}` : `after ${data.map.last}`;
  $("no-map").textContent = `There are no borders ${when}, so the blocs are shown as lists.`;
  const pixel = data.map.box[2] / ($("map").clientWidth || 900);
  const size = Math.round(5 * pixel);
  // Paler, a state in no bloc would look like one without ties. So its low agreement shows as stripes.
  const looselyAlone = (code) => !shares.size && blocOf.get(code) === ALONE && whiteness(agreement.get(code)) > 0;
  const [outlines, marks, dots, crosses, capitals] = [[], [], [], [], new Map()];
  for (const shape of mapped() ? data.map.shapes : []) {
    const code = String(shape.code);
    const whole = shape.years && shape.years[0] <= view.year && view.year <= shape.years[1];
    if (!whole && !(shape.ended === view.year && blocOf.has(code))) continue;
    const dependent = (shape.dependent || leftOut(code)) && !blocOf.has(code);
    const fill = shares.has(code) ? shade(shares.get(code)) : paint(blocOf.get(code), size, whiteness(agreement.get(code)));
    const look = {
      fill: dependent ? "#fff" : fill,
      class: code === view.state ? "chosen" : "",
      "data-code": code,
      "data-name": shape.name,
      "data-dependent": dependent,
    };
    const [cx, cy] = shape.capital;
    capitals.set(code, shape.capital);
    if (whole) outlines.push(svg("path", { d: data.map.outlines[shape.outline], ...look }));
    const [dotted, r] = [!whole || (shape.tiny && !dependent), Math.min(3 * pixel, 16)];
    if (dotted) dots.push(svg("circle", { cx, cy, r, ...look }));
    if (!held.get(code)?.thin && !looselyAlone(code)) continue;
    const mark = { class: "mark", "data-thin": code };
    if (dotted) dots.push(svg("circle", { cx, cy, r: r / 2, fill: "#fff", ...mark }));
    else marks.push(svg("path", { d: data.map.outlines[shape.outline], fill: stripes(size), ...mark }));
    if (held.get(code)?.margin === 0) crosses.push(svg("text", { x: cx, y: cy, "font-size": 11 * pixel }, "×"));
  }
  outlines.sort((a, b) => a.classList.length - b.classList.length); // the chosen outline goes on top
  // Each bloc's number goes on the capital of its foremost member that has room for it.
  const [numbers, taken] = [[], []];
  order.forEach((bloc) => {
    const free = (spot) => spot && taken.every(([x, y]) => Math.hypot(x - spot[0], y - spot[1]) > 15 * pixel);
    const spot = members.get(bloc).map((code) => capitals.get(code)).find(free);
    if (!spot) return;
    taken.push(spot);
    numbers.push(svg("text", { x: spot[0], y: spot[1], "font-size": 11 * pixel }, numberOf(bloc)));
  });
  $("map").replaceChildren(...outlines, ...marks, ...dots, ...crosses, ...numbers);
  return new Set(capitals.keys());
}

function drawLists({ members, order, blocOf, held }, { agreement, shares }, drawn) {
  const list = (bloc, title) => {
    const label = (code) => (shares.size && code !== view.state ? [swatch(shade(shares.get(code))), `${nameOf(code)} ${shares.get(code).toFixed(2)}`] : [nameOf(code)]);
    const buttons = members.get(bloc).map((code) => html("button", { type: "button", "data-code": code }, ...label(code)));
    const summary = html("summary", {}, ...(shares.size ? [] : [swatch(paint(bloc, 5))]), title);
    return html("li", {}, html("details", mapped() || blocOf.size > MOST_LISTED ? {} : { open: "" }, summary, html("div", {}, ...buttons)));
  };
  const items = order.map((bloc) => list(bloc, `${numberOf(bloc)}. ${blocName(members.get(bloc))}`));
  if (members.has(ALONE)) items.push(list(ALONE, `With ties, in no bloc (${members.get(ALONE).length})`));
  if (!blocOf.size && !isConsensus()) items.push(html("li", {}, `No ${view.scenario.noun} has a tie this year.`));
  if (mapped()) {
    items.push(html("li", { class: "plain" }, swatch(data.colours.noTies), "State without ties"));
    items.push(html("li", { class: "plain" }, swatch("#fff"), view.scenario.kept ? "Not among this scenario’s states" : "Dependent territory"));
    const thin = `Thin margin: under ${view.scenario.thin[1]}; × is a toss-up`;
    if (held.size) items.push(html("li", { class: "plain" }, swatch("#4d4d4d", stripes(5)), thin));
    const scale = (colours, words) => items.push(html("li", { class: "plain" }, ...colours.map((colour) => swatch(colour)), words));
    if (shares.size) scale([0, 0.25, 0.5, 0.75, 1].map(shade), `Share with ${nameOf(view.state)}, from 0 to 1`);
    else if (agreement.size) {
      const steps = data.agreement.map(([below]) => below).join(" and ");
      scale([...data.agreement.map(([, white]) => paler("#222222", white)), "#222222"], `Agreement, in steps at ${steps}`);
      const loose = `In no bloc, and agreement under ${data.agreement.at(-1)[0]}`;
      if (members.has(ALONE)) items.push(html("li", { class: "plain" }, swatch(data.colours.alone, stripes(5)), loose));
    }
  }
  $("blocs").replaceChildren(...items);
  const missing = [...blocOf.keys()].filter((code) => !drawn.has(code)).map((code) => nameOf(code));
  const notes = [data.numbering, view.scenario.credit];
  if (mapped()) notes.push("Borders of 31 December. Dots: small states, and those that ended that year.");
  if (mapped() && missing.length) notes.push(`No shape for ${missing.join(", ")}.`);
  $("credit").textContent = notes.join(" ");
}

function drawPanel({ order }) {
  const value = (name) => view.scenario.series[name]?.[place()];
  const fixed = (name) => (typeof value(name) === "number" ? amount(value(name)) : "–");
  const inWords = (flag) => ({ true: "yes", false: "no" })[flag] ?? "not known";
  const answer = (name) => inWords(value(name));
  const row = (name, ...cells) => html("tr", {}, html("th", { scope: "row" }, name), ...cells.map((cell) => html("td", {}, cell)));
  const explained = (first, meaning) => [
    fillIn(first, { class: "explained" }, []),
    html("tr", {}, html("td", { colspan: 3, class: "hint" }, meaning)),
  ];
  const both = (name, cell) => row(name, cell("strong"), cell("weak"));
  const chance = (name, model, meaning) => {
    if (value(`${model}_p_strong`) === undefined) return [];
    const mark = (balance) => (value(`${model}_spread_${balance}`) === "enough" ? "" : "*");
    const caveat = mark("strong") || mark("weak") ? " *They vary too little for a high p to mean much." : "";
    return explained(both(name, (balance) => fixed(`${model}_p_${balance}`) + mark(balance)), meaning + caveat);
  };
  const { noun } = view.scenario;
  const { key } = view.partition;
  let proof = key.startsWith("gamma") && [value(`proved_${key}`), value(`unique_${key}`)];
  if (isConsensus() && consensusIn(view.year)) proof = [consensusIn(view.year).proved, consensusIn(view.year).unique];
  const heads = ["Yearly optimum", "Strong", "Weak"].map((name) => html("th", { scope: "col" }, name));
  $("panel").replaceChildren(
    html("table", {}, html("tbody", {},
      row(noun === "state" ? "States with ties" : "Nodes with ties", value("nodes")),
      row("Positive / negative ties", `${value("positive")} / ${value("negative")}`),
      row("Blocs shown", order.length),
      ...(proof ? [row("Proved / unique", proof.map(inWords).join(" / "))] : []))),
    html("table", {}, html("thead", {}, html("tr", {}, ...heads)), html("tbody", {},
      both("Imbalance", (balance) => fixed(`exact_${balance}`)),
      ...explained(both("Frustrated share", (balance) => `${(100 * value(`frustrated_share_${balance}`)).toFixed(1)}%`),
        "The imbalance over the weight of all ties. It compares across years."),
      both("Lower bound", (balance) => fixed(`exact_${balance}_lower`)),
      both("Proved", (balance) => answer(`proved_${balance}`)),
      ...explained(both("Unique", (balance) => answer(`unique_${balance}`)),
        "Whether every optimum frustrates the same ties. If not, a fixed rule chose these blocs. Blocs with no tie between them could be joined at no cost."),
      ...chance("p, shuffled", "shuffle", "The share of networks with the weights shuffled that are as balanced."),
      ...chance("p, enemies kept", "degrees", `The same for random networks that keep each ${noun}’s number of enemies.`),
      ...explained(row("Balance by walks", fixed("walk_balance"), ""), "From 0 to 1, which means that every closed walk is positive."),
      row("IRSA upper", fixed("irsa_upper"), ""),
      row("IRSA lower", fixed("irsa_lower"), ""),
      row("Spectral lower", fixed("spectral_lower"), ""))),
  );
}

/** The chosen state's spells, cut again wherever the major powers in its bloc change. `lasting` are in it throughout. */
function companies() {
  const found = [];
  for (const spell of view.partition.spells[view.state]) {
    const [from, to, bloc] = spell;
    for (const year of view.scenario.years.filter((one) => from <= one && one <= to)) {
      const members = bloc === ALONE ? [] : (blocsIn(year).members.get(bloc) ?? []);
      const powers = members.filter((code) => view.scenario.powers[place(year)].includes(code));
      const key = powers.map((code) => nameOf(code, year)).sort().join();
      const before = found.at(-1);
      if (before?.spell === spell && before.key === key) {
        const stayed = new Set(before.lasting);
        Object.assign(before, { last: year, lasting: members.filter((code) => stayed.has(code)) });
      } else {
        found.push({ spell, key, first: year, last: year, bloc, lasting: members });
      }
    }
  }
  return found;
}

function drawHistory() {
  $("history").hidden = !view.state;
  if (!view.state) return;
  const [spells, step] = [companies(), view.scenario.step];
  const lines = spells.map(({ first, last, bloc, lasting }) => {
    let company = blocName(lasting, last);
    if (lasting.length < 2) company = bloc === ALONE ? "in no bloc" : "in a bloc whose other members change";
    return `${first === last ? first : `${first}–${last}`}: ${company}`;
  });
  const boxes = spells.map(({ first, last, bloc }, i) =>
    svg("rect", { x: xOf(first - step / 2), y: 3, width: (last - first + step) * yearWidth(), height: 14, fill: paint(bloc, 5), "shape-rendering": "crispEdges" }, svg("title", {}, lines[i])));
  $("strip").replaceChildren(...boxes, cursor(0, 20));
  $("history-title").textContent = `${nameOf(view.state)}: blocs over time`;
  $("spells").replaceChildren(...spells.map((spell, i) => html("li", {}, swatch(paint(spell.bloc, 5)), lines[i])));
}

function point(target) {
  const { code, name, dependent } = target?.dataset ?? {};
  if (code) $("pointed").textContent = describe(code, name, dependent === "true");
  else if (view.state) $("pointed").textContent = describe(view.state, nameOf(view.state), false);
  else $("pointed").textContent = "Point at a state to name it; choose it to follow it.";
}

function draw() {
  const blocs = blocsIn(view.year);
  $("year").textContent = view.year;
  drawTimeline();
  const firm = firmness();
  drawLists(blocs, firm, drawMap(blocs, firm));
  drawPanel(blocs);
  $("margin").textContent = isConsensus() ? describeAgreement(firm) : describeMargin(blocs);
  drawHistory();
  point(document.querySelector("#map :hover"));
}

// The view, and the address that keeps it

function setOptions(id, pairs, chosen) {
  const key = JSON.stringify(pairs); // a state's name may change with the year
  if (listed[id] !== key) $(id).replaceChildren(...pairs.map(([value, text]) => html("option", { value }, text)));
  listed[id] = key;
  $(id).value = chosen;
}

const choices = () => ({ scenario: view.scenario.name, partition: view.partition.key, year: view.year, state: view.state });

/** Takes choices as text, from the controls or the address, and falls back where one does not exist. */
function show({ scenario, partition, year, state }) {
  view.scenario = data.scenarios.find((one) => one.name === scenario) ?? data.scenarios[0];
  const { partitions, series, years, codes } = view.scenario;
  view.partition = partitions.find((one) => one.key === partition) ?? partitions[0];
  const peak = years[series.exact_strong.indexOf(Math.max(...series.exact_strong))];
  view.year = nearest(Number.isNaN(Number.parseInt(year, 10)) ? peak : Number.parseInt(year, 10));
  view.state = Object.hasOwn(view.partition.spells, state) ? state : "";
  const states = codes.filter((code) => Object.hasOwn(view.partition.spells, code)).map((code) => [code, nameOf(code)]);
  states.sort((a, b) => a[1].localeCompare(b[1], "en", { numeric: true }));
  $("noun").textContent = view.scenario.noun;
  setOptions("scenario", data.scenarios.map((one) => [one.name, one.label]), view.scenario.name);
  setOptions("partition", partitions.map((one) => [one.key, one.label]), view.partition.key);
  setOptions("state", [["", "None"], ...states], view.state);
  draw();
}

/** Browsers limit how often the address may change, so a drag or a playback writes it now and then. */
function change(changes, continuous = false) {
  show({ ...choices(), ...changes });
  const save = () => {
    saving = null;
    history.replaceState(null, "", `#${new URLSearchParams(Object.entries(choices()).filter(([, value]) => value !== ""))}`);
  };
  if (continuous) saving ??= setTimeout(save, 400);
  else save();
}

function play(on) {
  clearInterval(playing);
  playing = null;
  $("play").textContent = on ? "Pause" : "Play";
  if (!on) return;
  if (view.year === lastYear()) change({ year: firstYear() });
  playing = setInterval(() => (view.year < lastYear() ? change({ year: stepped(1) }, true) : play(false)), 350);
}

function scrub(event) {
  const x = event.clientX - $("timeline").getBoundingClientRect().left - MARGIN.left;
  play(false);
  change({ year: nearest(firstYear() + x / yearWidth() - view.scenario.step / 2) }, event.type === "pointermove");
}

for (const id of ["partition", "state"]) $(id).addEventListener("change", () => change({ [id]: $(id).value }));
$("scenario").addEventListener("change", () => {
  // A reader who has chosen no partition gets the one that the next scenario gives first.
  const partition = view.partition === view.scenario.partitions[0] ? "" : view.partition.key;
  change({ scenario: $("scenario").value, partition });
});
$("play").addEventListener("click", () => play(playing === null));
$("timeline").addEventListener("pointerdown", (event) => {
  $("timeline").setPointerCapture(event.pointerId);
  $("timeline").focus({ preventScroll: true });
  scrub(event);
});
for (const type of ["pointermove", "pointerup"]) {
  $("timeline").addEventListener(type, (event) => $("timeline").hasPointerCapture(event.pointerId) && scrub(event));
}
document.addEventListener("keydown", (event) => {
  const anywhere = { ArrowLeft: -1, ArrowRight: 1 };
  const onTimeline = { ...anywhere, ArrowDown: -1, ArrowUp: 1, PageDown: -10, PageUp: 10, Home: -9999, End: 9999 };
  const jump = (event.target === $("timeline") ? onTimeline : anywhere)[event.key];
  if (!jump || event.altKey || event.ctrlKey || event.metaKey || event.target.closest?.("select, .scroll")) return;
  event.preventDefault();
  play(false);
  change({ year: stepped(jump) }, event.repeat);
});
$("map").addEventListener("pointerover", (event) => point(event.target));
$("map").addEventListener("pointerleave", (event) => event.pointerType === "mouse" && point(null));
$("map").addEventListener("click", ({ target }) => {
  change({ state: target.dataset.code });
  point(target);
});
$("blocs").addEventListener("click", ({ target }) => {
  const button = target.closest("button");
  if (!button) return;
  change({ state: button.dataset.code });
  $("history").querySelector("summary").focus();
});
const fromAddress = () => show(Object.fromEntries(new URLSearchParams(location.hash.slice(1))));
addEventListener("hashchange", fromAddress);
addEventListener("resize", draw);
$("map").setAttribute("viewBox", data.map.box.join(" "));
fromAddress();

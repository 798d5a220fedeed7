// How firmly states are held: by their margins, or in the consensus by their agreement and their shares.

import { ALONE, data } from "./data.js";
import { ON_SCREEN, paint, paler } from "./paint.js";

/** @import { Blocs, Member, State } from "./data.js" */

const SHARE_COLOUR = "#06456e";

/** @param {Blocs} blocs @param {Member} member */
export function marginOf({ facts }, { rank }) {
  const found = facts.margins?.[rank];
  return Array.isArray(found) ? found[0] : undefined;
}

/**
 * How much white a low agreement adds to a state's colour.
 * @param {Blocs} blocs
 * @param {Member} member
 */
export const whiteness = ({ facts }, { rank }) =>
  data.agreement.find(([below]) => (facts.agreement?.[rank] ?? 1) < below)?.[1] ?? 0;

/**
 * The fills that a bloc's members can have, from the firmest.
 * @param {Blocs} blocs
 * @param {number} bloc
 */
export function shadesOf(blocs, bloc) {
  const whites = blocs.facts.agreement && bloc !== ALONE ? data.agreement.map(([, white]) => white).reverse() : [];
  return [0, ...whites].map((white) => paint(blocs, bloc, ON_SCREEN, white));
}

/**
 * Paler, a state in no bloc would look like one without ties, so it is striped too.
 * @param {Blocs} blocs
 * @param {Member} member
 */
export const isStriped = (blocs, member) =>
  (marginOf(blocs, member) ?? Number.POSITIVE_INFINITY) < blocs.scenario.thin[0] ||
  (member.bloc === ALONE && whiteness(blocs, member) > 0);

/**
 * By rank, the share of the variants that put each state with this one. Undefined outside the consensus.
 * @param {Blocs} blocs @param {State | undefined} state
 */
export function sharesWith({ facts: { groups, counts }, byCode, partition }, state) {
  const own = state && byCode.get(state.code)?.rank;
  if (!groups || !counts || own === undefined) return undefined;
  return groups.map((group, rank) =>
    rank === own ? 1 : counts[Math.max(group, groups[own])][Math.min(group, groups[own])] / (partition.variants ?? 1),
  );
}

/** @param {number} share */
export const shade = (share) => (share === 0 ? "#fff7e6" : paler(SHARE_COLOUR, 0.9 * (1 - share)));

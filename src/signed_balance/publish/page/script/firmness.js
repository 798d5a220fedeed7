// How firmly states are held: by their margins, or in the consensus by their agreement and their shares.

import { data } from "./data.js";
import { paler } from "./paint.js";

/** @import { Blocs, Member, State } from "./data.js" */

const SHARE_COLOUR = "#06456e";

/** @param {Blocs} blocs @param {Member} member */
export function marginOf({ facts }, { rank }) {
  const found = facts.margins?.[rank];
  return Array.isArray(found) ? found[0] : undefined;
}

/**
 * Say whether a state is loosely held: by a thin margin, or in the consensus by a low agreement.
 * @param {Blocs} blocs
 * @param {Member} member
 */
export const isStriped = (blocs, member) =>
  (marginOf(blocs, member) ?? Number.POSITIVE_INFINITY) < blocs.scenario.thin[0] ||
  (blocs.facts.agreement?.[member.rank] ?? 1) < data.lowAgreement;

/**
 * List by rank the share of the variants that put each state with this one. Undefined outside the consensus.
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

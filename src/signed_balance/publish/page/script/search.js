// Finding a state by what a reader types.

import { existsIn, nameIn } from "./data.js";

/** @import { Scenario, State } from "./data.js" */

const LEAST_LIKENESS = 0.4; // two letters swapped in a name of five leave 0.5
const MOST_SUGGESTED = 3;
const SPELT_OUT = new Map(
  Object.entries({ rep: "republic", dem: "democratic", saint: "st", the: "", of: "", and: "" }),
);

/** @param {State} state */
export const namesOf = (state) => [...new Set([...state.names.map(([, name]) => name), ...state.known])];

/**
 * Normalise a name, so that case, accents, punctuation and the order of words do not matter.
 * @param {string} name
 */
function spelling(name) {
  const plain = name.normalize("NFKD").toLowerCase().replace(/\p{M}/gu, "");
  const words = (plain.match(/[\p{L}\p{N}]+/gu) ?? []).map((word) => SPELT_OUT.get(word) ?? word);
  return words.filter(Boolean).sort().join(" ");
}

/**
 * Find a state by its code or by any name that it has had. Of two with one name, take that which exists in the year.
 * @param {Scenario} scenario
 * @param {string} typed
 * @param {number} year
 */
export function stateCalled({ states }, typed, year) {
  const coded = states.find(({ code }) => code === typed);
  if (coded || !typed) return coded;
  let found = states.filter((state) => namesOf(state).includes(typed));
  if (!found.length && spelling(typed)) {
    found = states.filter((state) => namesOf(state).some((name) => spelling(name) === spelling(typed)));
  }
  return found.find((state) => existsIn(state, year)) ?? found[0];
}

/**
 * Collect the pairs of neighbouring letters in a name, by which two names are compared.
 * @param {string} name
 */
const bigrams = (name) => new Set([...` ${spelling(name)}`].map((_, at) => ` ${spelling(name)} `.slice(at, at + 2)));

/**
 * Find the states with a name that is most like this one, by Dice's coefficient, or that holds it.
 * @param {Scenario} scenario
 * @param {string} typed
 */
export function statesLike({ states }, typed) {
  const wanted = bigrams(typed);
  const likeness = (/** @type {string} */ name) => {
    const own = bigrams(name);
    const dice = (2 * [...own].filter((pair) => wanted.has(pair)).length) / (own.size + wanted.size);
    return dice + Number(name.toLowerCase().includes(typed.toLowerCase()));
  };
  return states
    .map((state) => ({ state, score: Math.max(...namesOf(state).map(likeness)) }))
    .filter(({ score }) => score >= LEAST_LIKENESS)
    .sort((a, b) => b.score - a.score)
    .slice(0, MOST_SUGGESTED)
    .map(({ state }) => state);
}

/**
 * Find the states of that year whose names end in this state's name, as West Germany's does Germany's.
 * @param {Scenario} scenario
 * @param {State} state
 * @param {number} year
 */
export const namesakes = ({ states }, state, year) =>
  states.filter(
    (other) => other !== state && existsIn(other, year) && nameIn(other, year).endsWith(` ${nameIn(state, year)}`),
  );

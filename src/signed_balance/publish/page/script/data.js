// What the page is given, and the blocs of one year. `data.py` and `build.py` write it.

import { $ } from "./dom.js";

/**
 * @typedef {object} State
 * @property {string} code
 * @property {[number, string][]} names each name, after the last year in which it held
 * @property {string[]} known every name by which it can be found
 * @property {[number, number][]} exists the runs of years in which the scenario has it
 *
 * @typedef {object} Year One year of a partition. Its lists are in the order of the year's ranks.
 * @property {number[]} blocs each state's cluster as in the tables, or ALONE
 * @property {Record<number, number>} fills each bloc's place among the colours
 * @property {[ranks: number[], change: string, cause: string][]} moves each group that moved since the year before
 * @property {number} imbalance
 * @property {number} share the imbalance over the weight of all ties
 * @property {number} quality
 * @property {Record<number, number[]>} against the friendly weight inside and outside, and then the hostile weight
 * @property {boolean | null} [proved]
 * @property {boolean | null} [unique]
 * @property {([number, number, number | null] | string)[]} [margins] with the anchor and the cost alone; or why none
 * @property {number[]} [ranks] the consensus has its own, and these three
 * @property {number[]} [agreement]
 * @property {number[]} [groups]
 * @property {number[][]} [counts]
 *
 * @typedef {object} Partition
 * @property {string} key
 * @property {string} label
 * @property {string} meaning
 * @property {string} kind
 * @property {number} gamma
 * @property {{coupling: number, score: number, bound: number | null, proved: boolean} | null} whole of all years
 * @property {number} [variants]
 * @property {Year[]} years
 *
 * @typedef {[year: number, holds: boolean, cost: number | null, proved: boolean]} Trial
 * @typedef {{name: string, title: string, sides: string, model_labelled: boolean,
 *   kinds: Record<string, {words: string, years: Trial[]}>}} Camps
 * @typedef {{year: number, imbalance: number, added: number, removed: number, realigned: number, proved: boolean}} Change
 * @typedef {{gamma: number, years_proved: number, blocs: number, lone_states: number, pairs_moved: number | null,
 *   camps_held: number | null, camps_tested: number | null, camps_score: number | null,
 *   next_disputes_score: number | null, ari: number | null}} AtGamma a row of gamma_summary.csv
 * @typedef {[label: string, flipped: number, ended: number, kept: number]} Fate
 *
 * @typedef {object} Scenario
 * @property {string} name
 * @property {string} label
 * @property {string} purpose
 * @property {string} caveat why its tests may flatter it, or empty
 * @property {string} credit
 * @property {number[]} years
 * @property {number} step
 * @property {string} gaps
 * @property {boolean} mapped
 * @property {boolean} narrowed whether it leaves states out
 * @property {string} noun
 * @property {[number, string]} thin the margin under which a state is thinly held, and that in words
 * @property {State[]} states
 * @property {string[][]} powers
 * @property {number[][]} ranks each year's states with ties, in the order in which they name a bloc
 * @property {number[][]} friendly
 * @property {number[][]} hostile
 * @property {Record<string, number[]>} series
 * @property {number} yearsProved those in which both the strong and the weak optimum are
 * @property {Partition[]} partitions
 * @property {Partition | null} consensus
 * @property {Camps[]} camps
 * @property {[string, string][]} campsInVariants
 * @property {AtGamma[]} gammas
 * @property {Change[]} changes
 * @property {[string, Fate[]][]} fates
 *
 * @typedef {{code: string, name: string, dependent: boolean, years: number[] | null, ended: number | null,
 *   outline: number, tiny: boolean, capital: [number, number]}} Shape
 * @typedef {{key: string, label: string, box: number[]}} Region
 *
 * @typedef {object} Member A state with ties, in one year of one partition.
 * @property {State} state
 * @property {string} name
 * @property {number} rank
 * @property {number} bloc
 * @property {boolean} power whether it is a major power
 */

/**
 * @type {{scenarios: Scenario[], opening: {scenario: string, year: number}, claimed: string | null,
 *   lowAgreement: number, namedMembers: number, numbering: string, noCause: string, causeCaveat: string,
 *   credit: string, borders: string, colours: {fills: [string, number][], alone: string, noTies: string},
 *   map: {first: number, last: number, box: number[], regions: Region[], outlines: string[], shapes: Shape[]}}}
 */
export const data = JSON.parse($("data").textContent ?? "");

export const ALONE = -1;

/** @param {State} state @param {number} year */
export const nameIn = (state, year) => (state.names.find(([last]) => year <= last) ?? state.names[0])[1];

/** @param {State} state @param {number} year */
export const existsIn = (state, year) => state.exists.some(([first, last]) => first <= year && year <= last);

/** One year of one partition. */
export class Blocs {
  /** @param {Scenario} scenario @param {Partition} partition @param {number} year */
  constructor(scenario, partition, year) {
    this.scenario = scenario;
    this.partition = partition;
    this.year = year;
    this.at = scenario.years.indexOf(year);
    this.facts = partition.years[this.at];
    /** @type {Member[]} */
    this.members = (this.facts.ranks ?? scenario.ranks[this.at]).map((index, rank) => {
      const state = scenario.states[index];
      const power = scenario.powers[this.at].includes(state.code);
      return { state, name: nameIn(state, year), rank, bloc: this.facts.blocs[rank], power };
    });
    this.byCode = new Map(this.members.map((member) => [member.state.code, member]));
    /** Whether it is a year of which the consensus says nothing. */
    this.skipped = Boolean(partition.variants) && !this.members.length;
    this.numbers = Object.keys(this.facts.fills).map(Number);
  }

  /** Get the blocs of the scenario's previous year, or null in its first. */
  before() {
    return this.at ? new Blocs(this.scenario, this.partition, this.scenario.years[this.at - 1]) : null;
  }

  /** @param {number} bloc */
  of(bloc) {
    return this.members.filter((member) => member.bloc === bloc);
  }

  /**
   * Name a bloc for a legend, counting from 1.
   * @param {number} bloc
   */
  title(bloc) {
    return bloc === ALONE ? "In no bloc" : `${bloc + 1}. ${someOf(this.of(bloc))}`;
  }

  /**
   * Name a bloc for use within a sentence.
   * @param {number} bloc
   */
  place(bloc) {
    return bloc === ALONE ? "no bloc" : `bloc ${bloc + 1} (${someOf(this.of(bloc))})`;
  }
}

/**
 * Name the first members, with every major power among them, and count the rest.
 * @param {Member[]} members
 */
export function someOf(members) {
  const named = Math.max(data.namedMembers, members.filter((member) => member.power).length);
  const names = members.slice(0, named).map((member) => member.name);
  return names.join(", ") + (members.length > named ? ` and ${members.length - named} more` : "");
}

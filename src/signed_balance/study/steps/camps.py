"""camps.csv: whether the optima bear out the sides that the config names, and what it would cost."""

import json
import logging
from collections.abc import Collection, Hashable, Mapping
from typing import Any

import pandas as pd

from signed_balance.cow.states import States
from signed_balance.errors import InputError
from signed_balance.files.write import write_csv, write_file
from signed_balance.result import printable
from signed_balance.study.camps import CampSet, camp_sets, least_cost
from signed_balance.study.formatting import listing, year_ranges
from signed_balance.study.kinds import Kind
from signed_balance.study.progress import note
from signed_balance.study.results import Results
from signed_balance.study.settings import Limits
from signed_balance.study.table_io import year_seed

log = logging.getLogger(__name__)

_COLUMNS = ["camps", "year", "method", "gamma", "holds", "cost", "proved"]


def identify(results: Results, members: str, camps: list[dict[str, Any]], scenario: str) -> None:
    """Turn the members' names into codes.

    One config may hold sets for several networks, such as the states and a panel of parties. So a set of which this
    scenario knows under half the members is passed over with a note. In any other, an unknown member is a mistake.
    A set is also passed over if the scenario's `states` leave out a member, since the rest of a side may well hold.
    """
    roster, sets = results.states, []
    networks = results.networks(sorted({year for given in camps for year in given["years"]}))
    for given in (CampSet(**values) for values in camps):
        tied = {code for year in given.years for code in networks[year].nodes}
        codes = {name: [name] if name in tied else roster.find(name) for side in given.sides for name in side}
        unknown = [name for name in codes if not codes[name]]
        if 2 * len(unknown) > len(codes):
            lacking = printable(listing(unknown))
            log.warning("Note: camps.%s is not tested on %s, which has no %s", given.name, scenario, lacking)
        elif unknown:
            raise InputError(
                f"config: camps.{given.name} names {unknown[0]!r}, which {scenario} does not have"
                f"{roster.suggestion(unknown[0])} If the set is meant for other scenarios, list them under "
                f"camps.{given.name}.scenarios."
            )
        elif left_out := [name for name, own in codes.items() if not _is_kept(own, given.years, roster)]:
            said = "Note: camps.%s is not tested on %s, whose `states` leave out %s"
            log.warning(said, given.name, scenario, printable(listing(left_out)))
        else:
            sets.append(_by_codes(given, codes))
            _note_the_untied(given, codes, tied, roster, scenario)
    write_file(members, json.dumps([camps._asdict() for camps in sets]))


def _is_kept(codes: list[str], years: list[int], roster: States) -> bool:
    return all(any(roster.keeps(code, year) for code in codes) for year in years)


def _by_codes(given: CampSet, codes: Mapping[str, list[str]]) -> CampSet:
    sides = [list(dict.fromkeys(code for name in side for code in codes[name])) for side in given.sides]
    everyone = [code for side in sides for code in side]
    for code in everyone:
        if everyone.count(code) > 1:
            names = listing([name for name in codes if code in codes[name]])
            raise InputError(f"config: camps.{given.name} has {names} on different sides, but they are one state")
    return given._replace(sides=sides)


def _note_the_untied(
    given: CampSet, codes: Mapping[str, list[str]], tied: Collection[Hashable], roster: States, scenario: str
) -> None:
    """Warn of members that have no tie in the set's years, as where Germany is named for West Germany.

    The shipped sets need no such check.
    """
    untied = [roster.listed(own[0]) for own in codes.values() if not any(code in tied for code in own)]
    if untied and not given.model_labelled:
        said = "Note: camps.%s leaves out %s, with no tie in %s in %s"
        log.warning(said, given.name, printable(listing(untied)), scenario, year_ranges(given.years))


def measure(results: Results, table: str, kind: Kind, seed: int, limits: Limits) -> None:
    """Write the rows of camps.csv for one kind of partition."""
    sets, rows = camp_sets(results), []
    optima = results.optima(kind, sorted({year for camps in sets for year in camps.years}))
    for camps in sets:
        for year in camps.years:
            best = optima[year]
            if not (sides := camps.sides_among(best.membership)):
                continue
            note(f"{camps.name}, {year}")
            cost, proved = least_cost(sides, best, kind, year_seed(seed, year), limits.budget())
            if not proved:
                log.warning(
                    "%d, %s: the cost of %s is left empty, as a proof reached its limit", year, kind, camps.name
                )
            rounded = None if cost is None else float(f"{cost:.12g}")
            holds = camps.borne_out(best.membership)
            rows.append((camps.name, year, kind.method, kind.gamma, holds, rounded, proved))
    write_csv(table, _COLUMNS, rows)


def tabulate(results: Results, table: str) -> None:
    """Write camps.csv from the rows of all kinds, sorted by set and year."""
    rows = results.table("camps")
    place = {camps.name: i for i, camps in enumerate(camp_sets(results))}
    order = pd.DataFrame({"set": rows["camps"].map(place), "year": rows["year"]}).sort_values(["set", "year"]).index
    write_csv(table, _COLUMNS, rows.loc[order].itertuples(index=False))

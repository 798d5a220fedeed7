"""The key `states`: which states a scenario keeps in each year."""

import logging
from collections.abc import Collection, Sequence

from signed_balance.cow.codes import with_forerunners
from signed_balance.cow.powers import major_powers
from signed_balance.cow.states import REGIONS, States, region_of
from signed_balance.errors import InputError
from signed_balance.graph import node_key
from signed_balance.result import printable
from signed_balance.study.formatting import listing, year_ranges

log = logging.getLogger(__name__)

_POWERS = "major_powers"


def kept_states(
    wanted: Sequence[str], states: States, tied: Collection[str], years: Sequence[int], where: str
) -> dict[int, list[str]]:
    """Resolve a scenario's `states` to the codes that it keeps in each year.

    A panel's `tied` codes may be named though the state list lacks them. `where` is the place of the list in the
    config, for messages.
    """
    groups = [*REGIONS, _POWERS] if states.coded else []
    listed = {year: states.members(year) for year in years}
    everyone = {*tied}.union(*listed.values())

    def codes_of(name: str, year: int) -> list[str]:
        if name.casefold() not in groups:
            if name in tied or name.isdecimal():
                return [name] if name in tied else states.find(name)
            return with_forerunners(states.find(name)) or states.meant(name, year)
        if name.casefold() == _POWERS:
            return major_powers(year)
        return [code for code in everyone if region_of(code) == name.casefold()]

    kept: dict[int, set[str]] = {year: set() for year in years}
    for name in wanted:
        own = {year: codes_of(name, year) for year in years}
        if not any(own.values()) and name.casefold() not in groups:
            what = "no state or region" if groups else "not among its nodes"
            regions = f" The regions are {listing(groups)}." if groups else ""
            raise InputError(
                f"config: {where} names {name!r}, which is {what}{states.suggestion(name, groups)}{regions}"
            )
        if not any(everyone.intersection(codes) for codes in own.values()):
            log.warning("Note: %s names %s, which has no part in %s", where, printable(name), year_ranges(years))
        for year, codes in own.items():
            kept[year].update(codes)
    return {year: sorted(codes, key=node_key) for year, codes in kept.items()}

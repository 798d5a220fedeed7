"""A scenario with some ties dropped or added. It has those ties, and none of the run's results."""

import math
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import cache, cached_property
from numbers import Real
from typing import Any

import pandas as pd
from pydantic import ValidationError

from signed_balance.cow.layers import Part, Ties
from signed_balance.errors import InputError
from signed_balance.graph import SignedGraph, node_key
from signed_balance.study.config.drop import Drop
from signed_balance.study.config.reading import explain
from signed_balance.study.finished.scenario import ScenarioResults
from signed_balance.study.formatting import listing
from signed_balance.study.networks.dropping import dropped_rows
from signed_balance.study.networks.sums import TIE_COLUMNS, Edge, Network, edges_of
from signed_balance.study.results import EdgeIndex, Results

ADDED = "what if"  # the layer of the added ties. No table of the config can have a name with a space
_LARGEST_DENOMINATOR = 10**6  # of a weight that was written from a fraction; fifteen digits tell such fractions apart


class WhatIf(ScenarioResults):
    """A scenario with some ties dropped or added.

    `drop` has entries as in the config, and `add` has triples of two states and a weight.
    """

    def __init__(self, base: ScenarioResults, drop: Iterable[Mapping[str, Any]], add: Iterable[Any]) -> None:
        base.require_ties("a what-if", "ties")
        origin, entries = base.origin, list(map(_entry, _listed("drop", drop)))
        triples, treaties = (
            list(map(_triple, _listed("add", add))),
            origin.settings.treaties if origin.settings else None,
        )
        ties = base.table("ties")
        already = f" (where {'; '.join(origin.alterations)})" if origin.alterations else ""
        kept = ties[~dropped_rows(ties, entries, base.states, treaties, where=f"{origin.title}{already}: drop")]
        added = pd.DataFrame([row for triple in triples for row in _rows_of(base, *triple)], columns=TIE_COLUMNS)
        if len(added):
            added.index += max(len(base.tie_kinds), ties.index.max() + 1)  # so that they get no kind
            kept = pd.concat([kept, added]).sort_values("year", kind="stable")

        said = [f"{listing([entry.in_words(treaties) for entry in entries])} are dropped"] if entries else []
        said += [
            f"a tie of {weight:g} is added between {_name(base, a)} and {_name(base, b)}" for a, b, weight in triples
        ]
        settings = "; ".join(filter(None, [origin.about.other_settings, *said]))
        about = origin.about._replace(other_settings=settings)
        super().__init__(Results({}), replace(origin, about=about, alterations=origin.alterations + said))
        self.base, self.ties, self.grid = base, kept, None

    def has(self, name: str) -> bool:
        return name in ("ties", "edges")

    def table(self, name: str) -> pd.DataFrame:
        return {"ties": lambda: self.ties, "edges": lambda: self._all_edges}[name]()

    def rows(self, name: str, year: int) -> pd.DataFrame:
        return self._edges_in([year]) if name == "edges" else super().rows(name, year)

    def network(self, year: int) -> SignedGraph:
        return EdgeIndex(self._edges_in([year])).network(year)

    @cached_property
    def tie_kinds(self) -> pd.Series:
        return self.base.tie_kinds

    @cached_property
    def _all_edges(self) -> pd.DataFrame:
        return self._edges_in(self.about.years)

    def _edges_in(self, years: Iterable[int]) -> pd.DataFrame:
        """Add up the parts as a run does, so that the same change in the config gives the same weights."""
        tables = self.origin.settings.tables if self.origin.settings else []
        panel, edges = {layer.name for layer in tables if layer.key == "edges"}, list[Edge]()
        for year in years:
            ties: Ties = {}
            for _, a, b, layer, number, weight in self.ties[self.ties["year"] == year].itertuples(index=False):
                parts, cause = ties.setdefault((a, b), {}), (layer, None if pd.isna(number) else int(number))
                parts[cause] = Part(_exact(weight) + parts.get(cause, Part(0)).units)
            edges += edges_of(Network(year, ties, 1), panel)
        frame = pd.DataFrame(edges, columns=Edge._fields)
        sums = {
            name: [float(f"{float(x):.15g}") for x in frame[name]]
            for name in ("alliance", "dispute", "weight", "other")
        }
        return frame.assign(**sums).astype(dict.fromkeys(sums, float))


@cache
def _exact(weight: float) -> Any:
    """Recover the fraction that a weight in ties.csv was written from, if it was a simple one."""
    fraction = Fraction(weight).limit_denominator(_LARGEST_DENOMINATOR)
    return fraction if float(f"{float(fraction):.15g}") == weight else weight


def _listed(key: str, given: object) -> list[Any]:
    if isinstance(given, Mapping):
        return [given]
    if isinstance(given, str) or not isinstance(given, Iterable):
        raise InputError(f"{key} must be a list, not {given!r}")
    return list(given)


def _entry(given: object) -> Drop:
    try:
        return Drop.model_validate(given)
    except ValidationError as error:
        raise InputError(explain(error, "drop")) from None


def _triple(given: Any) -> tuple[Hashable, Hashable, float]:
    if not (isinstance(given, tuple | list) and len(given) == 3 and isinstance(given[2], Real)):
        raise InputError(f"add takes a list of two states and a weight each, as in [(2, 670, 0.7)], and not {given!r}")
    if not math.isfinite(given[2]) or not given[2]:
        raise InputError(f"add has {given!r}, but a weight must be a finite number other than 0")
    return given[0], given[1], float(given[2])


def _rows_of(base: ScenarioResults, a: Hashable, b: Hashable, weight: float) -> list[tuple[Any, ...]]:
    """Make the rows of ties.csv for an added tie, one for each year in which the scenario has both states."""
    for name in (a, b):
        if not base.codes(name):
            raise InputError(f"add names {name!r}, which {base.origin.title} lacks{base.states.suggestion(str(name))}")
    rows = []
    for year in base.about.years:
        members = base.states.members(year)
        ends = {next((code for code in base.codes(name, year) if code in members), None) for name in (a, b)}
        if len(ends) == 2 and None not in ends:
            rows.append((year, *sorted(ends, key=node_key), ADDED, math.nan, weight))
    if not rows:
        raise InputError(f"add joins {a!r} and {b!r}, but in no year of {base.origin.title} are they two states")
    return rows


def _name(base: ScenarioResults, given: Hashable) -> str:
    is_code = base.about.coded and str(given).isdecimal()
    return base.states.listed(base.codes(given)[0]) if is_code else str(given)

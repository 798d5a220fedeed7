"""From the checked inputs to edges.csv."""

import json
from collections.abc import Mapping
from fractions import Fraction
from pathlib import Path

from signed_balance.cow.networks import Tie, yearly_ties
from signed_balance.files.write import write_csv


def networks(tables: list[str], edges: str, timing: str, years: list[int], weights: Mapping[str, str]) -> None:
    states, alliances, disputes, participants = (json.loads(Path(path).read_bytes())["rows"] for path in tables)
    exact = {name: Fraction(weight) for name, weight in weights.items()}
    ties = yearly_ties(alliances, disputes, participants, states, timing, range(years[0], years[1] + 1), exact)
    write_csv(edges, Tie._fields, ties)

"""The treaties and disputes behind some ties."""

import json
from collections import defaultdict
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Any

import pandas as pd

from signed_balance.cow.networks import Cause, Part, parts_of_ties
from signed_balance.cow.sources import ALLIANCES, DISPUTES, DataSet
from signed_balance.cow.tables import Row
from signed_balance.cow.words import TREATY_NAMES, action_in_words, promises_in_words
from signed_balance.why.results import Year

_COLUMNS = ("treaties", "disputes")

Pairs = dict[tuple[str, int], list[tuple[str, str]]]  # those of each treaty or dispute, by its column and number


def causes(results: Year, ties: pd.DataFrame) -> list[dict[str, Any]]:
    """Each treaty and dispute behind these rows of edges.csv, the heaviest first. A panel's ties have none.

    Their kinds and weights come from the run's working files. Without those, only their numbers and pairs are known.
    """
    pairs: Pairs = defaultdict(list)
    for row in ties.itertuples():
        for column in _COLUMNS:
            for number in filter(None, getattr(row, column).split("; ")):
                pairs[column, int(number)].append((row.ccode1, row.ccode2))
    try:
        found = _weighed(results, pairs) if pairs else []
    except (OSError, KeyError, ValueError):
        found = [_cause(column, number, own) for (column, number), own in pairs.items()]
    return sorted(found, key=lambda cause: (-abs(cause["weight"] or 0), -len(cause["pairs"]), cause["number"]))


def _cause(column: str, number: int, pairs: list[tuple[str, str]]) -> dict[str, Any]:
    what = "treaty" if column == "treaties" else "dispute"
    return {"type": what, "number": number, "source": None, "name": None, "kind": None, "weight": None, "pairs": pairs}


def cancelled_causes(results: Year, code: str, other: str) -> list[dict[str, Any]]:
    """Those of a pair that has no tie. A treaty and a dispute of the same weight leave no row in edges.csv."""

    def of_the_pair(row: Row) -> bool:
        return {str(row[key]) for key in ("ccode", "ccode1", "ccode2") if key in row} <= {code, other}

    try:
        roster = _roster(results)
        behind = _parts(results, roster, lambda _, row: of_the_pair(row))
        pairs = {(_COLUMNS[0 if cause.is_treaty else 1], cause.number): [(code, other)] for cause in behind}
        return list(_described(results, roster["recipe"], pairs, behind))
    except (OSError, KeyError, ValueError):
        return []


def _weighed(results: Year, pairs: Pairs) -> list[dict[str, Any]]:
    roster = _roster(results)
    behind = _parts(results, roster, lambda column, row: (column, row.get("treaty", row.get("dispute"))) in pairs)
    return list(_described(results, roster["recipe"], pairs, behind))


def _described(
    results: Year, recipe: dict[str, Any], pairs: Pairs, behind: dict[Cause, Part]
) -> Iterator[dict[str, Any]]:
    data_sets = _data_sets(recipe)
    for (column, number), own in pairs.items():
        is_treaty = column == "treaties"
        parts = [behind[Cause(is_treaty, number, *sorted(map(int, pair)))] for pair in own]
        heaviest = max(parts, key=lambda part: part.weight).kind
        yield _cause(column, number, own) | {
            "source": data_sets[0 if is_treaty else 1].label if results.real else "invented",
            "name": TREATY_NAMES.get((recipe["alliances"], number)) if is_treaty and results.real else None,
            "kind": promises_in_words(heaviest) if is_treaty else action_in_words(heaviest),
            "weight": float(sum(part.weight for part in parts)) * (1 if is_treaty else -1),
        }


def _roster(results: Year) -> dict[str, Any]:
    return dict(json.loads((results.folder / "work/states.json").read_bytes()))


def _data_sets(recipe: dict[str, Any]) -> tuple[DataSet, DataSet]:
    return ALLIANCES[recipe["alliances"]], DISPUTES[recipe["mid_version"]]


def _parts(results: Year, roster: dict[str, Any], wanted: Callable[[str, Row], bool]) -> dict[Cause, Part]:
    """The year's ties, made again from the `wanted` rows of the treaties and the disputes alone, which is quicker."""
    recipe, tables = roster["recipe"], {"states": roster["rows"]}
    # The demo has its inputs in its own folder, and the real scenarios share theirs.
    inputs = results.folder / "work/inputs"
    inputs = inputs if inputs.is_dir() else results.folder.resolve().parent / "work/inputs"
    for column, data in zip(_COLUMNS, _data_sets(recipe), strict=True):
        for key in data.files:
            rows = json.loads((inputs / f"{key}.json").read_bytes())["rows"]
            tables[key] = [row for row in rows if wanted(column, row)]
    weights = {name: Fraction(weight) for name, weight in recipe["weights"].items()}
    return parts_of_ties(*_data_sets(recipe), tables, timing=recipe["timing"], year=results.year, weights=weights)

"""From the checked inputs, or from a user's panel, to edges.csv and the list of states."""

import json
import logging
from collections import Counter
from collections.abc import Mapping
from fractions import Fraction
from pathlib import Path
from statistics import median
from typing import Any

from signed_balance.cow.networks import Tie, yearly_ties
from signed_balance.cow.sources import ALLIANCES, DISPUTES
from signed_balance.files.write import write_csv, write_file
from signed_balance.study.config.scenarios import Panel
from signed_balance.study.panel_ties import panel_ties

log = logging.getLogger(__name__)


def networks(tables: list[str], panel: list[str], edges: str, states: str, recipe: Mapping[str, Any]) -> None:
    """`panel` has the user's files. The recipe names them too, but Snakemake watches only inputs for changes."""
    checked = {Path(path).stem: json.loads(Path(path).read_bytes()) for path in tables}
    rows = {key: table["rows"] for key, table in checked.items()}
    if panel:
        ties, roster = panel_ties(Panel(**recipe), rows.get("states"))
    else:
        data_sets = ALLIANCES[recipe["alliances"]], DISPUTES[recipe["mid_version"]]
        weights = {name: Fraction(weight) for name, weight in recipe["weights"].items()}
        first, last = recipe["years"]
        ties = yearly_ties(*data_sets, rows, timing=recipe["timing"], years=range(first, last + 1), weights=weights)
        roster = {"coded": True, "rows": rows["states"], "recipe": recipe}  # `why` rebuilds ties by it
        if "alliances" in checked and checked["alliances"]["record"]["own_table"]:
            _note_repeated_alliances(checked["alliances"], recipe["timing"])
    if defense := float(Fraction(recipe.get("weights", {}).get("defense", 0))):
        roster["thin"] = defense, f"one defense pact, {defense:.2f}"
    else:
        usual = median([abs(tie.weight) for tie in ties] or [0.0])
        roster["thin"] = usual, f"the median tie, {usual:.3g}"
    write_csv(edges, Tie._fields, ties)
    write_file(states, json.dumps(roster))


def _note_repeated_alliances(table: Mapping[str, Any], timing: str) -> None:
    """A table that lists each treaty in both directions would weigh double under the chapter's timing."""
    rows = Counter(
        (r["treaty"], frozenset((r["ccode1"], r["ccode2"])), r["start_year"], r["end_year"]) for r in table["rows"]
    )
    if repeated := rows.total() - len(rows):
        effect = (
            "adds them up, so those treaties count more than once" if timing == "paper" else "counts each treaty once"
        )
        said = "Note: %s: rows that repeat a treaty and pair, in either direction: %d. The timing %s %s."
        log.warning(said, table["record"]["file"], repeated, timing, effect)

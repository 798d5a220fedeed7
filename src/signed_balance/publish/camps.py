"""The figure of the camps, and their verdicts for the page."""

from functools import partial
from typing import Any

import pandas as pd

from signed_balance.cow.camps import CAMP_TITLES
from signed_balance.cow.powers import major_powers
from signed_balance.cow.states import States
from signed_balance.plot.camps import CampPanel, plot_camps
from signed_balance.publish.saving import Words, publish
from signed_balance.result import printable
from signed_balance.study.camps import CampSet, camp_sets
from signed_balance.study.formatting import label, listing, year_ranges
from signed_balance.study.kinds import Kind
from signed_balance.study.results import Results
from signed_balance.study.settings import About, Look

_NAMED = 4  # members of a side, in the figure


def figure(results: Results, files: list[str], about: About, look: Look) -> None:
    """Draw the figure of camps.csv."""
    rows, roster, sets = _with_kinds(results), results.states, camp_sets(results)
    panels = [
        CampPanel(_title(camps), _sides(camps, roster, _NAMED), own)
        for camps in sets
        if len(own := rows[rows["camps"] == camps.name])
    ]
    kinds = {kind: _briefly(Kind.named(kind)) for kind in rows["kind"].unique()}
    subtitle = "Yearly partitions; each row ends with the number of years in which it bears the camps out"
    reading = (
        "A partition bears out a set of camps if each side is within one bloc and no two sides share a bloc. Members "
        "with no tie in a year are left out. The cost is the least extra imbalance of a partition that does so, or for "
        "γ > 0 half the loss of Q. Each set's bars have a scale of their own, and the smallest are enlarged. "
        "Two blocs is strong balance, and γ = 0 is weak balance."
    )
    note = about.credit
    if labelled := [_name(camps) for camps in sets if camps.model_labelled]:
        which = "" if len(labelled) == len(sets) else f" {listing([f'“{name}”' for name in labelled])}"
        note = f"The camps{which} are model-labelled, from textbook history.\n{note}"
    words = Words("Do the blocs bear out the camps?", subtitle, reading, note)
    publish(partial(plot_camps, panels, kinds), words, look, files)


def summary(results: Results) -> list[dict[str, Any]]:
    """Describe each set of camps for the page, with a verdict in words for each kind of partition."""
    rows, found = _with_kinds(results), []
    for camps in camp_sets(results):
        own = rows[rows["camps"] == camps.name]
        if len(own):
            found.append(
                {
                    "name": camps.name,
                    "title": _title(camps),
                    "sides": _sides(camps, results.states, most=None),
                    "model_labelled": camps.model_labelled,
                    "kinds": {kind: _verdict(years) for kind, years in own.groupby("kind", sort=False)},
                }
            )
    return found


def _verdict(rows: pd.DataFrame) -> dict[str, Any]:
    def years(chosen: pd.Series) -> str:
        return year_ranges(rows["year"][chosen].tolist())

    holds, cost = rows["holds"], rows["cost"]
    impossible, said = cost.isna() & rows["proved"], []
    if holds.any():
        said.append("Holds in every year." if holds.all() else f"Holds in {years(holds)}.")
    if (tied := ~holds & (cost == 0)).any():
        said.append(f"Holds only for other blocs that are as good in {years(tied)}.")
    if (dear := cost > 0).any():
        said.append(f"Fails in {years(dear)}, at a cost of {'up to ' if dear.sum() > 1 else ''}{cost.max():.3g}.")
    if impossible.any():
        said.append(f"Fails in {years(impossible)}, as two blocs cannot hold more than two sides.")
    if not rows["proved"].all():
        said.append(f"Not proved in {years(~rows['proved'])}.")
    costs = [None if pd.isna(value) else value for value in cost]
    return {"words": " ".join(said), "years": list(zip(rows["year"], holds, costs, rows["proved"], strict=True))}


def _with_kinds(results: Results) -> pd.DataFrame:
    rows = results.table("camps")
    return rows.assign(kind=[str(kind) for kind in map(Kind.in_row, rows["method"], rows["gamma"])])


def _name(camps: CampSet) -> str:
    """Turn the key of the config into a heading."""
    words = camps.name.replace("_", " ")
    return CAMP_TITLES.get(camps.name, words[0].upper() + words[1:])


def _title(camps: CampSet) -> str:
    return f"{_name(camps)} ({year_ranges(range(camps.years[0], camps.years[-1] + 1))})"


def _sides(camps: CampSet, roster: States, most: int | None) -> str:
    """Name the sides, as in "Germany and Italy; against France".

    States have their names of the first year, and the major powers come first.
    """
    sides, powers = [], major_powers(camps.years[0]) if roster.coded else []
    for side in camps.sides:
        ranked = sorted(side, key=lambda code: code not in powers)
        names = list(dict.fromkeys(printable(roster.called(code, camps.years[0])) for code in ranked))
        if most and len(names) > most:
            names = [*names[: most - 1], f"{len(names) - most + 1} more"]
        sides.append(listing(names))
    return "; against ".join(sides)


def _briefly(kind: Kind) -> str:
    return "Two blocs" if kind.strong else f"γ = {label(kind.gamma)}"

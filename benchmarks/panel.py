"""A dense panel: how alike each two states vote in the General Assembly of the United Nations."""

from pathlib import Path

import pandas as pd

_FIRST_SESSION = 1946


def write_votes(shared: Path, file: Path) -> None:
    """A pair weighs 1 less the distance of its ideal points (Bailey, Strezhnev and Voeten 2017)."""
    points = pd.read_csv(shared / "inputs/panels/real/un_ideal_points.csv", encoding="cp1252")
    points = points.assign(year=points["session"] + _FIRST_SESSION - 1)[["year", "ccode", "IdealPoint"]]
    pairs = points.merge(points, on="year", suffixes=("1", "2")).query("ccode1 < ccode2")
    weight = (1 - (pairs["IdealPoint1"] - pairs["IdealPoint2"]).abs()).round(3)
    pairs.assign(weight=weight)[["year", "ccode1", "ccode2", "weight"]].to_csv(file, index=False)

"""The study of a dense panel: how alike each two states vote in the General Assembly of the United Nations."""

import tempfile
from pathlib import Path

import pandas as pd
import yaml
from releases import ROOT, check_out_release, compare, time_workflow

_FIRST_SESSION = 1946
_YEARS = [2000, 2011]


def write_votes(shared: Path, file: Path) -> None:
    """A pair weighs 1 less the distance of its ideal points (Bailey, Strezhnev and Voeten 2017)."""
    points = pd.read_csv(shared / "inputs/panels/real/un_ideal_points.csv", encoding="cp1252")
    points = points.assign(year=points["session"] + _FIRST_SESSION - 1)[["year", "ccode", "IdealPoint"]]
    pairs = points.merge(points, on="year", suffixes=("1", "2")).query("ccode1 < ccode2")
    weight = (1 - (pairs["IdealPoint1"] - pairs["IdealPoint2"]).abs()).round(3)
    pairs.assign(weight=weight)[["year", "ccode1", "ccode2", "weight"]].to_csv(file, index=False)


def run(shared: Path, seeds: range) -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch, votes = Path(name), Path(name, "votes.csv")
        released = check_out_release(scratch / "released")
        write_votes(shared, votes)
        scenario = {"edges": str(votes), "codes": "cow", "years": _YEARS}
        config = yaml.safe_dump({"run": ["votes"], "scenarios": {"votes": scenario}})

        cold, idle = [], []
        for turn in seeds:
            now, then = (ROOT, scratch / f"now{turn}", shared), (released, scratch / f"then{turn}", shared)
            cold.append((time_workflow(*now, config=config), time_workflow(*then, config=config)))
            idle.append((time_workflow(*now), time_workflow(*then)))
        work = f"UN votes of {_YEARS[0]} to {_YEARS[1]}, cold"
        compare("A dense panel on two cores", {work: cold, "The same with nothing to do": idle})

"""The scenarios' blocs against three measures from outside. Prints the table of docs/replication.md.

    python benchmarks/yardsticks.py results ../shared/data/yardsticks

Only the first measure is part of the study. The others are kept out of it, so that they can test it.
"""

import csv
import sys
from pathlib import Path

import numpy as np
import pandas as pd

BLOCS = {
    "`paper`": ("paper", "exact_weak", 0),
    "`corrected`": ("corrected", "exact_weak", 0),
    "`modern`": ("modern", "exact_weak", 0),
    "`defense`": ("defense", "exact_weak", 0),
    "`alignment`, γ = 0": ("alignment", "exact_weak", 0),
    "`alignment`, γ = 0.005": ("alignment", "cpm", 0.005),
}
NEUTRAL = 0.5  # on the peace scale, which runs from 0 for severe rivals to 1 for a security community


def peace_scale(path: Path) -> pd.DataFrame:
    """Each pair's level on 31 December. A row has the two codes as one number, and then spans with their levels."""
    rows = []
    with path.open(encoding="utf-8-sig", newline="") as file:
        for pair, *cells in csv.reader(file):
            for span, level in zip(cells[::2], cells[1::2], strict=False):
                if "-" in span:
                    start, end = map(int, span.split("-"))
                    years = range(max(start // 10_000, 1900), end // 10_000 + (end % 10_000 >= 1231))
                    rows += [(year, *divmod(int(pair), 1000), float(level)) for year in years]
    return pd.DataFrame(rows, columns=["year", "a", "b", "level"])


def together(pairs: pd.DataFrame, blocs: pd.Series) -> np.ndarray:
    a, b = (blocs.reindex(pd.MultiIndex.from_frame(pairs[["year", end]])).to_numpy() for end in "ab")
    return a == b


def main(results: Path, yardsticks: Path) -> None:
    peace = peace_scale(yardsticks / "peacedata3.1.csv")
    points = pd.read_csv(yardsticks / "Idealpointestimates1946-2025.tab", sep="\t").dropna(subset="IdealPointFP")
    ends = [points[["year", "ccode", "IdealPointFP"]].set_axis(["year", end, f"at_{end}"], axis=1) for end in "ab"]
    votes = ends[0].merge(ends[1]).query("a < b")
    print("| Blocs | Next year's disputes | Friends together | Rivals together | Distance in UN votes | Largest bloc |")
    print("|---|---|---|---|---|---|")
    for name, (scenario, method, gamma) in BLOCS.items():
        found, disputes, sizes = (
            pd.read_csv(results / scenario / f"{table}.csv").query(f"gamma == {gamma}")
            for table in ("partitions", "next_disputes", "gamma")
        )
        blocs = found[found["method"] == method].set_index(["year", "ccode"])["cluster"]
        own = disputes[disputes["method"] == method]
        score = np.average(own["fellows_together"] - own["opponents_together"], weights=own["disputes"])
        pairs, voters = (table[table["year"] <= found["year"].max()] for table in (peace, votes))
        friends, rivals = (together(pairs[sign * (pairs["level"] - NEUTRAL) > 0], blocs).mean() for sign in (1, -1))
        distance = (voters["at_a"] - voters["at_b"]).abs()
        nearer = distance[together(voters, blocs)].mean() / distance.mean()
        largest = sizes[sizes["year"] >= 1990]["largest_share"].median()
        print(f"| {name} | {score:.3f} | {friends:.0%} | {rivals:.0%} | {nearer:.2f} | {largest:.0%} |")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))

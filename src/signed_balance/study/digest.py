"""The check that a run reproduced the optima and blocs recorded in digest.csv.

The digest holds a short hash for each scenario, year and kind of partition. It is only ever compared with.
"""

import csv
import hashlib
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path

from signed_balance.files.write import write_csv
from signed_balance.study.config.scenarios import SHIPPED_SCENARIOS
from signed_balance.study.formatting import listing, year_ranges
from signed_balance.study.kinds import Kind

RECORDED = Path(__file__).with_suffix(".csv")
_STUDYS_GAMMA = 0.1  # that of the shipped config


def recorded_gamma(scenario: str) -> float:
    """Return the γ whose optimum the digest records: the scenario's own, or else the study's.

    The digest has it beside the strong and the weak optimum.
    """
    return float(SHIPPED_SCENARIOS.get(scenario, {}).get("gamma", _STUDYS_GAMMA))


def _kinds(scenario: str) -> dict[str, tuple[str, str]]:
    """Map each column to its kind of partition, by name and in words."""
    gamma = recorded_gamma(scenario)
    return {"strong": ("strong", "strong"), "weak": ("weak", "weak"), "cpm": (str(Kind(gamma)), f"γ = {gamma}")}


def _rows(path: str | Path) -> list[dict[str, str]]:
    with open(path, encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def make(timeline: str, gamma: list[str], partitions: list[str], digest: str, scenario: str) -> None:
    """Write a scenario's digest: a hash of the score and the blocs for each year and kind."""
    values = {(row["year"], kind): row[f"exact_{kind}"] for row in _rows(timeline) for kind in ("strong", "weak")}
    values |= {(row["year"], f"gamma{row['gamma']}"): row["quality"] for path in gamma for row in _rows(path)}
    blocs = defaultdict(list)
    for path in partitions:
        with open(path, encoding="utf-8", newline="") as file:
            for year, method, resolution, code, _, cluster in csv.reader(file):  # too many rows to make a dict of each
                kind = f"gamma{resolution}" if method == "cpm" else method.removeprefix("exact_")
                blocs[year, kind].append(f"{code}:{cluster}")

    def mark(year: str, kind: str) -> str:
        if (year, kind) not in values:
            return ""
        text = " ".join([f"{float(values[year, kind]):.6f}", *blocs[year, kind]])
        return hashlib.sha256(text.encode()).hexdigest()[:8]

    years, kinds = dict.fromkeys(year for year, _ in values), _kinds(scenario)
    rows = ([scenario, year, *(mark(year, kind) for kind, _ in kinds.values())] for year in years)
    write_csv(digest, ["scenario", "year", *kinds], rows)


def compare(digests: Mapping[str, str], recorded: Path = RECORDED) -> list[str]:
    """Say in a sentence for each scenario whether its digest from `make` matches the recorded one."""
    known, said = {(row["scenario"], row["year"]): row for row in _rows(recorded)}, []
    for name, path in digests.items():
        rows = [row for row in _rows(path) if (name, row["year"]) in known]
        wrong = {
            words: [int(row["year"]) for row in rows if row[column] not in ("", known[name, row["year"]][column])]
            for column, (_, words) in _kinds(name).items()
            if rows and rows[0][column]
        }
        if differences := [f"{words} in {year_ranges(years)}" for words, years in wrong.items() if years]:
            said.append(f"{name} did NOT reproduce the recorded optima and blocs: {'; '.join(differences)}.")
        elif rows:
            said.append(
                f"{name} reproduced the recorded optima and blocs in all {len(rows)} years ({listing(list(wrong))})."
            )
    return said

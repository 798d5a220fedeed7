"""One year of a scenario's results, read as quickly as can be."""

import io
import json
from collections.abc import Hashable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

from signed_balance.budget import Budget
from signed_balance.cow.iso import states_coded
from signed_balance.cow.powers import major_powers
from signed_balance.cow.states import States
from signed_balance.errors import InputError
from signed_balance.files.text import read_bytes
from signed_balance.graph import labels_of
from signed_balance.partition.optimum import optimum_of
from signed_balance.result import Partition, by_imbalance
from signed_balance.study.blocs import bloc_name, weights_of
from signed_balance.study.config.robustness import ROBUSTNESS
from signed_balance.study.config.scenarios import Panel, Scenario, scenario_of
from signed_balance.study.config.schema import Exact
from signed_balance.study.kinds import BALANCES, gamma_of, limit_of, method_of
from signed_balance.study.names import listing, year_ranges
from signed_balance.study.outdated import listed_as_outdated
from signed_balance.study.records import outdated
from signed_balance.study.store import memberships, read_networks, read_table, read_timeline

_NEEDED = ("edges.csv", "ties.csv", "partitions.csv", "timeline.csv", "gamma.csv", "state_years.csv")
_OF_THE_GRID = ("pairs.csv", "consensus.csv", "variants.csv")


class Year:
    def __init__(self, folder: Path, year: int) -> None:
        _check_folder(folder)
        self.folder, self.year, self.outdated = folder, year, listed_as_outdated(folder)
        self._refuse_if_outdated()
        states = self.rows(folder / "state_years.csv")
        if states.empty:
            years = self._years()
            raise InputError(
                f"{folder}: it has no results for {year}; its years run from {years.min()} to {years.max()}"
            )
        self.real = "iso3" in states and bool(states["iso3"].notna().any())
        self.roster = _roster_of(states, year)
        edges = _lines_of(folder / "edges.csv", year)
        self.edges = read_table(io.BytesIO(edges)).fillna({"treaties": "", "disputes": ""})
        self.graph = read_networks(io.BytesIO(edges), [year])[year]
        self.weights, self.powers = weights_of(self.graph), major_powers(year) if self.real else []
        self.limits = self._config().get("exact", Exact().model_dump())
        self.settings = self._settings()

    def _refuse_if_outdated(self) -> None:
        paths = [self.folder.resolve() / name for name in _NEEDED]
        if stale := [path for path in paths if path in self.outdated]:
            raise InputError(
                f"{self.folder}: {self.outdated[stale[0]]} lists {listing([path.name for path in stale])} as outdated, "
                "since a later run changed what they were made from. Run the study again, and then ask"
            )
        # A run that was killed, or is still going, has not listed them.
        if unlisted := [path.name for path in outdated(self.folder, surely=True) if str(path) in _NEEDED]:
            raise InputError(
                f"{self.folder}: a later run has outdated {listing(unlisted)}, and has not made them again. "
                "Run the study to its end, and then ask"
            )

    def _years(self) -> "pd.Series[int]":
        return read_table(io.BytesIO(read_bytes(self.folder / "timeline.csv")))["year"]

    def before(self) -> "Year | None":
        """The scenario's year before this one, if there is one and it has any states."""
        years = self._years()
        earlier = years[years < self.year]
        if earlier.empty or not _lines_of(self.folder / "state_years.csv", earlier.max()).strip().count(b"\n"):
            return None
        return Year(self.folder, int(earlier.max()))

    def has_current(self, path: Path) -> bool:
        """For a file that `why` can do without."""
        return path.is_file() and path.parent.resolve() / path.name not in self.outdated

    def rows(self, path: Path) -> pd.DataFrame:
        return read_table(io.BytesIO(_lines_of(path, self.year)))

    def called(self, code: Hashable) -> str:
        return self.roster.called(code, self.year)

    def some_of(self, codes: Any) -> str:
        """As a bloc is named."""
        return bloc_name(codes, dict.fromkeys(codes, 0.0) | self.weights, self.called, self.powers)

    def find(self, name: str) -> str:
        """The code of the state that a user means by a code, a name or an ISO code."""
        if codes := self._codes_of(name, self.roster):
            return codes[0]
        rows = read_table(str(self.folder / "state_years.csv"))
        ever = self._codes_of(name, _roster_of(rows.drop_duplicates("ccode"), self.year))
        if years := sorted(set(rows["year"][rows["ccode"].isin(ever)])):
            raise InputError(f"{self.folder} has no {name!r} in {self.year}, but only in {year_ranges(years)}")
        only = (
            f" It has only the states {listing(self.settings.states)}."
            if self.settings and self.settings.states
            else ""
        )
        raise InputError(f"{self.folder} has no {name!r} in {self.year}{self.roster.suggestion(name)}{only}")

    def _codes_of(self, name: str, roster: States) -> list[str]:
        by_iso = [code for code in states_coded(name, self.year) if code in roster] if self.real else []
        return roster.find(name) or by_iso

    def optimum(self, kind: str) -> tuple[Partition, bool]:
        """The reported one, and whether it is the run's own. At a γ that the run lacks it is found now."""
        rows, gamma = self.rows(self.folder / "partitions.csv"), gamma_of(kind)
        rows = rows[(rows["method"] == method_of(kind)) & (rows["gamma"] == gamma)]
        if rows.empty:
            budget = Budget(work_limit=self.limits["work_limit"], by_size=True)
            untied = not self.graph.n  # such a year has no rows at any γ
            return optimum_of(self.graph, limit_of(kind), gamma=gamma, budget=budget), untied
        if kind in BALANCES:
            proved = read_timeline(io.BytesIO(_lines_of(self.folder / "timeline.csv", self.year)))[f"proved_{kind}"]
        else:
            scores = self.rows(self.folder / "gamma.csv")
            proved = scores["proved"][scores["gamma"] == gamma]
        labels = labels_of(self.graph, memberships(rows, [self.year])[self.year])
        return replace(by_imbalance(self.graph, labels), proved=bool(proved.all())), True

    def grid(self) -> tuple[Path, str] | None:
        """The folder of the run's variants and their scenario, if they are about the same nodes as this one."""
        config, name = self._config(), self.folder.resolve().name
        if not config.get("robustness"):
            return None
        if (self.folder / "provenance.json").is_file():  # the demo, which is a study of its own
            folder, varied = self.folder / ROBUSTNESS, "demo"
        else:
            folder, varied = self.folder.resolve().parent / ROBUSTNESS, config["robustness"]["scenario"]
            settings = config["scenarios"].get(varied, {})
            of_states = self.real and ("edges" not in settings or scenario_of(settings).tables[0].codes)
            if varied not in config["run"] or not (varied == name or of_states):
                return None
        return (folder, varied) if all(self.has_current(folder / name) for name in _OF_THE_GRID) else None

    def _settings(self) -> Scenario | Panel | None:
        """The scenario's, from its working files or else from the run's provenance."""
        try:
            values = json.loads((self.folder / "work/settings.json").read_bytes())
        except (OSError, ValueError):
            values = self._config().get("scenarios", {}).get(self.folder.resolve().name)
        with suppress(ValueError, TypeError):
            return scenario_of(values)
        return None

    def _config(self) -> dict[str, Any]:
        """The run's. An outdated one may be about other settings, and so may the variants that it names."""
        for folder in (self.folder, self.folder.resolve().parent):
            with suppress(OSError, ValueError, KeyError):
                config = dict(json.loads((folder / "provenance.json").read_bytes())["config"])
                return config if self.has_current(folder / "provenance.json") else {}
        return {}


def _roster_of(states: pd.DataFrame, year: int) -> States:
    """From rows of state_years.csv."""
    listed = [
        {"ccode": code, "name": name, "start_year": year, "end_year": year}
        for code, name in zip(states["ccode"], states["state"], strict=True)
    ]
    return States(listed, coded=bool((states["ccode"] != states["state"]).any()))


def _check_folder(folder: Path) -> None:
    if not (folder / "state_years.csv").is_file():
        inner = sorted(str(path.parent) for path in folder.glob("*/state_years.csv"))
        advice = (
            f"give one of {', '.join(inner)}" if inner else "give one that a run has written, such as results/defense"
        )
        raise InputError(f"{folder}: this is not the folder of a scenario's results; {advice}")
    if not (folder / "edges.csv").is_file():
        raise InputError(
            f"{folder}: it has no edges.csv, which `why` needs. An archive leaves the ties out; its `make` writes them "
            "again, into _rerun/results/"
        )


def _lines_of(path: Path, year: int) -> bytes:
    """The header and one year's rows of a table whose first column is the year."""
    content, start = read_bytes(path), f"\n{year},".encode()
    header = content.partition(b"\n")[0]
    if (first := content.find(start)) < 0:
        return header + b"\n"
    lines = content[first : content.find(b"\n", content.rfind(start) + 1)].split(b"\n")
    return b"\n".join([header, *(line for line in lines if line.startswith(start[1:]))]) + b"\n"

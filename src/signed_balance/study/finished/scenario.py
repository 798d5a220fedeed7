"""One scenario of a finished run: its tables, the settings that made them, and its states by name."""

import json
from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from pathlib import PurePosixPath

import pandas as pd

from signed_balance.cow.states import States
from signed_balance.errors import InputError, check_number, check_whole
from signed_balance.result import Partition
from signed_balance.study.config.description import alterations, describe
from signed_balance.study.config.reading import check_config
from signed_balance.study.config.robustness import ROBUSTNESS
from signed_balance.study.config.scenarios import DEMO, Panel, Scenario, scenario_of
from signed_balance.study.config.schema import Config
from signed_balance.study.finished.folder import Folder
from signed_balance.study.formatting import listing, year_ranges
from signed_balance.study.kinds import STRONG, Kind
from signed_balance.study.results import Results
from signed_balance.study.settings import About, Limits
from signed_balance.study.table_io import year_seed

_NEEDED = ("partitions", "timeline", "gamma")
_IF_THERE = ("edges", "ties", "state_years")  # an archive has no ties, and may lack state_years.csv
# Optional tables, which are ignored if they are outdated.
_IF_CURRENT = {"margins": "margins.csv", "moves": "moves.csv", "kinds": "work/kinds.csv"}
_OF_THE_GRID = ("pairs", "consensus", "variants")


@dataclass(frozen=True)
class Origin:
    """The location and settings of a scenario's results. `settings` is None if its folder does not say."""

    folder: Folder
    prefix: str  # of its files' names within the folder
    title: str  # what a message calls it
    about: About
    settings: Scenario | Panel | None
    config: Config | None  # the run's, unless its provenance is missing or outdated
    limits: Limits
    seed: int
    states: States
    alterations: list[str]


class ScenarioResults(Results):
    """The results of one scenario of a finished run, with their `Origin`."""

    def __init__(self, tables: Results, origin: Origin) -> None:
        self.files, self.read, self._tables = tables.files, tables.read, tables._tables
        self.origin, self.about, self.states = origin, origin.about, origin.states

    def check_year(self, year: int) -> None:
        check_whole("year", year, 0)
        if year not in (years := self.about.years):
            raise InputError(f"{self.origin.title}: it has no results for {year}; its years are {year_ranges(years)}")

    def require_ties(self, purpose: str, table: str = "edges") -> None:
        if self.has(table):
            return
        remedy = "Run the study again, which writes it"
        if self.origin.folder.exists("archive.json"):
            remedy = (
                "An archive leaves the ties out, as the terms of the data forbid passing them on, and so gives only "
                "its tables and reported blocs. Its README says how to run the study again"
            )
        raise InputError(f"{self.origin.title}: it has no {table}.csv, which {purpose} needs. {remedy}")

    def kind(self, balance: str | None, gamma: float | None) -> Kind:
        """Return the kind of partition that a user asks for. With neither argument, it is the scenario's first."""
        if balance not in (None, "strong", "weak"):
            raise InputError(f"balance must be 'strong' or 'weak', not {balance!r}")
        check_number("gamma", gamma or 0)
        if balance == "strong" and gamma:
            raise InputError("the study has no strong partition at a γ above 0; leave out the balance or the gamma")
        if balance is None and gamma is None:
            return self.about.first
        return STRONG if balance == "strong" else Kind(float(gamma or 0))

    def reports(self, kind: Kind) -> bool:
        return self.has("partitions") and kind in self.kinds

    def optimum(self, kind: Kind, year: int) -> Partition:
        """Return a year's reported optimum, or solve for it as the run would if that kind was not reported."""
        if self.reports(kind):
            return self.optima(kind, [year])[year]
        from signed_balance.study.proving import best_within_limits  # the solvers take a second to load

        self.require_ties(f"finding the blocs under {kind.in_words}")
        seed, limits = year_seed(self.origin.seed, year), self.origin.limits
        return best_within_limits(self.network(year), kind, f"{year}, under {kind.in_words},", seed, limits)

    def codes(self, name: Hashable, year: int | None = None) -> list[str]:
        """List the codes that a user may mean by a code, a name or an ISO code.

        Only the real states have ISO codes.
        """
        if not self.about.real:
            return self.states.find(str(name))
        return self.states.meant(str(name), year or self.about.years[-1])

    def find(self, name: Hashable, year: int | None = None) -> str:
        """Find the code of the state that a name means in a year. With no year, the name must fit only one."""
        codes, title, when = self.codes(name, year), self.origin.title, "" if year is None else f" in {year}"
        members = set().union(*map(self.states.members, self.about.years if year is None else [year]))
        present = [code for code in codes if code in members]
        if year is None and len(present) > 1:
            meant = " or ".join(f"{self.states.listed(code)} ({code})" for code in present)
            raise InputError(f"over all the years of {title}, {name!r} may be {meant}; give the code")
        if present:
            return present[0]
        if codes:
            years = [year for year in self.about.years if self.states.members(year).intersection(codes)]
            raise InputError(f"{title} has no {name!r}{when}, but only in {year_ranges(years)}")
        kept = self.origin.settings and self.origin.settings.states
        only = f" It has only the states {listing(kept)}." if kept else ""
        raise InputError(f"{title} has no {name!r}{when}{self.states.suggestion(str(name))}{only}")

    def parts(self, year: int) -> pd.DataFrame:
        """Return a year's rows of ties.csv, with the `kind` of each where that is known."""
        ties = self.table("ties")
        rows = ties[ties["year"] == year]
        return rows.assign(kind=self.tie_kinds.reindex(rows.index))

    @cached_property
    def tie_kinds(self) -> pd.Series:
        fits = self.has("kinds") and len(self.table("kinds")) == len(self.table("ties"))
        return self.table("kinds")["kind"] if fits else pd.Series(dtype=object)

    @cached_property
    def grid(self) -> tuple[Results, str] | None:
        """The tables of the run's variants and the name of their scenario, if they are about the same nodes."""
        config, folder = self.origin.config, self.origin.folder
        files = {name: f"{ROBUSTNESS}/{name}.csv" for name in _OF_THE_GRID}
        if not (config and config.robustness and all(map(folder.is_current, files.values()))):
            return None
        varied = DEMO if self.about.invented else config.robustness.scenario
        same_nodes = varied == self.about.name or (self.about.real and config.scenarios[varied].coded)
        return (Results(files, folder.read), varied) if varied in (*config.run, DEMO) and same_nodes else None


def open_scenario(folder: Folder, prefix: str, title: str) -> ScenarioResults:
    """Open the scenario whose files' names begin with `prefix`. The demo has none, as it lies at the top."""
    files = {name: f"{prefix}{name}.csv" for name in (*_NEEDED, *_IF_THERE)}
    folder.check(list(files.values()))
    files = {name: file for name, file in files.items() if name in _NEEDED or folder.exists(file)}
    files |= {name: prefix + file for name, file in _IF_CURRENT.items() if folder.is_current(prefix + file)}
    tables = Results(files, folder.read)

    provenance, stored = (_json(folder, name) for name in ("provenance.json", f"{prefix}work/settings.json"))
    config, run = check_config(provenance["config"]) if provenance else None, stored.pop("run", {})
    name = PurePosixPath(prefix).name
    if run.get("invented", not prefix):
        name = DEMO
    settings = _settings(name, stored, config)
    states = _states(tables, years := tables.timeline["year"].tolist(), narrowed=bool(settings and settings.states))
    if settings:
        own = run.get("own", any(record["own_table"] for record in provenance.get("inputs", ())))
        about = describe(name, settings, years, own_sources=own)
    else:
        about = About(name, years, invented=name == DEMO, coded=states.coded)
    defaults = config or Config()
    origin = Origin(
        folder=folder,
        prefix=prefix,
        title=title,
        about=about,
        settings=settings,
        config=config,
        limits=Limits(*run.get("limits", defaults.exact.limits)),
        seed=run.get("seed", defaults.seed),
        states=states,
        alterations=alterations(settings) if settings else [],
    )
    return ScenarioResults(tables, origin)


def _json(folder: Folder, name: str) -> dict:
    """Read a JSON file. One that is missing counts as empty, as does an outdated one, whose settings may differ."""
    try:
        return dict(json.loads(folder.read(name))) if folder.is_current(name) else {}
    except (json.JSONDecodeError, UnicodeError):
        raise InputError(f"{folder.title}: {name} is damaged; delete it, and run the study again") from None


def _settings(name: str, stored: dict, config: Config | None) -> Scenario | Panel | None:
    """Get a scenario's settings from its working files or else, as in an archive, from the run's config."""
    if stored:
        settings = scenario_of(stored)
    elif config and name in (*config.run, DEMO):
        settings = config.demo if name == DEMO else config.scenarios[name]
    else:
        return None
    return settings.with_weights((config or Config()).weights)


def _states(tables: Results, years: list[int], narrowed: bool) -> States:
    """Rebuild the state list from the tables. A state exists in each year in which it has a row, tied or not."""
    rows = tables.table("state_years" if tables.has("state_years") else "partitions")
    rows = rows[["year", "ccode", "state"]].drop_duplicates().sort_values(["ccode", "year"])
    begins = (rows["ccode"] != rows["ccode"].shift()) | (rows["year"].diff() != 1)
    spells = rows.groupby(begins.cumsum()).agg(
        ccode=("ccode", "first"), name=("state", "first"), start_year=("year", "min"), end_year=("year", "max")
    )
    kept = {year: set(rows["ccode"][rows["year"] == year]) for year in years} if narrowed else None
    return States(spells.to_dict("records"), coded=bool((rows["ccode"] != rows["state"]).any()), kept=kept)

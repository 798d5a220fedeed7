"""The files of a whole run: its scenarios' and its grid's, and those that speak of them all."""

from dataclasses import dataclass
from itertools import chain
from pathlib import Path

from signed_balance.cow.layers import OPTIONAL_LAYERS
from signed_balance.cow.sources import DEMO_YEARS, SOURCES
from signed_balance.pipeline.plan.networks import Networks
from signed_balance.pipeline.plan.robustness import RobustnessPlan
from signed_balance.pipeline.plan.scenario import ScenarioPlan
from signed_balance.study.config.scenarios import DEMO, Scenario, Weights
from signed_balance.study.config.schema import Config
from signed_balance.study.kinds import WEAK
from signed_balance.study.names import label

DEMO_SOURCES = ["states", "alliances", "mida_4.01", "midb_4.01", "sides_4.01", "arms", "borders"]
MID5_PARTICIPANTS = ("midb_5.0", "sides_5.0")  # two readings of one file; either has the sides of next year's disputes
_CHAPTER_NETWORKS = [1944, 1939]
_CHAPTER_MAPS = {1962: 0.0, 2010: 0.1}  # each year's γ


@dataclass
class StudyPlan:
    """The real study lies in results_dir. The demo is a study of its own, in the folder of its one scenario."""

    config: Config
    folder: str
    scenarios: dict[str, ScenarioPlan]
    claimed: ScenarioPlan | None  # whose results the claims are checked against
    robustness: RobustnessPlan | None

    def path(self, name: str) -> str:
        return f"{self.folder}/{name}"

    def each(self, name: str) -> list[str]:
        return [scenario.path(name) for scenario in self.scenarios.values()]

    @property
    def parts(self) -> list[ScenarioPlan | RobustnessPlan]:
        """Each has tables, figures and working files of its own."""
        return [*self.scenarios.values(), self.robustness] if self.robustness else [*self.scenarios.values()]

    # Inputs

    def networks(self) -> dict[str, Networks]:
        """Every set of networks that the run makes, by the file with its list of states."""
        made = {scenario.path("work/states.json"): scenario.networks for scenario in self.scenarios.values()}
        if self.robustness:
            made |= {file: self.robustness.choices[choice] for choice, file in self.robustness.rosters().items()}
        return made

    def own_files(self) -> list[str]:
        return list(dict.fromkeys(file for networks in self.networks().values() for file in networks.own_files))

    def mapped_years(self) -> list[int]:
        """The page draws a map for any year that has borders."""
        return sorted({year for scenario in self.scenarios.values() if scenario.mapped for year in scenario.years})

    def source_keys(self) -> list[str]:
        keys = list(dict.fromkeys(key for networks in self.networks().values() for key in networks.sources))
        return [*keys, "borders"] if self.mapped_years() else keys

    def source(self, key: str) -> str:
        return next(iter(self.scenarios.values())).source(key)

    def sources(self) -> list[str]:
        return [self.source(key) for key in self.source_keys()]

    # Results

    def digests(self) -> dict[str, str]:
        return {name: s.path("work/digest.csv") for name, s in self.scenarios.items() if s.has_shipped_settings}

    def foretelling(self) -> list[ScenarioPlan]:
        """The scenarios that are tested on next year's disputes."""
        return [scenario for scenario in self.scenarios.values() if scenario.next_disputes()]

    def figures(self, *suffixes: str) -> list[str]:
        stems = [stem for part in self.parts for stem in part.figures()] + [self.path("figures/scenarios")]
        if self.foretelling():
            stems.append(self.path("figures/next_disputes"))
        return [f"{stem}.{suffix}" for stem in stems for suffix in suffixes]

    def previews(self) -> list[str]:
        """The page's small pictures, in the order of `figures`."""
        return [str(path.parents[1] / "work/previews" / path.name) for path in map(Path, self.figures("webp"))]

    def analysed(self) -> list[str]:
        """What provenance speaks for: all results but itself, the page, which shows it, and the edge-level files."""
        files = [self.path(name) for name in ("claims.csv", "claims.md", "macros.tex", "scenarios.tex")]
        return (
            files
            + [table for part in self.parts for table in part.tables()]
            + self.figures(*self.config.figures.formats, "txt")
        )

    def edge_level(self) -> list[str]:
        return [file for scenario in self.scenarios.values() for file in scenario.edge_level()]

    def archived(self) -> list[str]:
        files = [self.path("report.html"), self.path("provenance.json"), *self.analysed()]
        return files + self.edge_level() if self.config.archive.include_edges else files

    def working(self) -> list[str]:
        """What a target must ask for beside its results, lest one of them be stale.

        A job that fails has lost its old outputs. Snakemake makes a missing file again only if it is asked for, and
        would otherwise keep the results that were built on the old one, under other settings.
        """
        files = [*self.sources(), *self.digests().values(), self.path("work/outlines.json")]
        return files + [file for part in self.parts for file in part.working()]

    def everything(self) -> list[str]:
        return list(dict.fromkeys(self.archived() + self.edge_level() + self.working()))

    def notes(self) -> list[str]:
        """What the config asks for that the run cannot give."""
        notes = []
        for name, scenario in self.scenarios.items():
            if missing := [str(year) for year in self.config.figures.years if year not in scenario.years]:
                notes.append(f"{name} has no figures for {', '.join(missing)}, which it does not cover")
        return notes

    def readings(self) -> list[str]:
        """How the config was read, where that bears on any target."""
        return [note for part in self.parts for note in part.readings()]


def _demo_scenario(config: Config) -> Scenario:
    """It has coalitions and patrons if the config weighs them, or else as the first scenario in `run` that does."""
    weights = [config.weights.model_dump(), *(Networks(config, config.scenarios[name]).weights for name in config.run)]
    layers = {name: next((own[name] for own in weights if own.get(name, "0") != "0"), "0") for name in OPTIONAL_LAYERS}
    return Scenario(mid_version="4.01", timing="overlap", years=DEMO_YEARS, weights=Weights(**layers))


class Plan:
    """The two studies that a config describes: the real one, and the demo."""

    def __init__(self, config: Config) -> None:
        self.config, self.root = config, config.results_dir
        settings = config.scenarios | {DEMO: _demo_scenario(config)}
        self.scenarios = {name: ScenarioPlan(config, name, Networks(config, own)) for name, own in settings.items()}
        run = {name: self.scenarios[name] for name in config.run}
        demo, grid = self.scenarios[DEMO], config.robustness
        self.real = StudyPlan(
            config,
            folder=self.root,
            scenarios=run,
            claimed=run.get(config.claims.scenario),
            robustness=RobustnessPlan(grid, run[grid.scenario], self.root) if grid and grid.scenario in run else None,
        )
        self.demo = StudyPlan(
            config,
            folder=f"{self.root}/{DEMO}",
            scenarios={DEMO: demo},
            claimed=demo,
            robustness=RobustnessPlan(grid, demo, f"{self.root}/{DEMO}") if grid else None,
        )
        for scenario in run.values():
            _ = scenario.years  # this reads the user's tables, so that a bad one stops the run before any job
        demo.participants = "midb_4.01"
        for scenario in run.values():
            scenario.participants = next((key for key in MID5_PARTICIPANTS if key in self.real.source_keys()), None)

    def chapter(self) -> list[str]:
        """The chapter's five figures, from the scenario of its claims, and the working files behind them."""
        scenario = self.scenarios[self.config.claims.scenario]
        names = ["balance_timeline", *(f"network_{year}" for year in _CHAPTER_NETWORKS if year in scenario.years)]
        files = [*map(scenario.source, scenario.networks.sources), *map(scenario.path, ["edges.csv", "timeline.csv"])]
        files += scenario.batches("timeline") + scenario.drawn(WEAK, _CHAPTER_NETWORKS)
        for year, gamma in _CHAPTER_MAPS.items():
            if year in scenario.years and scenario.networks.coded:
                names.append(f"map_{year}_gamma{label(gamma)}")
                files += [scenario.source("borders"), *chain(*scenario.map_inputs(year, gamma).values())]
        suffixes = [*self.config.figures.formats, "txt"]
        return [scenario.path(f"figures/{name}.{suffix}") for name in names for suffix in suffixes] + files

    def is_own(self, key: str) -> bool:
        return SOURCES[key].file in self.config.own_tables

    def placed(self, key: str) -> list[str]:
        """The user's own copy of a source, if there is one."""
        path = SOURCES[key].placed_in(Path(self.config.data_dir))
        return [str(path)] if path else []

"""The files of a whole run: those of its scenarios and its grid, and those that cover them all."""

from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from pathlib import Path

from signed_balance.cow.sources import SOURCES
from signed_balance.files.text import content_hash
from signed_balance.pipeline.plan.networks import Networks
from signed_balance.pipeline.plan.robustness import RobustnessPlan
from signed_balance.pipeline.plan.scenario import MID5_PARTICIPANTS, ScenarioPlan, map_name
from signed_balance.study.config.scenarios import DEMO
from signed_balance.study.config.schema import Config
from signed_balance.study.formatting import NULLS
from signed_balance.study.kinds import WEAK
from signed_balance.study.settings import About, AboutGrid

DEMO_SOURCES = ["states", "alliances", "mida_4.01", "midb_4.01", "sides_4.01", "arms", "borders"]
_CHAPTER_NETWORKS = [1944, 1939]
_CHAPTER_MAPS = {1962: 0.0, 2010: 0.1}  # each year's γ


@dataclass
class StudyPlan:
    """The files of one study: the real one or the demo.

    The real study lies in results_dir. The demo is a study of its own, in the folder of its one scenario.
    """

    config: Config
    folder: str
    scenarios: dict[str, ScenarioPlan]
    claimed: ScenarioPlan | None  # whose results the claims are checked against
    robustness: RobustnessPlan | None

    @property
    def invented(self) -> bool:
        return DEMO in self.scenarios

    def path(self, name: str) -> str:
        return f"{self.folder}/{name}"

    def each(self, name: str) -> list[str]:
        """List the file of this name in every scenario's folder."""
        return [scenario.path(name) for scenario in self.scenarios.values()]

    @property
    def parts(self) -> list[ScenarioPlan | RobustnessPlan]:
        """The plans of the scenarios and of the grid, each with tables, figures and working files of its own."""
        return [*self.scenarios.values(), self.robustness] if self.robustness else [*self.scenarios.values()]

    # Inputs

    def networks(self) -> dict[str, Networks]:
        """Return every set of networks that the run makes, by the file with its list of states."""
        made = {scenario.path("work/states.json"): scenario.networks for scenario in self.scenarios.values()}
        if self.robustness:
            made |= {file: self.robustness.choices[choice] for choice, file in self.robustness.rosters().items()}
        return made

    def own_files(self) -> list[str]:
        return list(dict.fromkeys(file for networks in self.networks().values() for file in networks.own_files))

    def rosters_of_own_tables(self) -> list[str]:
        """List the files of states of the networks that use the user's tables. They hold the record of those tables."""
        return [states for states, networks in self.networks().items() if networks.own_files]

    def mapped_years(self) -> list[int]:
        """List the years of the scenarios that have maps. The page draws one for any year that has borders."""
        return sorted({year for scenario in self.scenarios.values() if scenario.mapped for year in scenario.years})

    def source_keys(self) -> list[str]:
        keys = list(dict.fromkeys(key for networks in self.networks().values() for key in networks.sources))
        return [*keys, "borders"] if self.mapped_years() else keys

    def source(self, key: str) -> str:
        return next(iter(self.scenarios.values())).source(key)

    def sources(self) -> list[str]:
        return [self.source(key) for key in self.source_keys()]

    def borders(self) -> list[str]:
        return [self.source("borders")] if self.mapped_years() else []

    # Results

    def digests(self) -> dict[str, str]:
        return {name: s.path("work/digest.csv") for name, s in self.scenarios.items() if s.has_shipped_settings}

    def abouts(self, table: str = "") -> list[About]:
        """List the `About` of each scenario, or only of those that have this table."""
        return [scenario.about for scenario in self.scenarios.values() if scenario.has(table)]

    def shipped(self) -> list[str]:
        return list(self.digests())

    def if_any(self, *tables: str) -> list[str]:
        return [file for scenario in self.scenarios.values() for file in scenario.if_any(*tables)]

    def summarised(self) -> list[str]:
        """List the tables that the headline numbers come from."""
        return self.if_any("timeline", "gamma", "gamma_summary", "changes", "fates", *NULLS)

    @property
    def about_claimed(self) -> About | None:
        return self.claimed.about if self.claimed else None

    @property
    def obstacle_to_claims(self) -> str:
        return self.claimed.obstacle_to_claims if self.claimed else "the scenario named in claims.scenario did not run"

    def evidence(self) -> dict[str, list[str]]:
        """Return the tables that the claims are judged on, by their names. There are none if they cannot be tested."""
        if self.claimed is None or self.obstacle_to_claims:
            return {}
        own = self.claimed
        tables = {name: own.if_any(name) for name in ("edges", "timeline", *NULLS)}
        return tables | {
            "states": [own.path("work/states.json")],
            "partitions": own.optima(WEAK),
            "temporal": own.sweep(),
            "temporal_scores": own.sweep("score"),
        }

    def figures(self, *suffixes: str) -> list[str]:
        stems = [stem for part in self.parts for stem in part.figures()] + [self.path("figures/scenarios")]
        if self.if_any("next_disputes"):
            stems.append(self.path("figures/next_disputes"))
        return [f"{stem}.{suffix}" for stem in stems for suffix in suffixes]

    def previews(self) -> list[str]:
        """List the page's small pictures, in the order of `figures`."""
        return [str(path.parents[1] / "work/previews" / path.name) for path in map(Path, self.figures("webp"))]

    def tables(self) -> list[str]:
        files = [self.path(name) for name in ("claims.csv", "claims.md", "macros.tex", "scenarios.tex")]
        return files + [table for part in self.parts for table in part.tables()]

    def analysed(self) -> list[str]:
        """List the files that provenance.json covers: all results but itself, the page and the edge-level files."""
        return self.tables() + self.figures(*self.config.figures.formats, "txt")

    def edge_level(self) -> list[str]:
        return [file for scenario in self.scenarios.values() for file in scenario.edge_level()]

    def listed(self) -> list[str]:
        """List the results that the index lists beside the figures."""
        return self.tables() + self.edge_level()

    def archived(self) -> list[str]:
        files = [self.path("report.html"), self.path("provenance.json"), *self.analysed()]
        return files + self.edge_level() if self.config.archive.include_edges else files

    def working(self) -> list[str]:
        """List the working files that a target must ask for beside its results, so that no result is stale.

        A job that fails has lost its old outputs. Snakemake makes a missing file again only if it is asked for, and
        would otherwise keep the results that were built on the old one, under other settings.
        """
        files = [*self.sources(), *self.digests().values(), self.path("work/outlines.json")]
        return files + [file for part in self.parts for file in part.working()]

    def everything(self) -> list[str]:
        return list(dict.fromkeys([*self.archived(), self.path("INDEX.md"), *self.edge_level(), *self.working()]))

    def maps(self) -> list[str]:
        """List every map of a figure year, and the working files behind them."""
        return [file for own in self.scenarios.values() for one in own.maps() for file in own.map_files(*one)]

    def notes(self) -> list[str]:
        """List notes on the years of figures that a scenario does not cover."""
        notes = []
        for name, scenario in self.scenarios.items():
            if missing := [str(year) for year in self.config.figures.years if year not in scenario.years]:
                notes.append(f"{name} has no figures for {', '.join(missing)}, which it does not cover")
        return notes

    def readings(self) -> list[str]:
        """List the notes of the scenarios and the grid on how the config was read, which bear on any target."""
        return [note for part in self.parts for note in part.readings()]


class Plan:
    """The two studies that a config describes: the real one, and the demo."""

    def __init__(self, config: Config) -> None:
        self.config, self.root = config, config.results_dir
        settings = config.scenarios | {DEMO: config.demo}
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

    @cached_property
    def chapter(self) -> list[str]:
        """The chapter's five figures, from the scenario of its claims, and the working files behind them."""
        own = self.scenarios[self.config.claims.scenario]
        files = [*own.figure_files("balance_timeline"), *own.sources(), *own.if_any("edges", "timeline")]
        files += own.batches("timeline")
        for year in _CHAPTER_NETWORKS:
            if year in own.years:
                files += [*own.figure_files(f"network_{year}"), *chain(*own.network_inputs(year).values())]
        for year, gamma in _CHAPTER_MAPS.items():
            if year in own.years and own.networks.settings.coded:
                files += own.map_files(year, gamma)
        return files

    def chapters_captions(self) -> list[str]:
        """List the captions of the chapter's five figures, if the run draws them all on its kind of network."""
        names = ["balance_timeline", *(f"network_{year}" for year in _CHAPTER_NETWORKS)]
        names += [map_name(year, gamma) for year, gamma in _CHAPTER_MAPS.items()]
        captions = [f"{self.root}/{self.config.claims.scenario}/figures/{name}.txt" for name in names]
        return captions if {*captions} <= {*self.real.figures("txt")} and not self.real.obstacle_to_claims else []

    def everything(self) -> list[str]:
        """List the files of the default target."""
        return self.real.everything() + ([f"{self.root}/work/chapter"] if self.chapters_captions() else [])

    def _grid_on(self, scenario: str) -> RobustnessPlan | None:
        grids = (study.robustness for study in (self.real, self.demo))
        return next((grid for grid in grids if grid and grid.scenario.name == scenario), None)

    def about_grid_on(self, scenario: str) -> AboutGrid | None:
        """Describe the robustness grid if it varies that scenario, and else return None."""
        return grid.about if (grid := self._grid_on(scenario)) else None

    def grid_tables_on(self, scenario: str) -> dict[str, str | list[str]]:
        """Return the grid's tables that the page shows with that scenario."""
        if not (grid := self._grid_on(scenario)):
            return {}
        shares = grid.batches("shares", "json")
        return {"consensus": grid.path("consensus.csv"), "shares": shares, "variant_camps": grid.path("camps.csv")}

    def is_own(self, key: str) -> bool:
        return SOURCES[key].file in self.config.own_tables

    def local_copy_hashes(self, key: str) -> list[str]:
        """Hash the user's own copy of a source, since a file may be replaced by one with an older date."""
        return list(map(content_hash, self.placed(key)))

    def placed(self, key: str) -> list[str]:
        """List the user's own copy of a source, if there is one."""
        path = SOURCES[key].placed_in(Path(self.config.data_dir))
        return [str(path)] if path else []

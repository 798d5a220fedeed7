"""Which files a config asks for, and where they go. The rules take all their lists of files from here."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import Any

from signed_balance.cow.sources import BORDER_YEARS, DEMO_YEARS, SOURCES
from signed_balance.study.config import DEMO, Config, Panel, Scenario
from signed_balance.study.digest import RECORDED_GAMMA
from signed_balance.study.names import NULLS, PEAK, gamma_of, kind_of, label
from signed_balance.study.panel import read_panel

DEMO_SOURCES = ["states", "alliances", "mida_4.01", "midb_4.01", "borders"]
RULE_PATTERNS = {
    "scenario": "[^/]+",
    "study": f"({DEMO}/)?",
    "key": "[^/]+",
    "strong": "(_strong)?",
    "null": "null_model|null_degrees",
    "kind": r"strong|gamma[0-9.e+-]+",
    **dict.fromkeys(["gamma", "coupling"], "[0-9.e+-]+"),
    **dict.fromkeys(["first", "last"], r"\d+"),
    "year": rf"\d+|{PEAK}",
}
_MARGIN_COST = 4  # a year's margins take several times as long as its other work, so their batches are smaller
_FIGURE_FILES = ("pdf", "png", "txt")
_CHAPTER_NETWORKS, _CHAPTER_MAPS = [1944, 1939], {1962: 0.0, 2010: 0.1}  # years, and for maps their γ
CLAIM_YEARS = (1939, 1944, 1962, 2010)  # those of claims/chapter.py, which is too slow to import at every start
CLAIM_KINDS = ["strong", kind_of(0), kind_of(0.1)]


@dataclass
class ScenarioPlan:
    """One scenario's files, in its folder under results_dir."""

    config: Config
    name: str
    settings: Scenario | Panel

    @property
    def invented(self) -> bool:
        return self.name == DEMO

    @property
    def panel(self) -> str | None:
        """The user's file, if the networks come from one."""
        return self.settings.edges if isinstance(self.settings, Panel) else None

    @property
    def coded(self) -> bool:
        """Whether the nodes are states, known by CoW's codes."""
        return not isinstance(self.settings, Panel) or self.settings.codes == "cow"

    @cached_property
    def years(self) -> list[int]:
        """A panel's may have gaps."""
        if self.panel:
            return list(read_panel(self.panel, self.settings.years))
        assert self.settings.years
        return list(range(self.settings.years[0], self.settings.years[1] + 1))

    @property
    def mapped(self) -> bool:
        return self.coded and any(BORDER_YEARS[0] <= year <= BORDER_YEARS[1] for year in self.years)

    @property
    def network_years(self) -> list[str]:
        """As in file names. A panel that would have no drawing at all draws its peak."""
        years = [str(year) for year in self.config.figures.network_years if year in self.years]
        return [PEAK] if self.panel and not years and not self.map_years else years

    @property
    def resolution_years(self) -> list[int]:
        return [year for year in self.config.figures.map_years if year in self.years]

    @property
    def map_years(self) -> list[int]:
        return self.resolution_years if self.coded else []

    @property
    def about(self) -> dict[str, Any]:
        """What a figure says of its data."""
        if isinstance(self.settings, Panel):
            made_of = Path(self.settings.edges).name
            owners = [made_of]
        else:
            data_sets = self.settings.data_sets
            weights = ["own weights"] * bool(self.settings.weights.model_fields_set)
            made_of = ", ".join([*(data.label for data in data_sets), f"{self.settings.timing} timing", *weights])
            owners = [data.owner for data in data_sets]
        return {
            "name": self.name,
            "made_of": "invented data" if self.invented else made_of,
            "owners": owners,
            "years": self.years,
            "invented": self.invented,
            "panel": bool(self.panel),
            "coded": self.coded,
            "mapped": self.mapped,
            "own": not self.invented and any(SOURCES[key].file in self.config.own_tables for key in self.sources),
        }

    @property
    def sources(self) -> list[str]:
        if isinstance(self.settings, Panel):
            return ["states"] * self.coded
        return ["states", *(key for data in self.settings.data_sets for key in data.files)]

    @property
    def recipe(self) -> dict[str, Any]:
        """All that the networks depend on, but for the files."""
        recipe = self.settings.model_dump(mode="json")
        return recipe if self.panel else recipe | {"weights": self.config.weights.model_dump() | recipe["weights"]}

    def path(self, name: str) -> str:
        return f"{self.config.results_dir}/{self.name}/{name}"

    def _shared(self, name: str) -> str:
        """A working file that all real scenarios share. The demo has its own, so that it can run beside them."""
        return f"{self.config.results_dir}/{f'{DEMO}/' * self.invented}work/{name}"

    def source(self, key: str) -> str:
        return self._shared(f"inputs/{key}.json")

    @property
    def compiled(self) -> str:
        return self._shared("compiled")

    @property
    def compiled_for_null(self) -> str:
        return self._shared("compiled_for_null")

    @property
    def kinds(self) -> list[str]:
        return ["strong", *map(kind_of, self.config.gamma)]

    @cached_property
    def margin_years(self) -> list[int]:
        wanted = self.config.figures.years if self.config.margins.years is None else self.config.margins.years
        return [year for year in self.years if wanted == "all" or year in wanted]

    def batches(self, stem: str, holding: Collection[int] | None = None) -> list[str]:
        """The files of a step that works on batches of years; only those `holding` one of some years, if given."""
        return self._batches(stem, self.years, self.config.batch_years, holding)

    def margin_batches(self, kind: str, holding: Collection[int] | None = None) -> list[str]:
        size = max(self.config.batch_years // _MARGIN_COST, 1)
        return self._batches(f"margins_{kind}", self.margin_years, size, holding)

    def _batches(self, stem: str, years: list[int], size: int, holding: Collection[int] | None) -> list[str]:
        spans = [years[at : at + size] for at in range(0, len(years), size)]
        wanted = [span for span in spans if holding is None or set(span) & set(holding)]
        return [self.path(f"work/{stem}_{span[0]}-{span[-1]}.csv") for span in wanted]

    def optima(self, kind: str, holding: Collection[int] | None) -> list[str]:
        """The batches with the reported partitions of this kind."""
        return self.batches(f"cpm_{kind}" if gamma_of(kind) else "partitions", holding)

    def scores(self, kind: str, holding: Collection[int] | None) -> list[str]:
        """The batches that say whether those are proved."""
        return self.batches(f"scores_{kind}" if gamma_of(kind) else "timeline", holding)

    def margins(self) -> list[str]:
        return [self.path("margins.csv")] * bool(self.margin_years)

    def nulls(self) -> list[str]:
        return [self.path(f"{name}.csv") for name in NULLS if self.config.null_model.shuffles]

    def per_gamma(self, stem: str) -> list[str]:
        return [self.path(f"gamma/{stem}_gamma{label(gamma)}.csv") for gamma in self.config.gamma]

    def temporal(self, couplings: list[float], kinds: list[str] | None = None, stem: str = "temporal") -> list[str]:
        kinds = kinds or self.kinds
        return [self.path(f"work/{stem}_{kind}_coupling{label(c)}.csv") for c in couplings for kind in kinds]

    def sweep(self, stem: str = "temporal") -> list[str]:
        """The temporal partitions that the chapter's claims are tried on, if they are tried on this scenario."""
        claimed = self.name == self.config.claims.scenario and not self.panel and set(CLAIM_YEARS) & set(self.years)
        return self.temporal(self.config.claims.couplings, CLAIM_KINDS, stem) if claimed else []

    def temporal_scores(self) -> list[str]:
        return list(dict.fromkeys(self.sweep("score") + self.temporal(self.config.coupling, stem="score")))

    def network_inputs(self, wildcards: Any) -> dict[str, list[str]]:
        kind, years = (
            "strong" if wildcards.strong else kind_of(0),
            None if wildcards.year == PEAK else [int(wildcards.year)],
        )
        return {"partitions": self.drawn(kind, years), "timeline": self.scores(kind, years)}

    def map_inputs(self, year: int, gamma: float) -> dict[str, list[str]]:
        """Margins are those of the yearly optimum, so a temporal map shows none."""
        kind, years = kind_of(gamma), [year]
        margins = self.margin_batches(kind, years) if self.config.figures.partition == "yearly" else []
        return {
            "partitions": self.drawn(kind, years),
            "scores": self.batches(f"scores_{kind}", years),
            "margins": margins,
        }

    def drawn(self, kind: str, years: list[int] | None) -> list[str]:
        temporal = self.config.figures.partition == "temporal"
        return self.temporal(self.config.coupling[:1], [kind]) if temporal else self.optima(kind, years)

    @property
    def has_shipped_settings(self) -> bool:
        """Whether its networks are those of the repository's digest. It may have fewer years."""
        shipped = Config()
        if self.name not in shipped.scenarios or self.about["own"]:
            return False
        theirs = ScenarioPlan(shipped, self.name, shipped.scenarios[self.name]).recipe
        return self.recipe | {"years": None} == theirs | {"years": None}

    def recorded(self, stem: str) -> list[str]:
        """As `per_gamma`, but only what the digest covers, so that another γ leaves it as it is."""
        return [self.path(f"gamma/{stem}_gamma{label(RECORDED_GAMMA)}.csv")] * (RECORDED_GAMMA in self.config.gamma)

    def tables(self) -> list[str]:
        names = ["timeline", "partitions", "gamma", "temporal", "temporal_scores", "state_years"]
        names += ["resolution"] * bool(self.resolution_years)
        per_gamma = self.per_gamma("table") + self.per_gamma("partitions")
        return [self.path(f"{name}.csv") for name in names] + self.margins() + self.nulls() + per_gamma

    def working(self) -> list[str]:
        """A file of each job that writes only to work/. See `StudyPlan.working` for why they are asked for."""
        files = [self.path("work/partitions.csv"), self.path("work/page.json"), *self.temporal_scores()]
        for kind in self.kinds:
            files += self.scores(kind, None) + self.margin_batches(kind)
        return files + [batch for name in NULLS if self.nulls() for batch in self.batches(name)]

    def edge_level(self) -> list[str]:
        """What the data's terms keep out of an archive."""
        networks = [f"networks/network_{year}.graphml" for year in self.network_years]
        return [self.path(name) for name in ("edges.csv", "frustrated.csv", *networks)]

    def figures(self) -> list[str]:
        config = self.config
        names = [
            "balance_timeline",
            *(f"network_{year}{end}" for year in self.network_years for end in ("", "_strong")),
        ]
        names += [f"map_{year}_gamma{label(gamma)}" for year in self.map_years for gamma in config.gamma]
        names += [f"resolution_{year}" for year in self.resolution_years]
        names += [f"blocs_gamma{label(g)}_coupling{label(c)}" for g in config.gamma for c in config.coupling]
        names += ["null_model"] * bool(config.null_model.shuffles)
        return [self.path(f"figures/{name}") for name in names]


@dataclass
class StudyPlan:
    """What a run makes of its scenarios together. The demo is a study of its own, in its scenario's folder."""

    config: Config
    folder: str
    scenarios: dict[str, ScenarioPlan]
    claimed: ScenarioPlan | None  # whose results the claims are checked against

    def path(self, name: str) -> str:
        return f"{self.folder}/{name}"

    def each(self, name: str) -> list[str]:
        return [scenario.path(name) for scenario in self.scenarios.values()]

    def abouts(self) -> list[dict[str, Any]]:
        return [scenario.about for scenario in self.scenarios.values()]

    def source(self, key: str) -> str:
        return next(iter(self.scenarios.values())).source(key)

    def borders(self) -> list[str]:
        """The page draws a map for any year that has borders."""
        return [self.source("borders")] * any(scenario.mapped for scenario in self.scenarios.values())

    def mapped_years(self) -> list[int]:
        return sorted({year for scenario in self.scenarios.values() if scenario.mapped for year in scenario.years})

    def source_keys(self) -> list[str]:
        keys = [key for scenario in self.scenarios.values() for key in scenario.sources]
        return [*dict.fromkeys(keys), *["borders"] * bool(self.borders())]

    def sources(self) -> list[str]:
        return [self.source(key) for key in self.source_keys()]

    def panels(self) -> list[str]:
        return [scenario.path("work/states.json") for scenario in self.scenarios.values() if scenario.panel]

    def claim_inputs(self) -> dict[str, Any]:
        if (scenario := self.claimed) is None or scenario.panel:
            return {}
        inputs: dict[str, Any] = {name: scenario.path(f"{name}.csv") for name in ("edges", "timeline")}
        inputs["states"] = scenario.path("work/states.json")
        inputs["yearly"] = scenario.path("work/partitions.csv")
        return inputs | {"nulls": scenario.nulls(), "sweep": scenario.sweep()}

    def digests(self) -> dict[str, str]:
        return {name: s.path("work/digest.csv") for name, s in self.scenarios.items() if s.has_shipped_settings}

    def figures(self, *suffixes: str) -> list[str]:
        stems = [stem for scenario in self.scenarios.values() for stem in scenario.figures()]
        return [f"{stem}.{suffix}" for stem in [*stems, self.path("figures/scenarios")] for suffix in suffixes]

    def previews(self) -> list[str]:
        """The page's small pictures, in the order of `figures`."""
        return [str(path.parents[1] / "work/previews" / path.name) for path in map(Path, self.figures("webp"))]

    def analysed(self, edge_level: bool) -> list[str]:
        """The results that provenance speaks for: all but itself and the page, which shows it."""
        files = [self.path(name) for name in ("claims.csv", "claims.md", "macros.tex")]
        for scenario in self.scenarios.values():
            files += scenario.tables() + scenario.edge_level() * edge_level
        return files + self.figures(*_FIGURE_FILES)

    def files(self, edge_level: bool) -> list[str]:
        return [self.path("report.html"), self.path("provenance.json"), *self.analysed(edge_level)]

    def working(self) -> list[str]:
        """What a target must ask for beside its results, lest one of them be stale.

        A job that fails has lost its old outputs. Snakemake makes a missing file again only if it is asked for, and
        would otherwise keep the results that were built on the old one, under other settings.
        """
        files = [*self.sources(), *self.each("edges.csv"), *self.digests().values(), self.path("work/outlines.json")]
        return list(
            dict.fromkeys(files + [path for scenario in self.scenarios.values() for path in scenario.working()])
        )

    def notes(self) -> list[str]:
        wanted = self.config.figures.years
        missing = {name: [str(y) for y in wanted if y not in s.years] for name, s in self.scenarios.items()}
        return [
            f"{name} has no figures for {', '.join(ys)}, which it does not cover" for name, ys in missing.items() if ys
        ]


class Plan:
    def __init__(self, config: Config) -> None:
        self.config, self.root = config, config.results_dir
        settings = config.scenarios | {DEMO: Scenario(mid_version="4.01", timing="overlap", years=DEMO_YEARS)}
        self.scenarios = {name: ScenarioPlan(config, name, values) for name, values in settings.items()}
        run, demo = {name: self.scenarios[name] for name in config.run}, self.scenarios[DEMO]
        self.real = StudyPlan(config, self.root, run, run.get(config.claims.scenario))
        self.demo = StudyPlan(config, f"{self.root}/{DEMO}", {DEMO: demo}, demo)
        for scenario in run.values():
            _ = scenario.years  # a bad panel stops the run before any job

    def scenario(self, wildcards: Any) -> ScenarioPlan:
        return self.scenarios[wildcards.scenario]

    def chapter(self) -> list[str]:
        """The chapter's five figures, from the scenario of its claims, and the working files behind them."""
        scenario = self.scenarios[self.config.claims.scenario]
        names = ["balance_timeline", *(f"network_{year}" for year in _CHAPTER_NETWORKS if year in scenario.years)]
        files = [*map(scenario.source, scenario.sources), scenario.path("edges.csv"), scenario.path("timeline.csv")]
        files += scenario.batches("timeline") + scenario.drawn(kind_of(0), _CHAPTER_NETWORKS)
        for year, gamma in _CHAPTER_MAPS.items():
            if year in scenario.years and scenario.coded:
                names.append(f"map_{year}_gamma{label(gamma)}")
                files += [scenario.source("borders"), *chain(*scenario.map_inputs(year, gamma).values())]
        return [scenario.path(f"figures/{name}.{end}") for name in names for end in _FIGURE_FILES] + files

    def batch(self, wildcards: Any) -> list[int]:
        return [year for year in self.scenario(wildcards).years if int(wildcards.first) <= year <= int(wildcards.last)]

    def margin_batch(self, wildcards: Any) -> list[int]:
        return sorted({*self.batch(wildcards)} & {*self.scenario(wildcards).margin_years})

    def study(self, wildcards: Any) -> StudyPlan:
        """The wildcard `study` is empty for a real run, and "demo/" for the demo."""
        return self.demo if wildcards.study else self.real

    def is_own(self, key: str) -> bool:
        return SOURCES[key].file in self.config.own_tables

    def placed(self, key: str) -> list[str]:
        """The user's own copy of a source. It is only ever an input, so Snakemake never deletes it."""
        path = SOURCES[key].placed_in(Path(self.config.data_dir))
        return [str(path)] if path else []

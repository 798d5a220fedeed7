"""The files of one scenario."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import Any

from signed_balance.cow.camps import DEMO_CAMPS, SHIPPED_CAMPS
from signed_balance.cow.layers import OPTIONAL_LAYERS
from signed_balance.cow.sources import has_borders
from signed_balance.errors import InputError
from signed_balance.pipeline.plan.batches import MOST_EDGES, batch_name, cut
from signed_balance.pipeline.plan.networks import Networks
from signed_balance.study.config.camps import Camps
from signed_balance.study.config.description import alterations, describe
from signed_balance.study.config.scenarios import DEMO
from signed_balance.study.config.schema import Config
from signed_balance.study.digest import recorded_gamma
from signed_balance.study.formatting import NULLS, PEAK, label, listing
from signed_balance.study.kinds import STRONG, WEAK, Kind
from signed_balance.study.settings import About

MID5_PARTICIPANTS = ("midb_5.0", "sides_5.0")  # two readings of one file; either has the sides of next year's disputes
CLAIM_YEARS = (1939, 1944, 1962, 2010)  # those of claims/chapter.py, which is too slow to import at every start
_CLAIM_KINDS = [STRONG, WEAK, Kind(0.1)]
_MARGIN_COST = 4  # a year's margins take several times as long as its other work, so their batches are smaller
_TABLES = (
    "state_years", "blocs", "partitions", "timeline", "gamma_summary", "gamma", "margins", "moves", "changes", "fates",
    "camps", "next_disputes", "temporal", "temporal_moves", "temporal_scores", "resolution", *NULLS,
)  # fmt: skip

Years = Collection[int] | None  # None stands for all


@dataclass
class ScenarioPlan:
    """The years and the files of one scenario, which lie in its folder under results_dir."""

    config: Config
    name: str
    networks: Networks
    participants: str | None = None  # the source of the disputes that its blocs are tested on, if the run has it

    # What it covers

    @property
    def invented(self) -> bool:
        return self.name == DEMO

    @cached_property
    def years(self) -> list[int]:
        return list(self.networks.edges)

    @property
    def mapped(self) -> bool:
        return self.networks.settings.coded and has_borders(self.years)

    @property
    def gammas(self) -> list[float]:
        """The study's values of γ, and the scenario's own."""
        return sorted({*self.config.gamma, self.networks.settings.gamma or 0.0})

    @property
    def kinds(self) -> list[Kind]:
        return [STRONG, *map(Kind, self.gammas)]

    def own_gamma_first(self, kinds: list[Kind]) -> list[Kind]:
        """Order the kinds so that the one at the scenario's own γ, if it has one, comes first."""
        own = self.networks.settings.gamma
        return kinds if own is None else sorted(kinds, key=lambda kind: kind != Kind(own))

    def years_in(self, span: range) -> list[int]:
        return [year for year in self.years if year in span]

    def margin_years_in(self, span: range) -> list[int]:
        return [year for year in self.margin_years if year in span]

    @property
    def network_years(self) -> list[str]:
        """The years whose networks are drawn, as in file names. A panel with no drawing at all draws its peak."""
        years = [str(year) for year in self.config.figures.network_years if year in self.years]
        return [PEAK] if self.networks.is_panel and not years and not self.map_years else years

    @property
    def featured_years(self) -> list[int]:
        """The years of `figures.map_years` that the scenario covers."""
        return [year for year in self.config.figures.map_years if year in self.years]

    @property
    def resolution_years(self) -> list[int]:
        return self.featured_years if self.config.figures.resolution else []

    @property
    def map_years(self) -> list[int]:
        return self.featured_years if self.networks.settings.coded else []

    @cached_property
    def margin_years(self) -> list[int]:
        wanted = self.config.figures.years if self.config.margins.years is None else self.config.margins.years
        return [year for year in self.years if wanted == "all" or year in wanted]

    @cached_property
    def camps(self) -> list[dict[str, Any]]:
        """The sets of camps that it tests. The shipped ones are about each year's whole network."""
        return [
            one for one in self._camps_in_its_years if not (one["model_labelled"] and self.networks.settings.narrowed)
        ]

    @cached_property
    def _camps_in_its_years(self) -> list[dict[str, Any]]:
        """The sets of camps that apply to the scenario and its years. The shipped ones need the real states."""
        sets = {name: camps for name, camps in self.config.camps.items() if camps}
        shipped = {name for name in sets if name in SHIPPED_CAMPS and sets[name] == Camps(**SHIPPED_CAMPS[name])}
        if self.invented or not self.networks.settings.coded:
            sets = {name: camps for name, camps in sets.items() if name not in shipped}
        if self.invented and any(self.config.camps.values()):
            sets = {name: Camps(**values) for name, values in DEMO_CAMPS.items()} | sets
        found = []
        for name, camps in sets.items():
            years = [year for year in self.years if not camps.years or camps.years[0] <= year <= camps.years[1]]
            if years and (self.name in camps.scenarios or not camps.scenarios):
                found.append({"name": name, "years": years, "sides": camps.sides, "model_labelled": name in shipped})
        return sorted(found, key=lambda one: (one["years"][0], one["name"]))

    @cached_property
    def about(self) -> About:
        return describe(self.name, self.networks.weighted, self.years, self.networks.has_own_tables)

    @property
    def stored_settings(self) -> dict[str, Any]:
        """The settings that are stored beside its tables, for `open_study`."""
        run = {"limits": self.config.exact.limits, "seed": self.config.seed, "own": self.networks.has_own_tables}
        return self.networks.weighted.model_dump(mode="json") | {"run": run | {"invented": self.invented}}

    @property
    def obstacle_to_claims(self) -> str:
        """Why the chapter's claims, which are about each year's whole network of states, are not tested on it."""
        if self.networks.is_panel:
            return "the chapter makes no claim about a panel of your own"
        if self.networks.own_files:
            return "the chapter makes no claim about networks with tables of your own"
        if altered := alterations(self.networks.settings):
            return f"the chapter's claims are about whole networks of one year, and here {', and '.join(altered)}"
        return ""

    def readings(self) -> list[str]:
        """List notes on the settings of the config that do not apply to this scenario."""
        notes = []
        if untested := [one["name"] for one in self._camps_in_its_years if one not in self.camps]:
            notes.append(
                f"{self.name} does not test the shipped camps {listing(untested)}, which are about whole networks "
                "of one year. Sets of your own are tested"
            )
        weights = self.config.weights.model_dump()
        if self.networks.recipe.get("timing") == "paper" and (
            unused := [n for n in OPTIONAL_LAYERS if weights[n] != "0"]
        ):
            notes.append(f"{self.name} has timing paper, so the weight of {listing(unused)} is 0 there")
        return notes

    @property
    def has_shipped_settings(self) -> bool:
        """Whether its networks are those of the repository's digest. It may have fewer years."""
        shipped = Config()
        if self.name not in shipped.scenarios or self.networks.has_own_tables:
            return False
        theirs = Networks(shipped, shipped.scenarios[self.name]).recipe
        return self.networks.recipe | {"years": None} == theirs | {"years": None}

    # Working files

    def path(self, name: str) -> str:
        return f"{self.config.results_dir}/{self.name}/{name}"

    def shared(self, name: str) -> str:
        """Return the path of a working file that all real scenarios share.

        The demo has its own, so that it can run beside them.
        """
        return self.path(f"work/{name}") if self.invented else f"{self.config.results_dir}/work/{name}"

    def source(self, key: str) -> str:
        return self.shared(f"inputs/{key}.json")

    def sources(self, networks: Networks | None = None) -> list[str]:
        """List the checked inputs of its networks, or of those of a variant."""
        return list(map(self.source, (networks or self.networks).sources))

    def participants_source(self) -> str:
        """Return the checked input with the participants of disputes, for next_disputes.csv.

        If the run has none, as when that table is asked for by name, it is MID 5.0's.
        """
        if not self.networks.settings.coded:
            raise InputError(f"{self.name} has no next_disputes.csv, as its nodes are not states: give it codes")
        return self.source(self.participants or MID5_PARTICIPANTS[0])

    def batches(self, stem: str, holding: Years = None) -> list[str]:
        """List the files of a step that works on batches of years; if given, only those `holding` one of some years."""
        return self._files(stem, cut(self.networks.edges, self.config.batch_years), holding)

    def margin_batches(self, kind: Kind, holding: Years = None) -> list[str]:
        edges = {year: self.networks.edges[year] for year in self.margin_years}
        batches = cut(edges, max(self.config.batch_years // _MARGIN_COST, 1), MOST_EDGES // _MARGIN_COST)
        return self._files(f"margins_{kind}", batches, holding)

    def _files(self, stem: str, batches: list[list[int]], holding: Years) -> list[str]:
        return [self.path(batch_name(stem, years)) for years in batches if holding is None or {*years} & {*holding}]

    def optima(self, kind: Kind, holding: Years = None) -> list[str]:
        """List the batches with the reported partitions of this kind."""
        return self.batches(f"cpm_{kind}" if kind.gamma else "partitions", holding)

    def scores(self, kind: Kind, holding: Years = None) -> list[str]:
        """List the batches with the scores of those partitions, which say whether they are proved."""
        return self.batches(f"scores_{kind}" if kind.gamma else "timeline", holding)

    def proved_optima(self, kind: Kind, holding: Years = None) -> dict[str, list[str]]:
        """Return the batches of `optima` and of `scores`, by the names of their tables."""
        return {
            "partitions": self.optima(kind, holding),
            "gamma" if kind.gamma else "timeline": self.scores(kind, holding),
        }

    def parts(self, table: str) -> list[str]:
        """List the working files that a table is joined from. There are none if the config switches it off."""
        if table == "margins":
            return [batch for kind in self.kinds for batch in self.margin_batches(kind)]
        if table == "temporal":
            return self.temporal(self.config.coupling)
        if table == "temporal_scores":
            return list(dict.fromkeys(self.sweep("score") + self.temporal(self.config.coupling, stem="score")))
        return self.batches(table)

    def parts_if_on(self, table: str) -> list[str]:
        """Return the `parts` of a table, and refuse one that the config switches off."""
        if not (parts := self.parts(table)):
            raise InputError(f"{self.name} has no {table}.csv, as the config switches it off")
        return parts

    def camp_costs(self) -> list[str]:
        return [self.path(f"work/camps_{kind}.csv") for kind in self.own_gamma_first(self.kinds)] if self.camps else []

    def temporal(self, couplings: list[float], kinds: list[Kind] | None = None, stem: str = "temporal") -> list[str]:
        kinds = kinds or self.kinds
        return [self.path(f"work/{stem}_{kind}_coupling{label(c)}.csv") for c in couplings for kind in kinds]

    def temporal_at(self, gamma: float, coupling: float, stem: str = "temporal") -> list[str]:
        return self.temporal([coupling], [Kind(gamma)], stem)

    def sweep(self, stem: str = "temporal") -> list[str]:
        """List the temporal partitions that the chapter's claims are tried on, if they are tried on this scenario."""
        if self.name != self.config.claims.scenario or self.obstacle_to_claims:
            return []
        return self.temporal(self.config.claims.couplings, _CLAIM_KINDS, stem) if {*CLAIM_YEARS} & {*self.years} else []

    def drawn(self, kind: Kind, holding: Years) -> dict[str, list[str]]:
        """Return the partitions that networks and maps show, by the name of their table."""
        if self.config.figures.partition == "temporal":
            return {"temporal": self.temporal(self.config.coupling[:1], [kind])}
        return {"partitions": self.optima(kind, holding)}

    def network_inputs(self, year: int | str, strong: str = "") -> dict[str, list[str]]:
        """Return the inputs of a network's figure: the batches that hold the year.

        For the peak they are all the batches, since its year is not known beforehand.
        """
        kind, years = STRONG if strong else WEAK, None if year == PEAK else [int(year)]
        return self.drawn(kind, years) | {"timeline": self.scores(kind, years)}

    def map_inputs(self, year: int, gamma: float) -> dict[str, list[str]]:
        """Return the inputs of a map, and refuse a year that can have none.

        Margins are those of the yearly optimum, so a temporal map shows none. Colours follow from earlier years.
        """
        if year not in self.years or not (self.networks.settings.coded and has_borders([year])):
            cause = (
                f"it does not cover {year}"
                if year not in self.years
                else "a map needs `codes`, and a year from 1886 on"
            )
            raise InputError(f"{self.name} has no map of {year}: {cause}")
        kind, yearly = Kind(gamma), self.config.figures.partition == "yearly"
        return self.drawn(kind, range(self.years[0], year + 1)) | {
            "gamma": self.batches(f"scores_gamma{label(gamma)}", [year]),
            "margins": self.margin_batches(kind, [year]) if yearly else [],
            "borders": [self.source("borders")],
        }

    def working(self) -> list[str]:
        """List a file of each job that writes only to work/. See `StudyPlan.working` for why they are asked for."""
        files = [self.path("work/page.json"), *self.parts("temporal_scores"), *self.parts("margins")]
        files += [batch for kind in self.kinds for batch in self.scores(kind)]
        files += [batch for name in NULLS if self.has(name) for batch in self.batches(name)]
        return files + self.camp_members() + self.camp_costs()

    def camp_members(self) -> list[str]:
        return [self.path("work/camps.json")] if self.camps else []

    # Results

    def has(self, table: str) -> bool:
        """Whether the config asks for that table."""
        conditions = {
            **dict.fromkeys(("temporal", "temporal_moves"), self.config.coupling),
            "temporal_scores": self.config.coupling or self.sweep(),
            "resolution": self.resolution_years,
            "margins": self.margin_years,
            **dict.fromkeys(NULLS, self.config.null_model.shuffles),
            "camps": self.camps,
            "next_disputes": self.participants and self.networks.settings.coded,
        }
        return bool(conditions.get(table, True))

    def if_any(self, *tables: str) -> list[str]:
        """List the files of those of these tables that the config asks for."""
        return [self.path(f"{name}.csv") for name in tables if self.has(name)]

    def per_gamma(self, stem: str) -> list[str]:
        return [self.path(f"gamma/{stem}_gamma{label(gamma)}.csv") for gamma in self.gammas]

    def recorded(self, stem: str) -> list[str]:
        """List the file of `per_gamma` that the digest covers, so that another γ does not change the digest."""
        gamma = recorded_gamma(self.name)
        return [self.path(f"gamma/{stem}_gamma{label(gamma)}.csv")] if gamma in self.gammas else []

    def recorded_partitions(self) -> list[str]:
        return self.optima(WEAK) + self.recorded("partitions")

    def every_partition(self) -> list[str]:
        """List the files with the partitions of every kind. The batches of the weak optimum have γ = 0 already."""
        return self.optima(WEAK) + self.per_gamma("partitions")[1:]

    def tables(self) -> list[str]:
        pairs = [self.path("dyad_years.csv.gz")] if self.config.dyad_years else []
        return self.if_any(*_TABLES) + pairs + self.per_gamma("table") + self.per_gamma("partitions")

    def edge_level(self) -> list[str]:
        """List the edge-level files, which the data's terms keep out of an archive."""
        networks = [f"networks/network_{year}.graphml" for year in self.network_years]
        return [self.path(name) for name in ("edges.csv", "ties.csv", "frustrated.csv", *networks)]

    def maps(self) -> list[tuple[int, float]]:
        """List the year and the γ of each map."""
        return [(year, kind.gamma) for year in self.map_years for kind in self.own_gamma_first(self.kinds[1:])]

    def figures(self) -> list[str]:
        """List the paths of the figures, without their suffixes."""
        gammas, names = [kind.gamma for kind in self.own_gamma_first(self.kinds[1:])], ["balance_timeline"]
        names += [f"network_{year}{end}" for year in self.network_years for end in ("", "_strong")]
        names += [map_name(year, gamma) for year, gamma in self.maps()]
        names += [f"resolution_{year}" for year in self.resolution_years]
        names += [f"blocs_gamma{label(g)}_coupling{label(c)}" for g in gammas for c in self.config.coupling]
        names += [name for name in ("null_model", "camps", "changes", "fates") if self.has(name)]
        return [self.path(f"figures/{name}") for name in names]

    # What the targets `maps` and `chapter` ask for. Each figure comes with the working files behind it.

    def figure_files(self, name: str) -> list[str]:
        return [self.path(f"figures/{name}.{suffix}") for suffix in (*self.config.figures.formats, "txt")]

    def map_files(self, year: int, gamma: float) -> list[str]:
        behind = [*self.sources(), self.path("edges.csv"), *chain(*self.map_inputs(year, gamma).values())]
        return self.figure_files(map_name(year, gamma)) + behind


def map_name(year: int, gamma: float) -> str:
    return f"map_{year}_gamma{label(gamma)}"

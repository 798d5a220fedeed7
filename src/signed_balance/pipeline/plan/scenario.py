"""The files of one scenario."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from signed_balance.cow.camps import DEMO_CAMPS, SHIPPED_CAMPS
from signed_balance.cow.layers import OPTIONAL_LAYERS
from signed_balance.cow.sources import BORDER_YEARS
from signed_balance.pipeline.plan.batches import MOST_EDGES, batch_name, cut
from signed_balance.pipeline.plan.networks import Networks
from signed_balance.study.config.camps import Camps
from signed_balance.study.config.scenarios import DEMO
from signed_balance.study.config.schema import Config
from signed_balance.study.digest import recorded_gamma
from signed_balance.study.kinds import BALANCES, STRONG, WEAK, gamma_of, kind_of
from signed_balance.study.names import NULLS, PEAK, label, listing

CLAIM_YEARS = (1939, 1944, 1962, 2010)  # those of claims/chapter.py, which is too slow to import at every start
_CLAIM_KINDS = [STRONG, WEAK, kind_of(0.1)]
_MARGIN_COST = 4  # a year's margins take several times as long as its other work, so their batches are smaller

Years = Collection[int] | None  # None stands for all


@dataclass
class ScenarioPlan:
    """They lie in its folder under results_dir."""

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
        return self.networks.coded and any(BORDER_YEARS[0] <= year <= BORDER_YEARS[1] for year in self.years)

    @property
    def gammas(self) -> list[float]:
        """The study's, and its own."""
        return sorted({*self.config.gamma, self.networks.settings.gamma or 0.0})

    @property
    def kinds(self) -> list[str]:
        return [STRONG, *map(kind_of, self.gammas)]

    @property
    def first(self) -> str:
        """The kind of partition that readers see first."""
        return kind_of(self.networks.settings.gamma or 0.0)

    def first_to_last(self, kinds: list[str]) -> list[str]:
        """The partition at its own γ, if it has one, comes before the others."""
        return kinds if self.networks.settings.gamma is None else sorted(kinds, key=lambda kind: kind != self.first)

    @property
    def network_years(self) -> list[str]:
        """As in file names. A panel that would have no drawing at all draws its peak."""
        years = [str(year) for year in self.config.figures.network_years if year in self.years]
        return [PEAK] if self.networks.is_panel and not years and not self.map_years else years

    @property
    def resolution_years(self) -> list[int]:
        return [year for year in self.config.figures.map_years if year in self.years]

    @property
    def map_years(self) -> list[int]:
        return self.resolution_years if self.networks.coded else []

    @cached_property
    def margin_years(self) -> list[int]:
        wanted = self.config.figures.years if self.config.margins.years is None else self.config.margins.years
        return [year for year in self.years if wanted == "all" or year in wanted]

    @cached_property
    def camps(self) -> list[dict[str, Any]]:
        """The sets of camps that it tests. The shipped ones are about each year's whole network."""
        return [one for one in self._camps_in_its_years if not (one["model_labelled"] and self.networks.narrowed)]

    @cached_property
    def _camps_in_its_years(self) -> list[dict[str, Any]]:
        """The shipped ones are about the real states alone."""
        sets = {name: camps for name, camps in self.config.camps.items() if camps}
        shipped = {name for name in sets if name in SHIPPED_CAMPS and sets[name] == Camps(**SHIPPED_CAMPS[name])}
        if self.invented or not self.networks.coded:
            sets = {name: camps for name, camps in sets.items() if name not in shipped}
        if self.invented and any(self.config.camps.values()):
            sets = {name: Camps(**values) for name, values in DEMO_CAMPS.items()} | sets
        found = []
        for name, camps in sets.items():
            years = [year for year in self.years if not camps.years or camps.years[0] <= year <= camps.years[1]]
            if years and (self.name in camps.scenarios or not camps.scenarios):
                found.append({"name": name, "years": years, "sides": camps.sides, "model_labelled": name in shipped})
        return sorted(found, key=lambda one: (one["years"][0], one["name"]))

    @property
    def about(self) -> dict[str, Any]:
        """What a figure says of its data."""
        networks = self.networks
        return {
            "name": self.name,
            "made_of": "invented data" if self.invented else networks.made_of,
            "other_settings": networks.other_settings,
            "layers": [*networks.data_sets, *(layer.name for layer in networks.settings.tables)],
            "narrowed": networks.narrowed,
            "owners": networks.owners,
            "years": self.years,
            "invented": self.invented,
            "panel": networks.is_panel,
            "coded": networks.coded,
            "mapped": self.mapped,
            "own": networks.has_own_tables and not self.invented,
        }

    @property
    def obstacle_to_claims(self) -> str:
        """Why the chapter's claims, which are about each year's whole network of states, are not tested on it."""
        if self.networks.is_panel:
            return "the chapter makes no claim about a panel of your own"
        if self.networks.own_files:
            return "the chapter makes no claim about networks with tables of your own"
        if self.networks.narrowed:
            narrowed = ", and ".join(self.networks.narrowed)
            return f"the chapter's claims are about whole networks of one year, and here {narrowed}"
        return ""

    def readings(self) -> list[str]:
        """What of the config does not apply to it."""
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
        """A working file that all real scenarios share. The demo has its own, so that it can run beside them."""
        return self.path(f"work/{name}") if self.invented else f"{self.config.results_dir}/work/{name}"

    def source(self, key: str) -> str:
        return self.shared(f"inputs/{key}.json")

    def batches(self, stem: str, holding: Years = None) -> list[str]:
        """The files of a step that works on batches of years; only those `holding` one of some years, if given."""
        return self._files(stem, cut(self.networks.edges, self.config.batch_years), holding)

    def margin_batches(self, kind: str, holding: Years = None) -> list[str]:
        edges = {year: self.networks.edges[year] for year in self.margin_years}
        batches = cut(edges, max(self.config.batch_years // _MARGIN_COST, 1), MOST_EDGES // _MARGIN_COST)
        return self._files(f"margins_{kind}", batches, holding)

    def _files(self, stem: str, batches: list[list[int]], holding: Years) -> list[str]:
        return [self.path(batch_name(stem, years)) for years in batches if holding is None or {*years} & {*holding}]

    def optima(self, kind: str, holding: Years = None) -> list[str]:
        """The batches with the reported partitions of this kind."""
        return self.batches("partitions" if kind in BALANCES else f"cpm_{kind}", holding)

    def scores(self, kind: str, holding: Years = None) -> list[str]:
        """The batches that say whether those are proved."""
        return self.batches("timeline" if kind in BALANCES else f"scores_{kind}", holding)

    def camp_costs(self) -> list[str]:
        return [self.path(f"work/camps_{kind}.csv") for kind in self.first_to_last(self.kinds)] if self.camps else []

    def temporal(self, couplings: list[float], kinds: list[str] | None = None, stem: str = "temporal") -> list[str]:
        kinds = kinds or self.kinds
        return [self.path(f"work/{stem}_{kind}_coupling{label(c)}.csv") for c in couplings for kind in kinds]

    def sweep(self, stem: str = "temporal") -> list[str]:
        """The temporal partitions that the chapter's claims are tried on, if they are tried on this scenario."""
        if self.name != self.config.claims.scenario or self.obstacle_to_claims:
            return []
        return self.temporal(self.config.claims.couplings, _CLAIM_KINDS, stem) if {*CLAIM_YEARS} & {*self.years} else []

    def temporal_scores(self) -> list[str]:
        return list(dict.fromkeys(self.sweep("score") + self.temporal(self.config.coupling, stem="score")))

    def drawn(self, kind: str, holding: Years) -> list[str]:
        """The partitions that networks and maps show."""
        if self.config.figures.partition == "temporal":
            return self.temporal(self.config.coupling[:1], [kind])
        return self.optima(kind, holding)

    def map_inputs(self, year: int, gamma: float) -> dict[str, list[str]]:
        """Margins are those of the yearly optimum, so a temporal map shows none. Colours follow from all the years."""
        kind, yearly = kind_of(gamma), self.config.figures.partition == "yearly"
        return {
            "partitions": self.drawn(kind, None),
            "scores": self.batches(f"scores_gamma{label(gamma)}", [year]),
            "margins": self.margin_batches(kind, [year]) if yearly else [],
        }

    def working(self) -> list[str]:
        """A file of each job that writes only to work/. See `StudyPlan.working` for why they are asked for."""
        files = [self.path("work/partitions.csv"), self.path("work/page.json"), *self.temporal_scores()]
        for kind in self.kinds:
            files += self.scores(kind) + self.margin_batches(kind)
        if self.config.null_model.shuffles:
            files += [batch for name in NULLS for batch in self.batches(name)]
        return files + self.camp_members() + self.camp_costs()

    # Results. A list is empty if the config does not ask for that file.

    def margins(self) -> list[str]:
        return [self.path("margins.csv")] if self.margin_years else []

    def nulls(self) -> list[str]:
        return [self.path(f"{name}.csv") for name in NULLS] if self.config.null_model.shuffles else []

    def camp_members(self) -> list[str]:
        return [self.path("work/camps.json")] if self.camps else []

    def camp_table(self) -> list[str]:
        return [self.path("camps.csv")] if self.camps else []

    def next_disputes(self) -> list[str]:
        return [self.path("next_disputes.csv")] if self.participants and self.networks.coded else []

    def summarised(self) -> list[str]:
        """The tables that its headline numbers come from."""
        names = ["timeline", "gamma", "changes", "fates"]
        return [self.path(f"{name}.csv") for name in names] + self.camp_table() + self.next_disputes()

    def per_gamma(self, stem: str) -> list[str]:
        return [self.path(f"gamma/{stem}_gamma{label(gamma)}.csv") for gamma in self.gammas]

    def recorded(self, stem: str) -> list[str]:
        """As `per_gamma`, but only what the digest covers, so that another γ leaves it as it is."""
        gamma = recorded_gamma(self.name)
        return [self.path(f"gamma/{stem}_gamma{label(gamma)}.csv")] if gamma in self.gammas else []

    def tables(self) -> list[str]:
        names = [
            "timeline",
            "partitions",
            "gamma",
            "temporal",
            "temporal_scores",
            "state_years",
            "changes",
            "fates",
            "moves",
        ]
        if self.resolution_years:
            names.append("resolution")
        files = [self.path(f"{name}.csv") for name in names] + self.margins() + self.nulls() + self.camp_table()
        if self.config.dyad_years:
            files.append(self.path("dyad_years.csv.gz"))
        return files + self.next_disputes() + self.per_gamma("table") + self.per_gamma("partitions")

    def edge_level(self) -> list[str]:
        """What the data's terms keep out of an archive."""
        networks = [f"networks/network_{year}.graphml" for year in self.network_years]
        return [self.path(name) for name in ("edges.csv", "ties.csv", "frustrated.csv", *networks)]

    def figures(self) -> list[str]:
        """Without their suffixes."""
        config, names = self.config, ["balance_timeline"]
        gammas = [gamma_of(kind) for kind in self.first_to_last(list(map(kind_of, self.gammas)))]
        names += [f"network_{year}{end}" for year in self.network_years for end in ("", "_strong")]
        names += [f"map_{year}_gamma{label(gamma)}" for year in self.map_years for gamma in gammas]
        names += [f"resolution_{year}" for year in self.resolution_years]
        names += [f"blocs_gamma{label(g)}_coupling{label(c)}" for g in gammas for c in config.coupling]
        if config.null_model.shuffles:
            names.append("null_model")
        if self.camps:
            names.append("camps")
        names += ["changes", "fates"]
        return [self.path(f"figures/{name}") for name in names]

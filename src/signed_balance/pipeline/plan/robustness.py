"""The files of the grid of variants."""

from typing import Any, NamedTuple

from signed_balance.errors import InputError
from signed_balance.pipeline.plan.batches import batch_name, cut
from signed_balance.pipeline.plan.networks import Networks
from signed_balance.pipeline.plan.scenario import ScenarioPlan
from signed_balance.study.config.description import owners
from signed_balance.study.config.robustness import ROBUSTNESS, Robustness
from signed_balance.study.config.variants import choices, weight_entries_only
from signed_balance.study.formatting import listing, year_ranges
from signed_balance.study.settings import AboutGrid

_TABLES = ("variants", "timeline", "pairs", "consensus", "camps")


class Variant(NamedTuple):
    number: int
    choice: int
    gamma: float
    entries: dict[str, str]


class RobustnessPlan:
    """The variants of the robustness grid, and their files.

    A *choice* is one entry from each of the grid's lists, and so one set of networks. They are numbered from 1.

    A variant is a choice with one γ: each of the grid's, or the one that its entries give. A variant that repeats an
    earlier one is left out, and so is its number. The grid covers the years that its scenario and all its choices have.
    """

    def __init__(self, grid: Robustness, scenario: ScenarioPlan, study_folder: str) -> None:
        self.scenario, self.folder = scenario, f"{study_folder}/{ROBUSTNESS}"
        vary = weight_entries_only(grid.vary) if scenario.invented else grid.vary
        made = choices(scenario.networks.settings, vary, scenario.config.scenarios)
        networks = [Networks(scenario.config, choice.settings) for choice in made]
        self.years = [year for year in scenario.years if all(year in own.edges for own in networks)]
        if not self.years:
            raise InputError(f"config: the variants of robustness.vary have no year in common with {scenario.name}")
        alike = [own.identity_key for own in networks]
        distinct: dict[tuple[int, float], Variant] = {}
        for place, choice in enumerate(made):
            first = alike.index(alike[place]) + 1
            for number, gamma in enumerate(grid.gamma, place * len(grid.gamma) + 1):
                own = gamma if choice.settings.gamma is None else choice.settings.gamma
                distinct.setdefault((first, own), Variant(number, first, own, choice.entries))
        self.variants, self.repeats = list(distinct.values()), len(made) * len(grid.gamma) - len(distinct)
        self.choices = {variant.choice: networks[variant.choice - 1] for variant in self.variants}
        edges = {year: max(own.edges[year] for own in self.choices.values()) for year in self.years}
        self.spans = cut(edges, scenario.config.batch_years)

    @property
    def rows(self) -> list[dict[str, Any]]:
        """The rows of variants.csv. γ changes fastest."""
        return [{"variant": one.number, "gamma": one.gamma, **one.entries} for one in self.variants]

    @property
    def numbers(self) -> list[int]:
        return [variant.number for variant in self.variants]

    def gammas_of(self, choice: int) -> dict[int, float]:
        """Return the γ of each variant of one choice, by the variant's number."""
        return {one.number: one.gamma for one in self.variants if one.choice == choice}

    def recipe(self, choice: int) -> dict[str, Any]:
        """Return the settings that a choice's networks depend on, with the grid's years.

        A panel keeps its own years, since the last of them also ends the spells that have no end.
        """
        networks = self.choices[choice]
        return networks.recipe if networks.is_panel else networks.recipe | {"years": [self.years[0], self.years[-1]]}

    @property
    def camps(self) -> list[str]:
        """The names of the scenario's sets of camps that every variant can test.

        A variant with fewer states would pass with half of a side.
        """
        own = self.choices.values()
        if any(networks.settings.states != self.scenario.networks.settings.states for networks in own):
            return []
        narrowed = any(networks.settings.narrowed for networks in own)
        return [camps["name"] for camps in self.scenario.camps if not (narrowed and camps["model_labelled"])]

    @property
    def about(self) -> AboutGrid:
        credited = dict.fromkeys(owner for own in self.choices.values() for owner in owners(own.weighted))
        return AboutGrid(
            about=self.scenario.about._replace(years=self.years, owners=list(credited)),
            variants=len(self.variants),
            repeats=self.repeats,
            varied=list(self.variants[0].entries),
            gammas=list(dict.fromkeys(one.gamma for one in self.variants)),
        )

    def readings(self) -> list[str]:
        """List notes on what the config asks of the grid that it does not give."""
        notes = []
        if left_out := sorted({*self.scenario.years} - {*self.years}):
            notes.append(f"robustness leaves out {year_ranges(left_out)}, which not all of its variants cover")
        if self.repeats:
            notes.append(
                f"{self.repeats} of the {self.repeats + len(self.variants)} variants of {self.scenario.name} have the "
                f"settings and γ of an earlier one, so robustness counts the other {len(self.variants)}, once each"
            )
        if untested := [camps["name"] for camps in self.scenario.camps if camps["name"] not in self.camps]:
            notes.append(f"robustness does not test the camps {listing(untested)}, as it varies `states` or `window`")
        if any(own.settings.states != self.scenario.networks.settings.states for own in self.choices.values()):
            notes.append("a variant that leaves a state out has it in no bloc, which lowers that state's shares")
        return notes

    def path(self, name: str) -> str:
        return f"{self.folder}/{name}"

    def batches(self, stem: str, suffix: str = "csv") -> list[str]:
        return [self.path(batch_name(stem, years, suffix)) for years in self.spans]

    def years_in(self, span: range) -> list[int]:
        return [year for year in self.years if year in span]

    def rosters(self) -> dict[int, str]:
        """Return the file with each choice's list of states."""
        return {choice: self.path(f"work/choice{choice}_states.json") for choice in self.choices}

    def sources(self, choice: int) -> list[str]:
        return self.scenario.sources(self.choices[choice])

    def partitions(self, span: range) -> list[str]:
        return [self.path(batch_name(f"choice{choice}_partitions", span)) for choice in self.choices]

    def scores(self) -> list[str]:
        return [batch for choice in self.choices for batch in self.batches(f"choice{choice}_scores")]

    def working(self) -> list[str]:
        return [*self.rosters().values(), *self.scores(), *self.batches("consensus")]

    def tables(self) -> list[str]:
        return [self.path(f"{name}.csv") for name in _TABLES]

    def figures(self) -> list[str]:
        maps = [f"consensus_{year}" for year in self.scenario.map_years if year in self.years]
        return [self.path(f"figures/{name}") for name in (*maps, "frustrated_share", "major_powers")]

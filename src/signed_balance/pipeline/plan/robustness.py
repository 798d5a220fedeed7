"""The files of the grid of variants."""

from typing import Any

from signed_balance.errors import InputError
from signed_balance.pipeline.plan.batches import batch_name, cut
from signed_balance.pipeline.plan.networks import Networks
from signed_balance.pipeline.plan.scenario import ScenarioPlan
from signed_balance.study.config.robustness import ROBUSTNESS, Robustness
from signed_balance.study.config.variants import choices, weights_alone

_TABLES = ("variants", "timeline", "pairs", "consensus", "camps")


class RobustnessPlan:
    """A *choice* is one entry from each of the grid's lists, and so one set of networks. They are numbered from 1.

    A variant is a choice with one γ. The grid covers the years that its scenario and all its choices have.
    """

    def __init__(self, grid: Robustness, scenario: ScenarioPlan, study_folder: str) -> None:
        self.scenario, self.gammas, self.folder = scenario, grid.gamma, f"{study_folder}/{ROBUSTNESS}"
        made = choices(scenario.networks.settings, weights_alone(grid.vary) if scenario.invented else grid.vary)
        self.entries = [choice.entries for choice in made]
        self.choices = {number: Networks(scenario.config, choice.settings) for number, choice in enumerate(made, 1)}
        self.years = [year for year in scenario.years if all(year in own.edges for own in self.choices.values())]
        if not self.years:
            raise InputError(f"config: the variants of robustness.vary have no year in common with {scenario.name}")
        edges = {year: max(own.edges[year] for own in self.choices.values()) for year in self.years}
        self.spans = cut(edges, scenario.config.batch_years)

    @property
    def variants(self) -> list[dict[str, Any]]:
        """The rows of variants.csv. γ changes fastest."""
        pairs = [(entries, gamma) for entries in self.entries for gamma in self.gammas]
        return [{"variant": number, "gamma": gamma, **entries} for number, (entries, gamma) in enumerate(pairs, 1)]

    def gammas_of(self, choice: int) -> dict[int, float]:
        """The variants of one choice, by their numbers."""
        return dict(enumerate(self.gammas, (choice - 1) * len(self.gammas) + 1))

    def recipe(self, choice: int) -> dict[str, Any]:
        """A panel keeps its own years, since the last of them also ends the spells that have no end."""
        networks = self.choices[choice]
        return networks.recipe if networks.panel_files else networks.recipe | {"years": [self.years[0], self.years[-1]]}

    @property
    def about(self) -> dict[str, Any]:
        """What a figure says of its data and of the grid."""
        owners = [owner for own in self.choices.values() for owner in own.owners]
        grid = {"variants": len(self.variants), "varied": list(self.entries[0]), "gammas": self.gammas}
        return self.scenario.about | grid | {"years": self.years, "owners": list(dict.fromkeys(owners))}

    def path(self, name: str) -> str:
        return f"{self.folder}/{name}"

    def batches(self, stem: str, suffix: str = "csv") -> list[str]:
        return [self.path(batch_name(stem, years, suffix)) for years in self.spans]

    def rosters(self) -> dict[int, str]:
        return {choice: self.path(f"work/choice{choice}_states.json") for choice in self.choices}

    def scores(self) -> list[str]:
        return [batch for choice in self.choices for batch in self.batches(f"choice{choice}_scores")]

    def working(self) -> list[str]:
        return [*self.rosters().values(), *self.scores(), *self.batches("consensus")]

    def tables(self) -> list[str]:
        return [self.path(f"{name}.csv") for name in _TABLES]

    def figures(self) -> list[str]:
        maps = [f"consensus_{year}" for year in self.scenario.map_years if year in self.years]
        return [self.path(f"figures/{name}") for name in (*maps, "frustrated_share", "major_powers")]

"""A scenario says how the yearly networks are made: from the sources, or from a panel of the user's own."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Discriminator, Tag, field_serializer, model_validator

from signed_balance.cow.sources import ALLIANCES, DISPUTES, FIRST_YEAR, DataSet
from signed_balance.files.options import USER_OPTIONS
from signed_balance.study.config.tables import Edges, Table
from signed_balance.study.config.values import Name, Optional, Section, Weight, Years, one_of

DEMO = "demo"
PATH_KEYS = ("edges", "file")  # the keys under which a scenario names the user's files
_RESERVED = {DEMO, "archive", "figures", "logs", "work"}  # folders beside those of the scenarios

_MODERN = {"alliances": "atop", "mid_version": "dyadic", "timing": "year_end"}
SHIPPED_SCENARIOS = {
    "paper": {"mid_version": "4.01", "timing": "paper", "years": (1816, 2010)},
    "corrected": {"mid_version": "5.0", "timing": "overlap", "years": (1816, 2012)},
    "modern": _MODERN,
    "defense": _MODERN | {"weights": {"nonaggression": 0, "neutrality": 0, "entente": 0}},
    "paper_overlap": {"mid_version": "4.01", "timing": "overlap", "years": (1816, 2010)},
}


class Weights(Section):
    defense: Weight = "10/14"
    nonaggression: Weight = "2/14"
    neutrality: Weight = "1/14"
    entente: Weight = "1/14"
    dispute: Weight = "1/21"


class Scenario(Section):
    """Networks that are built from the sources. Of `weights`, only those that are given count."""

    alliances: Annotated[str, one_of(ALLIANCES)] = "cow"
    mid_version: Annotated[str, one_of(DISPUTES)]
    timing: Literal["paper", "overlap", "year_end"]
    years: Years = None
    weights: Weights = Weights()

    @property
    def data_sets(self) -> tuple[DataSet, DataSet]:
        return ALLIANCES[self.alliances], DISPUTES[self.mid_version]

    @field_serializer("weights")
    def _given(self, weights: Weights) -> dict[str, str]:
        return weights.model_dump(exclude_unset=True)

    @model_validator(mode="before")
    @classmethod
    def _no_panel(cls, values: object) -> object:
        if isinstance(values, Mapping) and "codes" in values:
            raise ValueError("has codes, which goes only with edges")
        return values

    @model_validator(mode="after")
    def _covered(self) -> Self:
        for data in self.data_sets:
            if self.timing == "paper" and not data.takes_paper_timing:
                raise ValueError(f"has timing paper, which is not defined for {data.label}; use overlap or year_end")
        last = min(data.last_year for data in self.data_sets)
        self.years = self.years or (FIRST_YEAR, last)
        if not FIRST_YEAR <= self.years[0] <= self.years[1] <= last:
            raise ValueError(
                f"has years {list(self.years)}, but they must be [first, last] within {FIRST_YEAR}-{last}, "
                f"which {' and '.join(data.label for data in self.data_sets)} both cover"
            )
        return self


class Panel(Section):
    """Networks that are read from the user's tables. The weights of several are added."""

    edges: Edges
    codes: Annotated[Literal["cow", "iso3"] | None, Optional] = None
    years: Years = None

    @property
    def tables(self) -> list[Table]:
        entries = self.edges if isinstance(self.edges, list) else [self.edges]
        return [Table(file=entry) if isinstance(entry, str) else entry for entry in entries]

    @model_validator(mode="before")
    @classmethod
    def _no_other_keys(cls, values: Mapping[str, Any]) -> object:
        if others := [key for key in values if key in Scenario.model_fields and key != "years"]:
            raise ValueError(f"has edges, which stands in place of {others[0]}; leave one of them out")
        if options := [key for key in values if key in USER_OPTIONS]:
            raise ValueError(
                f"has {options[0]}, which goes beside the file, as in edges: {{file: ties.csv, {options[0]}: …}}"
            )
        return values


_SOURCED, _PANEL = "[sources]", "[panel]"  # in brackets, so that a message can tell them from keys
AnyScenario = Annotated[
    Annotated[Scenario, Tag(_SOURCED)] | Annotated[Panel, Tag(_PANEL)],
    Discriminator(lambda given: _PANEL if isinstance(given, Panel) or is_panel(given) else _SOURCED),
]


def _not_reserved(name: str) -> str:
    if name.lower() in _RESERVED:
        raise ValueError("is a name that the workflow keeps for itself")
    return name


ScenarioName = Annotated[Name, AfterValidator(_not_reserved)]


def is_panel(scenario: object) -> bool:
    return isinstance(scenario, Mapping) and "edges" in scenario

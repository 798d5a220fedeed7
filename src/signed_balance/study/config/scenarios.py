"""Scenarios: how the yearly networks are made from the sources, from the user's own tables, or from both."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    ConfigDict,
    Discriminator,
    Field,
    Tag,
    field_serializer,
    model_validator,
)

from signed_balance.cow.layers import LAYERS, OPTIONAL_LAYERS, data_sets
from signed_balance.cow.sources import ALLIANCES, DISPUTES, FIRST_YEAR, DataSet
from signed_balance.files.options import USER_OPTIONS
from signed_balance.study.config.drop import Drop
from signed_balance.study.config.tables import Codes, Edges, Table, tables_in
from signed_balance.study.config.values import (
    Count,
    Listed,
    Member,
    Name,
    Number,
    Optional,
    Section,
    Unique,
    Weight,
    Years,
    one_of,
    or_none,
)

DEMO = "demo"
TABLE_KEYS = ("edges", "add")  # the keys under which a scenario has the user's tables
PATH_KEYS = (*TABLE_KEYS, "file")  # and those under which it may name a file
_RESERVED = {DEMO, "archive", "figures", "logs", "work"}  # folders beside those of the scenarios
_LONGEST_WINDOW = 200  # years, which is all that the sources have; the work grows with it

_MODERN = {"alliances": "atop", "mid_version": "dyadic", "timing": "year_end"}
_PACTS_ALONE = {"nonaggression": 0, "neutrality": 0, "entente": 0}
SHIPPED_SCENARIOS: dict[str, dict[str, Any]] = {
    "paper": {"mid_version": "4.01", "timing": "paper", "years": (1816, 2010)},
    "corrected": {"mid_version": "5.0", "timing": "overlap", "years": (1816, 2012)},
    "modern": _MODERN,
    "defense": _MODERN | {"weights": _PACTS_ALONE},
    "alignment": _MODERN | {"weights": _PACTS_ALONE | {"coalition": "1/21", "patron": "10/14"}, "gamma": 0.005},
    "paper_overlap": {"mid_version": "4.01", "timing": "overlap", "years": (1816, 2010)},
}


class Weights(Section):
    """The weight of each kind of tie. The defaults are the chapter's."""

    model_config = ConfigDict(frozen=True)

    defense: Weight = "10/14"
    nonaggression: Weight = "2/14"
    neutrality: Weight = "1/14"
    entente: Weight = "1/14"
    dispute: Weight = "1/21"
    coalition: Weight = "0"
    patron: Weight = "0"


class TableLayer(NamedTuple):
    """One of the user's tables, under the `key` edges or add, with its name in ties.csv and the `codes` that apply."""

    name: str
    table: Table
    key: str
    codes: str | None


def _none_if_empty(value: object) -> object:
    return None if value == [] else or_none(value)


def _one_if_none(value: object) -> object:
    return 1 if or_none(value) is None else value


class _AnyNetworks(Section):
    """The keys that every scenario may have, whatever its ties come from. `based_on` is already resolved."""

    model_config = ConfigDict(frozen=True)

    based_on: Annotated[Name | None, Optional, Field(exclude=True)] = None
    years: Years = None
    add: Annotated[Edges | None, BeforeValidator(_none_if_empty)] = None
    codes: Codes = None
    states: Annotated[Annotated[list[Member], Listed, Unique, Field(min_length=1)] | None, Optional] = None
    window: Annotated[Count, Field(ge=1, le=_LONGEST_WINDOW), BeforeValidator(_one_if_none)] = 1
    drop: Annotated[Annotated[list[Drop], Listed] | None, BeforeValidator(_none_if_empty)] = None
    gamma: Annotated[Number | None, Optional] = None

    @property
    def coded(self) -> bool:
        """Whether the nodes are states, known by CoW's codes."""
        return isinstance(self, Scenario) or any(layer.codes for layer in self.tables)

    @property
    def narrowed(self) -> bool:
        """Whether it keeps only some states, or averages over several years."""
        return bool(self.states) or self.window > 1

    @property
    def treaties(self) -> str | None:
        """The source of its alliances, if it has one."""
        return self.alliances if isinstance(self, Scenario) else None

    @property
    def data_sets(self) -> dict[str, DataSet]:
        """The sources that it reads, by their layers."""
        if not isinstance(self, Scenario):
            return {}
        weighed = [layer for layer in OPTIONAL_LAYERS if getattr(self.weights, layer) != "0"]
        return data_sets(self.alliances, self.mid_version, weighed)

    def with_weights(self, weights: Weights) -> Self:
        """Lay its own weights over the config's. The chapter's timing is not defined for coalitions or patrons."""
        if not isinstance(self, Scenario):
            return self
        undefined = dict.fromkeys(OPTIONAL_LAYERS, "0") if self.timing == "paper" else {}
        own = weights.model_dump() | self.weights.model_dump(exclude_unset=True) | undefined
        return self.model_copy(update={"weights": Weights(**own)})

    @property
    def tables(self) -> list[TableLayer]:
        """The user's tables as layers. One without a name takes its file's, with a number if that is taken."""
        given = [(key, table) for key in TABLE_KEYS for table in tables_in(getattr(self, key, None))]
        taken, layers = {*LAYERS, *(table.name for _, table in given)}, []
        for number, (key, table) in enumerate(given, 1):
            plain = Path(table.file).name
            name = table.name or (f"{plain} ({number})" if plain in taken else plain)
            taken.add(name)
            codes = table.codes or self.codes or (None if isinstance(self, Panel) else "cow")
            layers.append(TableLayer(name, table, key, codes))
        return layers

    @property
    def span(self) -> tuple[int, int] | None:
        """The years that are read: its own, and those before them that a window reaches."""
        return self.years and (self.years[0] - self.window + 1, self.years[1])

    @model_validator(mode="before")
    @classmethod
    def _no_options(cls, values: object) -> object:
        keys = list(values) if isinstance(values, Mapping) else []
        options = [key for key in keys if key in (*USER_OPTIONS, "aliases", "credit")]
        if options and (holders := [key for key in TABLE_KEYS if key in keys]):
            raise ValueError(
                f"has {options[0]}, which goes beside the file, as in {holders[0]}: {{file: ties.csv, {options[0]}: …}}"
            )
        return values

    @model_validator(mode="after")
    def _layers_differ(self) -> Self:
        names = [*LAYERS, *(layer.name for layer in self.tables)]
        if twice := [name for name in names if names.count(name) > 1]:
            raise ValueError(f"has a table with the name {twice[0]}, which another layer has; rename it")
        return self


class Scenario(_AnyNetworks):
    """Networks that are built from the sources. Of `weights`, only those that are given count."""

    alliances: Annotated[str, one_of(ALLIANCES)] = "cow"
    mid_version: Annotated[str, one_of(DISPUTES)]
    timing: Literal["paper", "overlap", "year_end"]
    weights: Weights = Weights()
    multilateral: Annotated[Literal["whole", "shared"], BeforeValidator(lambda given: or_none(given) or "whole")] = (
        "whole"
    )

    @property
    def span(self) -> tuple[int, int]:
        assert self.years
        return max(self.years[0] - self.window + 1, FIRST_YEAR), self.years[1]

    @field_serializer("weights")
    def _given(self, weights: Weights) -> dict[str, str]:
        return weights.model_dump(exclude_unset=True)

    @model_validator(mode="before")
    @classmethod
    def _no_panel(cls, values: object) -> object:
        if isinstance(values, Mapping) and "codes" in values and "add" not in values:
            raise ValueError("has codes, which goes only with edges or add")
        if isinstance(values, Mapping) and "add" in values and not {"mid_version", "timing"} & set(values):
            raise ValueError("has add, but nothing to add it to; give mid_version and timing, or write edges for add")
        return values

    @model_validator(mode="after")
    def _covered(self) -> Self:
        sources = data_sets(self.alliances, self.mid_version).values()
        if self.timing == "paper":
            unfit = [data.label for data in sources if not data.takes_paper_timing]
            unfit += [f"a {name} weight" for name in OPTIONAL_LAYERS if getattr(self.weights, name) != "0"]
            if unfit:
                raise ValueError(f"has timing paper, which is not defined for {unfit[0]}; use overlap or year_end")
        last = min(data.last_year for data in sources)
        years = self.years or (FIRST_YEAR, last)
        object.__setattr__(self, "years", years)  # it is frozen, and only here is the default known
        if not FIRST_YEAR <= years[0] <= years[1] <= last:
            raise ValueError(
                f"has years {list(years)}, but they must be [first, last] within {FIRST_YEAR}-{last}, "
                f"which {' and '.join(data.label for data in sources)} both cover"
            )
        return self


class Panel(_AnyNetworks):
    """Networks that have no layers but the user's tables."""

    edges: Edges

    @model_validator(mode="before")
    @classmethod
    def _no_sources(cls, values: Mapping[str, Any]) -> object:
        if others := [key for key in values if key in Scenario.model_fields and key not in cls.model_fields]:
            raise ValueError(f"has edges, which stands in place of {others[0]}; leave one of them out")
        return values

    @model_validator(mode="after")
    def _coded_alike(self) -> Self:
        if 0 < len(plain := [layer for layer in self.tables if not layer.codes]) < len(self.tables):
            raise ValueError(f"has codes for some of its tables, but not for {plain[0].table.file}; give them for all")
        return self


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


def scenario_of(values: Mapping[str, Any]) -> Scenario | Panel:
    """Validate a scenario's values, as a `Panel` if they have `edges`."""
    return Panel(**values) if is_panel(values) else Scenario(**values)

"""One way of making the yearly networks: what it needs, which years it has, and how to describe it."""

import json
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from signed_balance.cow.layers import ALLIANCE, DISPUTE, OPTIONAL_LAYERS, data_sets
from signed_balance.cow.sources import SOURCES, DataSet
from signed_balance.pipeline.plan.panels import edges_by_year
from signed_balance.study.config.scenarios import TABLE_KEYS, Panel, Scenario, TableLayer, Weights
from signed_balance.study.config.schema import Config
from signed_balance.study.names import listing, narrowing

_WEIGHED = {
    "defense": "defense pacts",
    "nonaggression": "nonaggression pacts",
    "neutrality": "neutrality pacts",
    "entente": "ententes",
    "dispute": "disputes",
    "coalition": "coalitions",
    "patron": "patrons",
}
_TIMES = {"dispute": "their highest action", "coalition": "the lesser action"}  # what these weights are multiplied by
_RECODING = ("columns", "values", "center", "scale", "repeats", "keep_zeros")  # the options that bear on the weights


def _recoding(layer: TableLayer) -> str:
    extra = layer.table.model_extra or {}
    given = {name: value for name, value in extra.items() if name in _RECODING and value is not None}
    options = [f"{name} {json.dumps(value, ensure_ascii=False)}".replace('"', "") for name, value in given.items()]
    return f"{Path(layer.table.file).name} is read with {listing(options)}" if options else ""


@dataclass
class Networks:
    """Those of a scenario, or of one of its variants."""

    config: Config
    settings: Scenario | Panel

    @property
    def is_panel(self) -> bool:
        return isinstance(self.settings, Panel)

    @property
    def own_files(self) -> list[str]:
        """The user's tables: those of a panel, and those that are added."""
        return [layer.table.file for layer in self.settings.tables]

    @property
    def coded(self) -> bool:
        """Whether the nodes are states, known by CoW's codes."""
        return not self.is_panel or any(layer.codes for layer in self.settings.tables)

    @property
    def narrowed(self) -> list[str]:
        """How they are not each year's whole network, in words."""
        return narrowing(self.settings.states, self.settings.window)

    @cached_property
    def edges(self) -> dict[int, int]:
        """Each year with its number of edges, which is known beforehand only for the user's tables.

        A panel's years may have gaps.
        """
        if self.own_files:
            return edges_by_year(self.settings)
        assert self.settings.years
        first, last = self.settings.years
        return dict.fromkeys(range(first, last + 1), 0)

    @property
    def weights(self) -> dict[str, str]:
        """The scenario's own over the config's. The chapter's timing is not defined for coalitions or patrons."""
        if isinstance(self.settings, Panel):
            return {}
        weights = self.config.weights.model_dump() | self.settings.weights.model_dump(exclude_unset=True)
        return weights | dict.fromkeys(OPTIONAL_LAYERS, "0") if self.settings.timing == "paper" else weights

    @property
    def data_sets(self) -> dict[str, DataSet]:
        """By their layers."""
        if isinstance(self.settings, Panel):
            return {}
        weighed = [layer for layer in OPTIONAL_LAYERS if self.weights[layer] != "0"]
        return data_sets(self.settings.alliances, self.settings.mid_version, weighed)

    @property
    def sources(self) -> list[str]:
        """Their keys in SOURCES."""
        return ["states", *(key for data in self.data_sets.values() for key in data.files)] if self.coded else []

    @property
    def has_own_tables(self) -> bool:
        return any(SOURCES[key].file in self.config.own_tables for key in self.sources)

    @property
    def recipe(self) -> dict[str, Any]:
        """All that the networks depend on, but for the files."""
        recipe = self.settings.model_dump(mode="json", exclude={"gamma"})
        return recipe if self.is_panel else recipe | {"weights": self.weights}

    @property
    def essence(self) -> tuple[object, ...]:
        """What two recipes share if they are the same but for spelling, the names of layers, or the years."""
        tables = [(layer.table.file, layer.table.options, layer.codes) for layer in self.settings.tables]
        rest = {key: value for key, value in self.recipe.items() if key not in (*TABLE_KEYS, "codes", "years")}
        states = {name.casefold() if self.coded else name for name in self.settings.states or ()}
        return tables, rest | {"states": states}

    @property
    def owners(self) -> list[str]:
        """Who is to be credited."""
        owners = [*(data.owner for data in self.data_sets.values()), *(Path(file).name for file in self.own_files)]
        return list(dict.fromkeys(owners))

    @property
    def made_of(self) -> str:
        if isinstance(self.settings, Panel):
            return listing(self.owners)
        labels = [self.data_sets[layer].label for layer in (ALLIANCE, DISPUTE)]
        added = [f"plus {listing([layer.name for layer in self.settings.tables])}"] if self.own_files else []
        return ", ".join([*labels, f"{self.settings.timing} timing", *added])

    @property
    def other_settings(self) -> str:
        """The weights that differ from the chapter's, how the user's tables are recoded, and what narrows them."""
        chapters = Weights().model_dump()
        things: dict[str, list[str]] = {}
        for name, weight in self.weights.items():
            if weight != chapters[name]:
                amount = f"{weight} of {_TIMES[name]}" if name in _TIMES and weight != "0" else weight
                things.setdefault(amount, []).append(_WEIGHED[name])
        weights = ", ".join(f"{listing(names)} weigh {amount}" for amount, names in things.items())
        return "; ".join(filter(None, [weights, *map(_recoding, self.settings.tables), *self.narrowed]))

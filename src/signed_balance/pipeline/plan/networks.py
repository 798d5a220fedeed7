"""One way of making the yearly networks: what it needs, which years it has, and how to describe it."""

import json
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import Any

from signed_balance.cow.sources import SOURCES
from signed_balance.pipeline.plan.panels import edges_by_year
from signed_balance.study.config.scenarios import Panel, Scenario, Weights
from signed_balance.study.config.schema import Config
from signed_balance.study.config.tables import Table
from signed_balance.study.names import listing

_WEIGHED = {
    "defense": "defense pacts",
    "nonaggression": "nonaggression pacts",
    "neutrality": "neutrality pacts",
    "entente": "ententes",
    "dispute": "disputes",
}


_RECODING = ("columns", "values", "center", "scale", "repeats", "keep_zeros")  # the options that bear on the weights


def _recoding(table: Table) -> str:
    given = {
        name: value for name, value in (table.model_extra or {}).items() if name in _RECODING and value is not None
    }
    options = [f"{name} {json.dumps(value, ensure_ascii=False)}".replace('"', "") for name, value in given.items()]
    return f"{Path(table.file).name} is read with {listing(options)}" if options else ""


@dataclass
class Networks:
    """Those of a scenario, or of one of its variants."""

    config: Config
    settings: Scenario | Panel

    @property
    def panel_files(self) -> list[str]:
        """The user's own tables, if the networks come from such."""
        return [table.file for table in self.settings.tables] if isinstance(self.settings, Panel) else []

    @property
    def coded(self) -> bool:
        """Whether the nodes are states, known by CoW's codes."""
        return not isinstance(self.settings, Panel) or self.settings.codes is not None

    @cached_property
    def edges(self) -> dict[int, int]:
        """Each year with its number of edges, which is known beforehand only for a panel. Its years may have gaps."""
        if isinstance(self.settings, Panel):
            return edges_by_year(self.settings)
        assert self.settings.years
        first, last = self.settings.years
        return dict.fromkeys(range(first, last + 1), 0)

    @property
    def sources(self) -> list[str]:
        """Their keys in SOURCES."""
        if isinstance(self.settings, Panel):
            return ["states"] if self.coded else []
        return ["states", *(key for data in self.settings.data_sets for key in data.files)]

    @property
    def has_own_tables(self) -> bool:
        return any(SOURCES[key].file in self.config.own_tables for key in self.sources)

    @property
    def recipe(self) -> dict[str, Any]:
        """All that the networks depend on, but for the files."""
        recipe = self.settings.model_dump(mode="json")
        if isinstance(self.settings, Scenario):
            recipe["weights"] = self.config.weights.model_dump() | recipe["weights"]
        return recipe

    @property
    def owners(self) -> list[str]:
        """Who is to be credited."""
        if isinstance(self.settings, Panel):
            return list(dict.fromkeys(Path(file).name for file in self.panel_files))
        return [data.owner for data in self.settings.data_sets]

    @property
    def made_of(self) -> str:
        if isinstance(self.settings, Panel):
            return listing(self.owners)
        return ", ".join([*(data.label for data in self.settings.data_sets), f"{self.settings.timing} timing"])

    @property
    def other_weights(self) -> str:
        """Those that differ from the chapter's, as in "ententes weigh 0". For a panel, how its weights are recoded."""
        if isinstance(self.settings, Panel):
            return "; ".join(filter(None, map(_recoding, self.settings.tables)))
        chapters = Weights().model_dump()
        things: dict[str, list[str]] = {}
        for name, weight in self.recipe.get("weights", {}).items():
            if weight != chapters[name]:
                amount = f"{weight} of their highest action" if name == "dispute" and Fraction(weight) else weight
                things.setdefault(amount, []).append(_WEIGHED[name])
        return ", ".join(f"{listing(names)} weigh {amount}" for amount, names in things.items())

"""The plan of one set of yearly networks: the inputs that it needs, and the years that it has."""

from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

from signed_balance.cow.sources import SOURCES
from signed_balance.files.text import content_hash
from signed_balance.pipeline.plan.panels import edges_by_year
from signed_balance.pipeline.step_hashes import step
from signed_balance.study.config.scenarios import TABLE_KEYS, Panel, Scenario
from signed_balance.study.config.schema import Config

_hash_once = cache(content_hash)  # the choices of a grid mostly share their files


@dataclass
class Networks:
    """The yearly networks of a scenario, or of one of its variants."""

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
    def own_content(self) -> list[str]:
        """The hashes of the user's tables.

        A file may be replaced by an older one, as from a backup, and Snakemake goes by the dates.
        """
        return list(map(_hash_once, self.own_files))

    @property
    def step(self) -> str:
        """The `step` param of the rule that builds the networks.

        Only the networks that have tables of the user's depend on the readers.
        """
        return step("study.steps.networks.networks") if self.own_files else step("study.steps.source_networks.networks")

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

    @cached_property
    def weighted(self) -> Scenario | Panel:
        """The settings with the config's weights among their own."""
        return self.settings.with_weights(self.config.weights)

    @property
    def sources(self) -> list[str]:
        """The keys in SOURCES of the files that the networks are built from."""
        files = [key for data in self.weighted.data_sets.values() for key in data.files]
        return ["states", *files] if self.settings.coded else []

    @property
    def has_own_tables(self) -> bool:
        return any(SOURCES[key].file in self.config.own_tables for key in self.sources)

    @property
    def recipe(self) -> dict[str, Any]:
        """All that the networks depend on, but for the files."""
        return self.weighted.model_dump(mode="json", exclude={"gamma"})

    @property
    def identity_key(self) -> tuple[object, ...]:
        """A key that is equal for two recipes that differ only in spelling, the names of layers, or the years."""
        tables = [
            (layer.table.file, layer.table.options, layer.codes, layer.table.aliases) for layer in self.settings.tables
        ]
        rest = {key: value for key, value in self.recipe.items() if key not in (*TABLE_KEYS, "codes", "years")}
        states = {name.casefold() if self.settings.coded else name for name in self.settings.states or ()}
        return tables, rest | {"states": states}

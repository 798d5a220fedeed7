"""The schema of config.yaml.

The defaults here are those of the shipped file, and a test keeps them so. Only `run`, `camps` and `robustness` differ,
since a config that lacks one of these keys must not come to need more files or more time.
"""

from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from signed_balance.cow.camps import SHIPPED_CAMPS
from signed_balance.cow.layers import OPTIONAL_LAYERS
from signed_balance.cow.sources import DEMO_YEARS, SOURCES
from signed_balance.study.config.camps import Camps
from signed_balance.study.config.figures import Figures
from signed_balance.study.config.merging import over_shipped, resolve_based_on
from signed_balance.study.config.robustness import ROBUSTNESS, Robustness
from signed_balance.study.config.scenarios import DEMO, AnyScenario, Scenario, ScenarioName, Weights
from signed_balance.study.config.table_paths import is_outside, moved, portable_paths
from signed_balance.study.config.values import (
    Count,
    Folder,
    Listed,
    Name,
    Number,
    Numbers,
    Optional,
    Section,
    Unique,
    as_list,
    as_path,
    or_none,
    section,
)
from signed_balance.study.settings import Limits

_LOCAL = {"results_dir", "data_dir", "mirror", "batch_years"}  # these change no result


def _own_table(name: str) -> str:
    if name not in (files := dict.fromkeys(source.file for source in SOURCES.values())):
        raise ValueError(f"must be one of {', '.join(files)}")
    return name


class Claims(Section):
    scenario: ScenarioName = "paper"
    couplings: Numbers = [0.01, 0.1, 0.5, 1, 2]


class NullModel(Section):
    shuffles: Count = 200
    exact_sample: Count = 1

    @model_validator(mode="after")
    def _enough(self) -> Self:
        if self.shuffles == 1:
            raise ValueError("has shuffles: 1, which gives no spread; use 0 or at least 2")
        return self


class Exact(Section):
    work_limit: Annotated[Count | None, Optional] = 500
    time_limit: Annotated[Number | None, Optional] = None
    temporal: bool = False

    @property
    def limits(self) -> Limits:
        return Limits(self.work_limit, self.time_limit)


def _margin_years(value: object) -> object:
    if (years := or_none(value)) in (None, "all"):
        return years
    try:
        return sorted({int(str(year)) for year in as_list(years)})
    except ValueError:
        raise ValueError("must be a list of years, or all, or null for the figure years") from None


class Margins(Section):
    years: Annotated[list[int] | Literal["all"] | None, BeforeValidator(_margin_years)] = None


class Archive(Section):
    include_edges: bool = False
    include_inputs: bool = False
    extra: Annotated[
        list[Annotated[str, BeforeValidator(partial(as_path, kind="file or folder"))]], Listed, Unique
    ] = []

    def places(self) -> dict[str, str]:
        """Give each entry of `extra` its path in the archive. One from outside the study's folder keeps its name."""
        return {entry: Path(entry).resolve().name if is_outside(entry) else entry for entry in self.extra}


def _no_camps(value: object) -> object:
    return {} if or_none(value) is None else value


class Config(Section):
    """The whole config, validated."""

    gamma: Annotated[Numbers, AfterValidator(lambda values: sorted({0.0, *values}))] = [0, 0.1]
    run: Annotated[list[ScenarioName], Listed, Unique, Field(min_length=1)] = ["paper", "corrected"]
    scenarios: dict[ScenarioName, AnyScenario] = {}
    weights: Weights = Weights()
    coupling: Annotated[Numbers, Optional] = [1]
    figures: Figures = Figures()
    camps: Annotated[dict[Name, Annotated[Camps | None, Optional]], BeforeValidator(_no_camps)] = {}
    robustness: Annotated[Robustness | None, Optional] = None
    claims: Claims = Claims()
    null_model: NullModel = NullModel()
    margins: Margins = Margins()
    exact: Exact = Exact()
    dyad_years: bool = False
    archive: Archive = Archive()
    seed: Count = 1
    results_dir: Folder = "results"
    data_dir: Folder = "data"
    mirror: Annotated[str | None, Optional] = None
    official_only: bool = False
    own_tables: Annotated[list[Annotated[str, AfterValidator(_own_table)]], Listed, Unique] = []
    batch_years: Annotated[Count, Field(ge=1)] = 200

    @model_validator(mode="before")
    @classmethod
    def _with_shipped_scenarios(cls, values: object) -> object:
        if not isinstance(values, Mapping):
            return values
        config = over_shipped(values)
        scenarios = {str(name): own for name, own in section(config, "scenarios").items()}
        return (
            config | {"scenarios": {name: resolve_based_on(name, scenarios) for name in scenarios}}
            if scenarios
            else config
        )

    @model_validator(mode="after")
    def _defined(self) -> Self:
        named = {"run": self.run, "claims.scenario": [self.claims.scenario]}
        named |= {f"camps.{name}.scenarios": camps.scenarios for name, camps in self.camps.items() if camps}
        named["robustness.vary.based_on"] = self.robustness.bases if self.robustness else []
        for key, names in named.items():
            for name in names:
                if name not in self.scenarios:
                    raise ValueError(f"{key} names {name!r}, but the scenarios are {', '.join(self.scenarios)}")
        return self

    @model_validator(mode="after")
    def _has_what_it_draws(self) -> Self:
        if self.figures.partition == "temporal" and not self.coupling:
            raise ValueError("figures.partition is temporal, but coupling is null; give a coupling, or draw yearly")
        return self

    @model_validator(mode="after")
    def _grid_fits(self) -> Self:
        if self.robustness is None or self.robustness.scenario == DEMO:
            return self
        name = self.robustness.scenario
        if name not in self.scenarios:
            raise ValueError(f"robustness.scenario names {name!r}, but the scenarios are {', '.join(self.scenarios)}")
        if name in self.run and ROBUSTNESS in self.scenarios:
            raise ValueError(
                f"a scenario is called {ROBUSTNESS}, as is the grid's folder; rename it, or set robustness: null"
            )
        return self

    @property
    def names_alike(self) -> list[str]:
        """The scenarios in `run`, and the grid, whose folders differ from another's only by case."""
        folders = [*self.run, *([ROBUSTNESS] if self.robustness and self.robustness.scenario in self.run else [])]
        return [name for name in folders if sum(name.lower() == other.lower() for other in folders) > 1]

    @property
    def bases(self) -> set[str]:
        """The scenarios that another, or a variant, is based on."""
        varied = self.robustness.bases if self.robustness else []
        return {*varied, *(own.based_on for own in self.scenarios.values() if own.based_on)}

    @property
    def demo(self) -> Scenario:
        """The demo's scenario.

        It has coalitions and patrons as the config weighs them, or else as the first scenario in `run` that does.
        """
        sourced = [own for name in self.run if isinstance(own := self.scenarios[name], Scenario)]
        weights = [self.weights.model_dump(), *(own.with_weights(self.weights).weights.model_dump() for own in sourced)]
        layers = {name: next((own[name] for own in weights if own[name] != "0"), "0") for name in OPTIONAL_LAYERS}
        return Scenario(mid_version="4.01", timing="overlap", years=DEMO_YEARS, weights=Weights(**layers))

    def portable(self) -> dict[str, Any]:
        """Return every value that bears on the results, and none that is about this machine.

        It gives the same run when it is laid over the shipped config, so it removes the shipped camps that it lacks.
        """
        return moved(self._result_settings(), self.places())

    def places(self) -> dict[str, str]:
        """Map each of the user's tables to its path in the `portable` config."""
        return portable_paths(self._result_settings())

    def _result_settings(self) -> dict[str, Any]:
        values = self.model_dump(mode="json", exclude=_LOCAL)
        used = {*self.run, self.claims.scenario, *(self.robustness.bases if self.robustness else ())}
        if self.robustness and self.robustness.scenario != DEMO:
            used.add(self.robustness.scenario)
        scenarios = {name: values["scenarios"][name] for name in sorted(used)}
        values["archive"]["extra"] = list(self.archive.places().values())
        return values | {"scenarios": scenarios, "camps": dict.fromkeys(SHIPPED_CAMPS) | values["camps"]}

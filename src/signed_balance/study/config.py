"""The schema of config.yaml. But for `run`, the defaults here and there are the same, and a test keeps them so."""

import difflib
import os
import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from pathlib import Path
from typing import Annotated, Any, Literal, Self

import yaml
from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Discriminator,
    Field,
    Tag,
    ValidationError,
    field_serializer,
    model_validator,
)

from signed_balance.cow.sources import ALLIANCES, BORDER_YEARS, DISPUTES, FIRST_YEAR, SOURCES, DataSet
from signed_balance.errors import InputError
from signed_balance.files.text import decode, read_bytes

DEMO = "demo"
_RESERVED = {DEMO, "archive", "figures", "logs", "work"}
_LOCAL = {"results_dir", "data_dir", "mirror", "batch_years"}  # these change no result


# Snakemake hands over most values of --config as text, and so does YAML for 1e-2.
def _fraction(value: object) -> Fraction:
    try:
        if len(str(value)) > 40 or re.search(r"[eE][-+]?\d{3}", str(value)):
            raise ValueError
        number = Fraction(str(value).replace(" ", ""))
    except (ValueError, ZeroDivisionError):
        raise ValueError("must be a number, or a fraction such as 10/14") from None
    if number and not Fraction(1, 10**9) <= number <= 10**9:
        raise ValueError("must not be negative" if number < 0 else "must be 0, or lie between 1e-9 and 1e9")
    return number


def _listed(value: object) -> Sequence[object]:
    if isinstance(value, str) and len(items := re.split(r"\s*[,;]\s*", value.strip(" ,;"))) > 1:
        number = f", and a number with a point, as in {'.'.join(items)}" * bool(re.fullmatch(r"\d+,\d+", value))
        raise ValueError(f"a list is written in brackets, as in [{', '.join(items)}]{number}")
    return value if isinstance(value, list | tuple) else [] if value is None else [value]


def _unique(values: list[Any]) -> list[Any]:
    return list(dict.fromkeys(values))


def _nothing(value: object) -> object:
    return None if value in ("", "null", "None", "none", "~") else value


def _no_flag(value: object) -> object:
    if isinstance(value, bool):
        raise ValueError("must be a whole number")
    return value


def _path(value: object, kind: str) -> str:
    if not isinstance(value, str) or not value.strip():
        raise ValueError(f"must be the path of a {kind}; put ./ before one that looks like a number")
    if set("{}\n\r") & set(value):
        raise ValueError("must have no braces or line breaks, which Snakemake cannot take in a path")
    return os.path.normpath(os.path.expanduser(value))


def _folder(value: object) -> str:
    if os.path.isfile(path := _path(value, "folder")):
        raise ValueError("must be a folder, but a file has that name")
    return path


def _one_of(choices: Mapping[str, object]) -> BeforeValidator:
    def chosen(value: object) -> str:
        if (name := "5.0" if str(value) == "5" else str(value)) not in choices:
            raise ValueError(f"must be one of {', '.join(choices)}")
        return name

    return BeforeValidator(chosen)


def _scenario_name(name: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_.-]*", name):
        raise ValueError("must be made of letters, digits, _, - and .")
    if name.lower() in _RESERVED:
        raise ValueError("is a name that the workflow keeps for itself")
    return name


def _map_year(year: int) -> int:
    if not BORDER_YEARS[0] <= year <= BORDER_YEARS[1]:
        raise ValueError("must lie within {}-{}, the years that have borders".format(*BORDER_YEARS))
    return year


def _own_table(name: str) -> str:
    if name not in (files := [source.file for source in SOURCES.values()]):
        raise ValueError(f"must be one of {', '.join(files)}")
    return name


_List = (BeforeValidator(_listed), AfterValidator(_unique))
Count = Annotated[int, BeforeValidator(_no_flag), Field(ge=0)]
Number = Annotated[float, BeforeValidator(lambda value: float(_fraction(value)))]
Numbers = Annotated[list[Number], _List[0], _List[1]]
Weight = Annotated[str, BeforeValidator(lambda value: str(_fraction(value)))]
Name = Annotated[str, BeforeValidator(str), AfterValidator(_scenario_name)]
Folder = Annotated[str, BeforeValidator(_folder)]
Years = Annotated[tuple[Count, Count] | None, BeforeValidator(_nothing)]


class _Section(BaseModel):
    model_config = ConfigDict(extra="forbid", validate_default=True)


class Weights(_Section):
    defense: Weight = "10/14"
    nonaggression: Weight = "2/14"
    neutrality: Weight = "1/14"
    entente: Weight = "1/14"
    dispute: Weight = "1/21"


class Scenario(_Section):
    """Networks that are built from the sources. Of `weights`, only those that are given count."""

    alliances: Annotated[str, _one_of(ALLIANCES)] = "cow"
    mid_version: Annotated[str, _one_of(DISPUTES)]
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


class Panel(_Section):
    """Networks that are read from the user's file."""

    edges: Annotated[str, BeforeValidator(lambda value: _path(value, "file"))]
    codes: Annotated[Literal["cow"] | None, BeforeValidator(_nothing)] = None
    years: Years = None

    @model_validator(mode="before")
    @classmethod
    def _no_sources(cls, values: Mapping[str, Any]) -> object:
        if others := [key for key in values if key in Scenario.model_fields and key != "years"]:
            raise ValueError(f"has edges, which stands in place of {others[0]}; leave one of them out")
        return values


_TAGS = _SOURCED, _PANEL = "[sources]", "[panel]"
AnyScenario = Annotated[
    Annotated[Scenario, Tag(_SOURCED)] | Annotated[Panel, Tag(_PANEL)],
    Discriminator(lambda given: _PANEL if isinstance(given, Panel) or _is_panel(given) else _SOURCED),
]


class Figures(_Section):
    network_years: Annotated[list[Count], _List[0], _List[1]] = [1939, 1944]
    map_years: Annotated[list[Annotated[int, AfterValidator(_map_year)]], _List[0], _List[1]] = [1962, 2010]
    partition: Literal["yearly", "temporal"] = "yearly"
    titles: bool = True

    @property
    def years(self) -> list[int]:
        return sorted({*self.network_years, *self.map_years})


class Claims(_Section):
    scenario: Name = "paper"
    couplings: Numbers = [0.01, 0.1, 0.5, 1, 2]


class NullModel(_Section):
    shuffles: Count = 200
    exact_sample: Count = 1

    @model_validator(mode="after")
    def _enough(self) -> Self:
        if self.shuffles == 1:
            raise ValueError("has shuffles: 1, which gives no spread; use 0 or at least 2")
        return self


class Exact(_Section):
    work_limit: Annotated[Count | None, BeforeValidator(_nothing)] = 500
    time_limit: Annotated[Number | None, BeforeValidator(_nothing)] = None
    temporal: bool = False

    @property
    def limits(self) -> dict[str, Any]:
        return self.model_dump(exclude={"temporal"})


def _margin_years(value: object) -> object:
    if (years := _nothing(value)) in (None, "all"):
        return years
    try:
        return sorted({int(str(year)) for year in _listed(years)})
    except ValueError:
        raise ValueError("must be a list of years, or all, or null for the figure years") from None


class Margins(_Section):
    years: Annotated[list[int] | Literal["all"] | None, BeforeValidator(_margin_years)] = None


class Archive(_Section):
    include_edges: bool = False


_SCENARIOS = {
    "paper": {"mid_version": "4.01", "timing": "paper", "years": (1816, 2010)},
    "corrected": {"mid_version": "5.0", "timing": "overlap", "years": (1816, 2012)},
    "modern": {"alliances": "atop", "mid_version": "dyadic", "timing": "year_end"},
    "paper_overlap": {"mid_version": "4.01", "timing": "overlap", "years": (1816, 2010)},
}


def _is_panel(scenario: object) -> bool:
    return isinstance(scenario, Mapping) and "edges" in scenario


def _replaces(new: Mapping[str, Any], old: object) -> bool:
    """Whether a scenario is whole, and so takes nothing from the one of its name that lies under it.

    Before there was a choice of alliances, three keys made a whole one. A user's `modern` from then is not ours.
    """
    if _is_panel(new):
        return not _is_panel(old)
    older_choices = str(new.get("mid_version")) != "dyadic" and new.get("timing") != "year_end"
    return {"mid_version", "timing", "years"} <= set(new) and ("alliances" in new or older_choices)


def merged(base: Mapping[str, Any], over: Mapping[str, Any], scenarios: bool = False) -> dict[str, Any]:
    """One config laid over another, key by key at every depth."""
    result = dict(base)
    for key, new in over.items():
        old = result.get(key)
        partial = isinstance(new, Mapping) and isinstance(old, Mapping) and not (scenarios and _replaces(new, old))
        result[key] = merged(result[key], new, key == "scenarios") if partial else new
    return result


def _over_defaults(scenarios: object) -> object:
    return merged(_SCENARIOS, scenarios, scenarios=True) if isinstance(scenarios, Mapping) else scenarios


class Config(_Section):
    gamma: Annotated[Numbers, AfterValidator(lambda values: sorted({0.0, *values}))] = [0, 0.1]
    # config.yaml also runs `modern`. A config from before it, with no `run`, must not come to need more files.
    run: Annotated[list[Name], _List[0], _List[1], Field(min_length=1)] = ["paper", "corrected"]
    scenarios: Annotated[dict[Name, AnyScenario], BeforeValidator(_over_defaults)] = {}
    weights: Weights = Weights()
    coupling: Annotated[Numbers, Field(min_length=1)] = [1]
    figures: Figures = Figures()
    claims: Claims = Claims()
    null_model: NullModel = NullModel()
    margins: Margins = Margins()
    exact: Exact = Exact()
    archive: Archive = Archive()
    seed: Count = 1
    results_dir: Folder = "results"
    data_dir: Folder = "data"
    mirror: Annotated[str | None, BeforeValidator(_nothing)] = None
    official_only: bool = False
    own_tables: Annotated[list[Annotated[str, AfterValidator(_own_table)]], _List[0], _List[1]] = []
    batch_years: Annotated[Count, Field(ge=1)] = 100

    @model_validator(mode="after")
    def _defined(self) -> Self:
        for key, names in (("run", self.run), ("claims.scenario", [self.claims.scenario])):
            for name in names:
                if name not in self.scenarios:
                    raise ValueError(f"{key} names {name!r}, but the scenarios are {', '.join(self.scenarios)}")
        return self

    def portable(self) -> dict[str, Any]:
        """Every value that bears on the results, and none that is about this machine."""
        values = self.model_dump(mode="json", exclude=_LOCAL)
        used = sorted({*self.run, self.claims.scenario})
        return values | {"scenarios": {name: values["scenarios"][name] for name in used}}


def check_config(values: Mapping[str, Any]) -> Config:
    try:
        return Config.model_validate(values)
    except ValidationError as error:
        faults = error.errors()
        unknown = [fault for fault in faults if fault["type"] == "extra_forbidden"]
        raise InputError(f"config: {_explain((unknown or faults)[0])}") from None


def _explain(fault: Mapping[str, Any]) -> str:
    key = ".".join(part for part in fault["loc"] if isinstance(part, str) and part not in ("[key]", *_TAGS))
    if fault["type"] == "extra_forbidden":
        known = [name for section in _Section.__subclasses__() for name in section.model_fields]
        close = difflib.get_close_matches(str(fault["loc"][-1]), known, 1)
        hint = f"did you mean {close[0]!r}?" if close and close[0] != fault["loc"][-1] else "see docs/configuration.md"
        return f"unknown key {key!r}; {hint}"
    if key.endswith(".years") and (fault["type"] in ("tuple_type", "too_long") or fault["loc"][-1] == 1):
        return f"{key} must be [first, last], two whole numbers"
    if fault["type"] == "missing":
        return f"{key} is missing"
    if fault["type"] == "too_short":
        return f"{key} must not be empty"
    if fault["type"] in ("model_type", "dict_type"):
        return f"{key} must hold keys and values, not {fault['input']!r}"
    cause = re.sub("^Input should", "must", fault["msg"].removeprefix("Value error, ")).split(", unable to")[0]
    return (
        f"{key} {cause}".strip() if isinstance(fault["input"], Mapping) else f"{key} is {fault['input']!r}, but {cause}"
    )


class _Loader(yaml.SafeLoader):
    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        seen = set()
        for key, _ in node.value:
            if str(key.value) in seen:
                raise yaml.MarkedYAMLError(problem=f"{key.value} is given twice", problem_mark=key.start_mark)
            seen.add(str(key.value))
        return super().construct_mapping(node, deep)


def read_config(path: Path) -> dict[str, Any]:
    """The file's values, unchecked. Snakemake's own reader names no line, and lets a repeated key pass."""
    try:
        values = yaml.load(decode(read_bytes(path), str(path))[0], _Loader)
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        raise InputError(
            f"{path}{f', line {mark.line + 1}' if mark else ''}: {getattr(error, 'problem', error)}"
        ) from None
    if not isinstance(values, dict | None):
        raise InputError(f"{path}: it must hold keys and values")
    return values or {}

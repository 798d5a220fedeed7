"""The kinds of value that a config holds.

Snakemake hands over most values of --config as text, and so does YAML for 1e-2. So each kind takes text too.
"""

import os
import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from numbers import Integral
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field

Values = Mapping[str, Any]  # of a config, or of a part of one, before they are checked


class Section(BaseModel):
    """The base of the config's models, which refuses unknown keys."""

    model_config = ConfigDict(extra="forbid", validate_default=True)


def section(values: Values, key: str) -> Values:
    """Return the mapping under a key, or an empty one. Anything else there is for the schema to refuse."""
    return values[key] if isinstance(values.get(key), Mapping) else {}


def as_fraction(value: object) -> Fraction:
    try:
        if len(str(value)) > 40 or re.search(r"[eE][-+]?\d{3}", str(value)):  # its exact value could fill the memory
            raise ValueError
        number = Fraction(str(value).replace(" ", ""))
    except (ValueError, ZeroDivisionError):
        raise ValueError("must be a number, or a fraction such as 10/14") from None
    if number and not Fraction(1, 10**9) <= number <= 10**9:
        raise ValueError("must not be negative" if number < 0 else "must be 0, or lie between 1e-9 and 1e9")
    return number


def as_list(value: object) -> Sequence[object]:
    if isinstance(value, str) and len(items := re.split(r"\s*[,;]\s*", value.strip(" ,;"))) > 1:
        advice = f"a list is written in brackets, as in [{', '.join(items)}]"
        if re.fullmatch(r"\d+,\d+", value):
            advice += f", and a number with a point, as in {'.'.join(items)}"
        raise ValueError(advice)
    if value is None:
        return []
    return value if isinstance(value, list | tuple) else [value]


def _unique(values: list[Any]) -> list[Any]:
    return list(dict.fromkeys(values))


def or_none(value: object) -> object:
    """Turn the text spellings of null into None."""
    return None if value in ("", "null", "None", "none", "~") else value


def _no_flag(value: object) -> object:
    if isinstance(value, bool):
        raise ValueError("must be a whole number")
    return value


def as_path(value: object, kind: str) -> str:
    if not isinstance(value, str) or not value.strip():
        raise ValueError(f"must be the path of a {kind}; put ./ before one that looks like a number")
    if re.search(r"[{}\n\r]|<[a-z][a-z0-9_]*>", value):
        raise ValueError(
            "must have no braces, line breaks or word between < and >, which Snakemake cannot take in a path"
        )
    return os.path.normpath(os.path.expanduser(value))


def _folder(value: object) -> str:
    if os.path.isfile(path := as_path(value, "folder")):
        raise ValueError("must be a folder, but a file has that name")
    return path


def one_of(choices: Mapping[str, object]) -> BeforeValidator:
    def chosen(value: object) -> str:
        if (name := "5.0" if str(value) == "5" else str(value)) not in choices:
            raise ValueError(f"must be one of {', '.join(choices)}")
        return name

    return BeforeValidator(chosen)


def _member(value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, str | Integral):
        raise ValueError("must be one code or name; put a name such as NO or 1.5 in quotes")
    return str(value)


def _name(name: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_.-]*", name):
        raise ValueError("must be made of letters, digits, _, - and .")
    return name


def _span(value: object) -> object:
    years = value if isinstance(value, list | tuple) else [value]
    return [years[0], years[0]] if len(years) == 1 and str(years[0]).isdecimal() else value


def check_order(years: tuple[int, int] | None) -> None:
    if years and years[0] > years[1]:
        raise ValueError(f"has years {list(years)}, but they must be [first, last]")


# What a value may be annotated with: one item stands for a list, repeats are dropped, and "null" stands for None.
Listed, Unique, Optional = BeforeValidator(as_list), AfterValidator(_unique), BeforeValidator(or_none)

Count = Annotated[int, BeforeValidator(_no_flag), Field(ge=0)]
Number = Annotated[float, BeforeValidator(lambda value: float(as_fraction(value)))]
Numbers = Annotated[list[Number], Listed, Unique]
Weight = Annotated[str, BeforeValidator(lambda value: str(as_fraction(value)))]
Name = Annotated[str, BeforeValidator(str), AfterValidator(_name)]
Member = Annotated[str, BeforeValidator(_member)]
Folder = Annotated[str, BeforeValidator(_folder)]
Years = Annotated[tuple[Count, Count] | None, Optional]
YearOrYears = Annotated[Years, BeforeValidator(_span)]

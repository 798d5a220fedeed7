"""A scenario's `edges` or `add`: a file, a table with the options for reading it, or a list of such."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, ConfigDict, Discriminator, Field, Tag, model_serializer, model_validator

from signed_balance.errors import InputError
from signed_balance.files.options import USER_OPTIONS, Options
from signed_balance.files.weights import spellings_of
from signed_balance.study.config.values import Member, Name, Optional, Section, as_list, as_path, or_none

File = Annotated[str, BeforeValidator(lambda value: as_path(value, "file"))]
Codes = Annotated[Literal["cow", "gw", "iso3", "iso2", "iso_numeric", "cow_abb", "name"] | None, Optional]


class Table(Section):
    """A user's table with its reading options.

    Its extra keys are the options of `load`, which checks them. Only those that are given are kept.
    """

    model_config = ConfigDict(extra="allow")

    file: File
    name: Annotated[Name | None, Optional] = None
    codes: Codes = None
    aliases: Annotated[dict[Member, Member] | None, Optional] = None  # a node's name, and the state or node that it is
    credit: Annotated[str | None, Optional] = None

    @model_serializer(mode="wrap")
    def _as_given(self, dump: Callable[[Self], dict[str, Any]]) -> dict[str, Any]:
        return {key: value for key, value in dump(self).items() if value is not None or key in USER_OPTIONS}

    @property
    def options(self) -> Options:
        return Options(**(self.model_extra or {}))

    @model_validator(mode="before")
    @classmethod
    def _typed(cls, given: Mapping[str, Any]) -> dict[str, Any]:
        known = [*cls.model_fields, *USER_OPTIONS]
        if unknown := [key for key in given if key not in known]:
            raise ValueError(f"has the unknown key {unknown[0]!r}; a table has {', '.join(known)}")
        return {key: _typed(key, value) if key in USER_OPTIONS else value for key, value in given.items()}

    @model_validator(mode="after")
    def _usable(self) -> Self:
        try:
            _ = self.options
        except InputError as error:
            raise ValueError(f"cannot be read: {error}") from None
        return self


def _typed(key: str, value: object) -> object:
    """Convert an option to the type that `load` takes. Snakemake hands over most values as text."""
    default = USER_OPTIONS[key].default
    if or_none(value) is None and not (value == "~" and key in ("split", "missing")):  # there it is a mark
        return default
    if isinstance(default, bool):
        if str(value).casefold() not in ("true", "false"):
            raise ValueError(f"has {key}: {value}, but that must be true or false")
        return str(value).casefold() == "true"
    if isinstance(default, float):
        return _number(key, value)
    if key in ("columns", "members", "positions", "missing"):
        return [str(column) for column in as_list(value)]
    if key == "values" and isinstance(value, Mapping):
        weights = {code: None if or_none(weight) is None else _number(key, weight) for code, weight in value.items()}
        return {
            str(text): weights[code]
            for code in weights
            for text in (spellings_of(code) if isinstance(code, bool) else [code])
        }
    return str(value)


def _number(key: str, value: object) -> float:
    try:
        return float(Fraction(str(value)) if "/" in str(value) else str(value))
    except (ValueError, ZeroDivisionError):
        raise ValueError(f"has {value!r} in {key}, which is not a number or a fraction") from None


def _form(value: object) -> str:
    if isinstance(value, Mapping | Table):
        return "[table]"
    return "[list]" if isinstance(value, list | tuple) else "[file]"


_One = Annotated[Annotated[File, Tag("[file]")] | Annotated[Table, Tag("[table]")], Discriminator(_form)]
Edges = Annotated[
    Annotated[File, Tag("[file]")]
    | Annotated[Table, Tag("[table]")]
    | Annotated[list[_One], Field(min_length=1), Tag("[list]")],
    Discriminator(_form),
]


def tables_in(edges: str | Table | list[str | Table] | None) -> list[Table]:
    return [entry if isinstance(entry, Table) else Table(file=str(entry)) for entry in as_list(edges)]

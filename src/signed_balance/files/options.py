"""The options for reading an input. Each is declared here, once, for Python, the command and the config."""

import inspect
import math
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import Field, dataclass, field, fields
from numbers import Real
from typing import Any, Literal, TypeVar, get_args

from signed_balance.errors import InputError, advice

FORMATS = ("edges", "sized", "matrix", "pajek", "dl", "mtx", "gexf", "graphml", "gml", "sif", "excel", "stata", "numpy")

_Function = TypeVar("_Function", bound=Callable[..., Any])


def _option(default: Any, meaning: str, **flag: Any) -> Any:
    """Declare a reading option as a dataclass field, with its help text and argparse's keywords in `flag`."""
    return field(default=default, metadata={"help": meaning, **flag})


@dataclass(frozen=True)
class Options:
    """How an input is to be read."""

    format: str | None = _option(
        None, f"one of {', '.join(FORMATS)} (default: by content, then by suffix)", choices=FORMATS, metavar="FORMAT"
    )
    columns: Sequence[str | int] | None = _option(
        None,
        'the source, the target and the weight, by name or by number from "1"; without a weight, each row weighs 1',
        nargs=3,
        metavar=("SOURCE", "TARGET", "WEIGHT"),
    )
    members: Sequence[str | int] | None = _option(
        None,
        "the columns that list a row's parties; every two get its weight, which is 1 unless columns names one",
        nargs="+",
        metavar="COLUMN",
    )
    positions: Sequence[str | int] | None = _option(
        None,
        "a column of nodes and then those of their scores; each pair of one year gets its distance",
        nargs="+",
        metavar="COLUMN",
    )
    year_column: str | int | None = _option(
        None, "the column of years or dates, or of a spell's start, if it has no usual name", metavar="COLUMN"
    )
    end_column: str | int | None = _option(
        None, "the column of a spell's last year or date, if it has no usual name", metavar="COLUMN"
    )
    open_ends: Literal["last", "start", "skip"] = _option(
        "last",
        "a spell with no end goes on to the last year (the default), counts at its start alone, or is skipped",
        choices=["last", "start", "skip"],
    )
    values: Mapping[Any, float | None] | None = _option(
        None, "the weight that each code stands for; none marks a code as missing", nargs="+", metavar="CODE=WEIGHT"
    )
    center: float = _option(0.0, "taken from each weight, after the values (default: 0)", type=float, metavar="X")
    scale: float = _option(1.0, "multiplies each weight, after the center (default: 1)", type=float, metavar="X")
    repeats: Literal["mean", "sum"] = _option(
        "mean", "what a pair gets that is listed more than once (default: mean)", choices=["mean", "sum"]
    )
    missing: Sequence[Any] | None = _option(
        None, "codes that stand for a missing weight, name or year, such as -9", nargs="+", metavar="CODE"
    )
    split: str | None = _option(None, "the mark between several names or years in one cell", metavar="MARK")
    keep_periods: bool = _option(
        False, "take a whole number such as 199001 for a time of its own, and not for a date", action="store_true"
    )
    keep_zeros: bool = _option(False, "count a weight of 0 in a repeated pair's mean", action="store_true")
    skip_missing: bool = _option(False, "leave out rows that lack a weight, a name or a year", action="store_true")
    decimal: Literal[".", ","] | None = _option(
        None, "the decimal mark, a point (.) or a comma (,)", choices=[".", ","], metavar="MARK"
    )
    encoding: str | None = _option(None, "the text's encoding (default: UTF-8, UTF-16 or Windows-1252, as it shows)")
    network: str | int | None = _option(
        None, "which of a file's networks, sheets or relations, by name or number from 1", metavar="NAME"
    )
    two_mode: bool = _option(
        False, "sources and targets, or rows and columns, are different nodes", action="store_true"
    )

    # What the caller is after. These are not the user's to give.
    directed: bool | None = False  # None if the caller cannot count on arcs, so that nobody is advised to ask for them
    panel: bool = False  # whether it expects years
    within: tuple[int, int] | None = None  # the only years that it wants
    until: int | None = None  # the last year of a spell that has no end, if not the last that its table names
    is_name: Callable[[str], bool] | None = field(default=None, compare=False)  # of a node, which `split` must not part

    def __post_init__(self) -> None:
        for name, option in USER_OPTIONS.items():
            choices, value = option.metadata.get("choices"), getattr(self, name)
            if choices and value != option.default and value not in choices:
                raise InputError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")
        self._check_columns()
        if not _is_finite(self.center):
            raise InputError(f"center must be a number, not {self.center!r}")
        if not _is_finite(self.scale) or self.scale == 0:
            raise InputError(f"scale must be a number other than 0, not {self.scale!r}")
        if self.missing is not None and not isinstance(self.missing, list | tuple | set):
            raise InputError(f"missing must be a list of codes, as in [-9, -8], not {self.missing!r}")
        if self.split is not None and not (isinstance(self.split, str) and self.split):
            raise InputError(f"split must be the mark between the names in a cell, as in ',', not {self.split!r}")
        if self.values is not None:
            self._check_values()

    def _check_columns(self) -> None:
        counts = {
            "columns": (1, 1, "one column beside members, which has the weight")
            if self.members
            else (2, 3, "two or three different ones: the source, the target and any weight"),
            "members": (1, math.inf, "a list of different columns"),
            "positions": (2, math.inf, "the column of nodes, and then one or more of scores"),
        }
        for name, (least, most, what) in counts.items():
            given = getattr(self, name)
            is_list = isinstance(given, Collection) and not isinstance(given, str)
            if given is not None and not (is_list and least <= len(set(given)) == len(given) <= most):
                raise InputError(f"{name} must name {what}")
        ruled_out = ["columns", "members", "values", "split", "end_column"] if self.positions else []
        for name in [*ruled_out, "two_mode"] if self.members or self.positions else ():
            if getattr(self, name):
                raise InputError(
                    advice(f"{{{'positions' if self.positions else 'members'}}} cannot go with {{{name}}}")
                )

    def _check_values(self) -> None:
        if not isinstance(self.values, Mapping) or not self.values:
            raise InputError(f"values must give a weight for each code, as in {{1: 1, 6: -1}}, not {self.values!r}")
        for code, weight in self.values.items():
            if weight is not None and not _is_finite(weight):
                raise InputError(f"values gives {weight!r} for {code!r}, which is not a number")
        if self.ends_only or (self.members and not self.columns):
            raise InputError(advice("{values} needs a column to look up, and {columns} names no weight"))

    @property
    def given(self) -> dict[str, Any]:
        """The user's options that are not at their defaults."""
        own = {name: getattr(self, name) for name in USER_OPTIONS}
        return {name: value for name, value in own.items() if value != USER_OPTIONS[name].default}

    @property
    def titles_given(self) -> list[str]:
        """The columns that are named for the nodes and the weights."""
        return [str(title) for own in (self.positions, self.members, self.columns) if own is not None for title in own]

    @property
    def shifts(self) -> bool:
        return self.center != 0 or self.scale != 1

    @property
    def ends_only(self) -> bool:
        return self.columns is not None and len(self.columns) == 2

    @property
    def year_name(self) -> str | None:
        return None if self.year_column is None else str(self.year_column)

    @property
    def end_name(self) -> str | None:
        return None if self.end_column is None else str(self.end_column)


USER_OPTIONS: dict[str, Field[Any]] = {option.name: option for option in fields(Options) if option.metadata}


def takes_options(function: _Function) -> _Function:
    """List the reading options in the signature and the docstring of a function that takes them as `**options`.

    They go at the end of the docstring's Parameters section, which Returns must follow.
    """
    *own, _ = inspect.signature(function).parameters.values()
    more = [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=option.default, annotation=option.type)
        for name, option in USER_OPTIONS.items()
    ]
    function.__signature__ = inspect.signature(function).replace(parameters=[*own, *more])  # type: ignore[attr-defined]
    listed = "".join(_docstring_entry(option) for option in USER_OPTIONS.values())
    function.__doc__ = inspect.cleandoc(function.__doc__ or "").replace("\nReturns\n", f"{listed}\nReturns\n", 1)
    return function


def _docstring_entry(option: Field[Any]) -> str:
    """Format an option as a numpydoc parameter, with its help text as the description."""
    if (choices := option.metadata.get("choices")) and option.name != "format":  # its help lists them
        kind = "{" + ", ".join(f'"{choice}"' for choice in choices) + "}"
    else:
        kinds = get_args(option.type) or [option.type]
        kind = " or ".join(str(getattr(one, "__name__", one)).lower() for one in kinds if one is not type(None))
    default = "optional" if option.default is None else f"default {option.default!r}".replace("'", '"')
    meaning = option.metadata["help"]
    if option.default is not None:
        meaning = meaning.partition(" (default: ")[0]
    return f"{option.name} : {kind}, {default}\n    {meaning[0].upper()}{meaning[1:]}.\n"


def users_options(given: Mapping[str, Any], **aims: Any) -> Options:
    if unknown := [name for name in given if name not in USER_OPTIONS]:
        raise TypeError(f"unexpected keyword argument {unknown[0]!r}; the options are {', '.join(USER_OPTIONS)}")
    return Options(**given, **aims)


def _is_finite(value: object) -> bool:
    return isinstance(value, Real) and math.isfinite(value)

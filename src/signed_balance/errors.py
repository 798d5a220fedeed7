"""The errors that users are meant to read."""

import inspect
import math
import warnings
from collections.abc import Callable
from numbers import Integral, Real
from string import Formatter
from typing import Any, NamedTuple


class Advice(NamedTuple):
    """An option that a message names, and any value that it advises for it."""

    option: str
    value: Any = None

    def __str__(self) -> str:
        return f"`{self.option}`" if self.value is None else f"`{self.option}={self.value!r}`"


class Message(str):
    """A message that names options, and keeps them as `parts` so that the command or the config can respell them.

    As text it spells them as Python does. Join it to other text with `+`, since formatting keeps only that spelling.
    """

    parts: tuple[str | Advice, ...]

    def __new__(cls, *parts: str | Advice) -> "Message":
        message = super().__new__(cls, "".join(map(str, parts)))
        message.parts = tuple(one for part in parts for one in (part.parts if isinstance(part, Message) else [part]))
        return message

    def __add__(self, other: str) -> "Message":
        return Message(self, other)

    def __radd__(self, other: str) -> "Message":
        return Message(other, self)

    def spelt(self, spell: Callable[[Advice], str]) -> str:
        return "".join(spell(part) if isinstance(part, Advice) else part for part in self.parts)


def advice(template: str, **values: Any) -> Message:
    """Build a `Message` from a template with options in braces, as in `advice("give {scale}", scale=-1)`.

    The template must not contain the user's text, whose braces would be read as options.
    """
    parts: list[str | Advice] = []
    for words, option, *_ in Formatter().parse(template):
        parts += [words, Advice(option, values.get(option))] if option else [words]
    return Message(*parts)


class SignedBalanceError(Exception):
    """The base class of the errors that commands print as a message, with no traceback."""


class InputError(SignedBalanceError, ValueError):
    """The error for a file, argument or config value that cannot be used.

    It is a `ValueError`, and its message gives the cause.

    Examples
    --------
    >>> import signed_balance as sb
    >>> try:
    ...     sb.solve([("a", "b", -1)], "medium")
    ... except InputError as error:
    ...     print(error)
    balance must be 'strong' or 'weak', not 'medium'
    """

    reading: Any = None  # how far the reading of a refused input came

    @property
    def message(self) -> Message:
        """The message, with the options that it names kept apart so that they can be respelt."""
        return Message(*self.args)

    def add(self, words: str) -> None:
        """Append text to the message.

        Parameters
        ----------
        words : str
            The text to append.
        """
        self.args = (self.message + words,)


class RateLimited(InputError):
    """A host has refused a download, since it has had too many requests."""


class InputWarning(UserWarning):
    """The warning for input that was usable, but was partly merged, dropped or interpreted.

    It is a `UserWarning`. A loaded graph keeps what was said about its input in its `notes`.

    Examples
    --------
    >>> import warnings, signed_balance as sb
    >>> with warnings.catch_warnings(record=True, action="always", category=InputWarning) as told:
    ...     graph = sb.load([("a", "b", -1), ("b", "b", 1)])
    >>> print(told[0].message)
    the input: loops dropped: 1
    """


def warn(message: str) -> None:
    """Give an `InputWarning` that points at the caller's own line, so that Python shows it for each such line."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith(("signed_balance.", "contextlib")):
        frame, level = frame.f_back, level + 1
    warnings.warn(str(message), InputWarning, stacklevel=level)


def check_balance(balance: object) -> None:
    if balance not in ("strong", "weak"):
        raise InputError(f"balance must be 'strong' or 'weak', not {balance!r}")


def check_whole(name: str, value: object, least: int) -> None:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{name} must be a whole number of at least {least}, not {value!r}")


def check_number(name: str, value: object, most: float = math.inf) -> None:
    if not isinstance(value, Real) or not math.isfinite(value) or not 0 <= float(value) <= most:
        allowed = "of at least 0" if most == math.inf else f"from 0 to {most:g}"
        raise InputError(f"{name} must be a number {allowed}, not {value!r}")

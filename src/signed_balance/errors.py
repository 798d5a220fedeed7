"""The errors that users are meant to read."""

import math
from numbers import Integral, Real


class SignedBalanceError(Exception):
    """A failure whose message says it all: commands print it with no traceback."""


class InputError(SignedBalanceError, ValueError):
    """A file, argument or config value cannot be used.

    >>> import signed_balance as sb
    >>> try:
    ...     sb.solve([("a", "b", -1)], "medium")
    ... except InputError as error:
    ...     print(error)
    balance must be 'strong' or 'weak', not 'medium'
    """


class InputWarning(UserWarning):
    """The input was usable, but some of it was merged, dropped or interpreted.

    >>> import warnings, signed_balance as sb
    >>> with warnings.catch_warnings(record=True, action="always", category=InputWarning) as told:
    ...     graph = sb.load([("a", "b", -1), ("b", "b", 1)])
    >>> print(told[0].message)
    the input: loops dropped: 1
    """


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

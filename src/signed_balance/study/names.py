"""How values appear in file names and on figures."""

from collections.abc import Mapping
from typing import Any

INVENTED = "Invented data: the demo world, not the Correlates of War."


def label(value: float) -> str:
    """One spelling for each number, so that 0, 0.0 and "0" name one file."""
    return repr(float(value)).removesuffix(".0")


def kind_of(gamma: float) -> str:
    return f"gamma{label(gamma)}"


def describe(about: Mapping[str, Any]) -> str:
    if about["invented"]:
        return "demo (invented data)"
    return f"{about['name']} (MID {about['mid_version']}, {about['timing']} timing)"


def credit(about: Mapping[str, Any]) -> str:
    if about["invented"]:
        return INVENTED
    own = ", with the user's own tables" if about["own"] else ""
    return f"Scenario {describe(about)}. Data: Correlates of War{own}."

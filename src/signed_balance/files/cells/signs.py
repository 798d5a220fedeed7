"""Signs that are written as words or symbols."""

from collections.abc import Collection

_POSITIVE = """+ positive pos plus friend friends friendly ally allies allied alliance like likes trust trusts support
    supports agree agrees cooperation activates activate activation activator stimulates stimulation promotes
    increases up-regulates upregulates"""
_NEGATIVE = """- − – negative neg minus enemy enemies foe foes hostile rival rivalry conflict dislike dislikes distrust
    distrusts oppose opposes disagree disagrees inhibits inhibit inhibition inhibitor represses repression repressor
    suppresses decreases down-regulates downregulates"""
_SIGNS = dict.fromkeys(_POSITIVE.split(), 1) | dict.fromkeys(_NEGATIVE.split(), -1) | {"neutral": 0}

# Columns and attributes that often hold something else, and hold the signs if all that they hold is ±1.
_MAY_BE_SIGNS = ("label", "type", "edgetype", "relation", "relationship", "interaction", "effect", "direction")


def sign_of(value: object) -> int | None:
    return _SIGNS.get(value.strip().casefold()) if isinstance(value, str) else None


def holds_signs(keyword: str, values: Collection[object]) -> bool:
    """Whether a column that is not called sign gives the signs all the same. `values` leaves out the missing ones."""
    numbers = {"1": 1, "+1": 1, "-1": -1, "1.0": 1, "-1.0": -1} if keyword in _MAY_BE_SIGNS else {}
    signs = {numbers.get(str(value), sign_of(value)) for value in values}
    return None not in signs and {1, -1} <= signs

"""Limits on a config's size and depth. A few lines of YAML aliases can stand for billions of values."""

from collections.abc import Mapping

import yaml

from signed_balance.errors import InputError

MAX_DEPTH = 30  # the deepest key that means anything is at 9
MAX_VALUES = 100_000  # an archive's config has a few hundred

_TOO_DEEP = f"lists and keys are nested deeper than the limit of {MAX_DEPTH}"
_TOO_MANY = f"it has more than the limit of {MAX_VALUES:,} values, with each alias counted as all that it stands for"


def check_text(text: bytes, name: str) -> None:
    """Refuse YAML text that is too large or too deep once its aliases are expanded.

    It runs before the text is loaded, since merging keys with `<<` already copies the values.
    """
    count = 0
    anchored: dict[str | None, int] = {}  # the values that each anchor stands for
    opened: list[tuple[str | None, int]] = []  # each open list's anchor, and the count at its start
    for event in yaml.parse(text, yaml.SafeLoader):
        count += anchored.get(event.anchor, 1) if isinstance(event, yaml.AliasEvent) else 1
        if isinstance(event, yaml.CollectionStartEvent):
            opened.append((event.anchor, count))
        elif isinstance(event, yaml.CollectionEndEvent):
            anchor, before = opened.pop()
            anchored[anchor] = count - before
        if len(opened) > MAX_DEPTH or count > MAX_VALUES:
            cause = _TOO_MANY if count > MAX_VALUES else _TOO_DEEP
            line = f", line {event.start_mark.line + 1}" if event.start_mark else ""
            raise InputError(f"{name}{line}: {cause}")


def check_values(values: object, name: str) -> None:
    """Refuse loaded values that are too many or too deep.

    This covers configs that Snakemake has read, and an alias that stands within its own anchor.
    """
    level, count = [values], 0
    for _ in range(MAX_DEPTH + 1):
        nests = [value for value in level if isinstance(value, Mapping | list | tuple)]
        if (count := count + sum(map(len, nests))) > MAX_VALUES:
            raise InputError(f"{name}: {_TOO_MANY}")
        level = [inner for nest in nests for inner in (nest.values() if isinstance(nest, Mapping) else nest)]
    if level:
        raise InputError(f"{name}: {_TOO_DEEP}")

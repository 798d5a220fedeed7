"""The key `robustness`: a grid of variants of one scenario."""

import math
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from signed_balance.study.config.values import Name, Numbers, Section, or_none

ROBUSTNESS = "robustness"  # the folder of its results
MAX_VARIANTS = 500  # on the real data they take about a quarter of an hour on two cores, and more is surely a slip
SHIPPED_LISTS: dict[str, list[dict[str, Any]]] = {  # those of config.yaml; a grid that gives none has none
    "promises": [
        {},
        {"weights": {"nonaggression": 0}},
        {"weights": {"nonaggression": 0, "neutrality": 0, "entente": 0}},
    ],
    "disputes": [{}, {"weights": {"dispute": "1/42"}}, {"weights": {"dispute": "2/21"}}],
}
_COLUMNS = ("variant", "gamma")  # of variants.csv, which has one more for each list


def _lists(value: object) -> object:
    if or_none(value) is None:
        return {}
    for name, entries in value.items() if isinstance(value, dict) else ():
        if not isinstance(entries, list | tuple) or not entries:
            raise ValueError(
                f"has no list under {name}. Write one as in {name}: [{{}}, {{weights: {{entente: 0}}}}], or leave "
                "it out: the lists that you give replace all others"
            )
    return value


def _as_text(value: Any) -> Any:
    """Convert all scalars to text, so that an entry is the same from a file and from --config."""
    if isinstance(value, dict):
        return {key: _as_text(inner) for key, inner in value.items()}
    if isinstance(value, list | tuple):
        return [_as_text(inner) for inner in value]
    return value if value is None else str(value)


Entry = Annotated[dict[str, Any], BeforeValidator(_as_text)]  # any keys of a scenario


class Robustness(Section):
    """The grid of variants.

    A variant is one entry from each list of `vary`, laid over the scenario, with one γ.
    """

    scenario: Name = "modern"
    gamma: Annotated[Numbers, Field(min_length=1)] = [0, 0.01, 0.1]
    vary: Annotated[dict[Name, list[Entry]], BeforeValidator(_lists)] = {}

    @property
    def bases(self) -> list[str]:
        """The scenarios that its entries are `based_on`."""
        given = (entry.get("based_on") for entries in self.vary.values() for entry in entries)
        return [str(name) for name in given if or_none(name) is not None]

    @model_validator(mode="after")
    def _fits(self) -> Self:
        if taken := [name for name in self.vary if name in _COLUMNS]:
            raise ValueError(f"has a list called {taken[0]} in vary, and a column has that name already; rename it")
        sizes = [*map(len, self.vary.values()), len(self.gamma)]
        if (count := math.prod(sizes)) > MAX_VARIANTS:
            raise ValueError(
                f"has {count} variants ({' × '.join(map(str, sizes))}), and the limit is {MAX_VARIANTS}; "
                "shorten gamma or the lists of vary"
            )
        return self

"""The key `camps`: sides that the user believes in, and the years in which they held."""

from typing import Annotated, Self

from pydantic import BeforeValidator, model_validator

from signed_balance.study.config.scenarios import ScenarioName
from signed_balance.study.config.values import Listed, Member, Section, Unique, YearOrYears, check_order


def _side(value: object) -> object:
    """Wrap a single state in a list, as a side by itself."""
    return value if isinstance(value, list | tuple) else [value]


Side = Annotated[list[Member], BeforeValidator(_side), Unique]


class Camps(Section):
    """One set of camps in the config.

    `years` is None for all years, and `scenarios` is empty for all that have its members.
    """

    years: YearOrYears = None
    sides: list[Side]
    scenarios: Annotated[list[ScenarioName], Listed] = []

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if len(self.sides) < 2 or not all(self.sides):
            raise ValueError("needs two or more sides with a member each, as in sides: [[2, 200], [365]]")
        members = [member for side in self.sides for member in side]
        if twice := [member for member in members if members.count(member) > 1]:
            raise ValueError(f"has {twice[0]} on two sides")
        check_order(self.years)
        return self

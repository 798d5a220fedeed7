"""The key `figures`: which years are drawn, and how."""

from typing import Annotated, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from signed_balance.cow.sources import BORDER_YEARS
from signed_balance.cow.states import REGIONS
from signed_balance.plot.sheet import COLUMN, PAGE
from signed_balance.study.config.values import Count, Listed, Optional, Section, Unique, one_of
from signed_balance.study.settings import Look

FORMATS = ("pdf", "png", "svg", "eps", "tiff")
_WIDTHS = {"column": COLUMN, "page": PAGE}
_LEAST_WIDTH, _MOST_WIDTH = 2.5, 15  # inches
_LEAST_DPI, _MOST_DPI = 50, 1200  # at the most, a page of pixels takes a job's gigabyte


def _map_year(year: int) -> int:
    if year < BORDER_YEARS[0]:
        raise ValueError(f"must be {BORDER_YEARS[0]} or later, as no borders are known before that")
    return year


def _width(value: object) -> object:
    if value in list(_WIDTHS):
        return value
    try:
        if _LEAST_WIDTH <= float(str(value)) <= _MOST_WIDTH:
            return float(str(value))
    except ValueError:
        pass
    raise ValueError(f"must be column, page, or from {_LEAST_WIDTH} to {_MOST_WIDTH} inches")


class Figures(Section):
    network_years: Annotated[list[Count], Listed, Unique] = [1939, 1944]
    map_years: Annotated[list[Annotated[int, AfterValidator(_map_year)]], Listed, Unique] = [1962, 2010]
    partition: Literal["yearly", "temporal"] = "yearly"
    region: Annotated[Annotated[str, one_of(dict.fromkeys(["world", *REGIONS]))] | None, Optional] = None
    resolution: bool = True
    titles: bool = True
    width: Annotated[float | str, BeforeValidator(_width)] = "page"
    formats: Annotated[list[Annotated[str, one_of(dict.fromkeys(FORMATS))]], Listed, Unique, Field(min_length=1)] = [
        "pdf",
        "png",
    ]
    dpi: Annotated[Count, Field(ge=_LEAST_DPI, le=_MOST_DPI)] = 220
    colour: bool = True

    @property
    def years(self) -> list[int]:
        return sorted({*self.network_years, *self.map_years})

    @property
    def look(self) -> Look:
        """The style that every figure's job is given. A job takes its formats from its files' names."""
        inches = _WIDTHS[self.width] if isinstance(self.width, str) else self.width
        return Look(self.titles, inches, self.dpi, self.colour)

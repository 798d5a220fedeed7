"""The settings that steps are given, as frozen types.

They are named tuples because Snakemake watches a param for changes only if it is of a built-in type.
"""

from collections.abc import Sequence
from typing import NamedTuple

from signed_balance.budget import Budget
from signed_balance.study.formatting import INVENTED, label, listing
from signed_balance.study.kinds import WEAK, Kind


class Limits(NamedTuple):
    """The limits of one proof."""

    work_limit: int | None
    time_limit: float | None

    def budget(self) -> Budget:
        return Budget(self.time_limit, self.work_limit, by_size=True)


class Look(NamedTuple):
    """The style of the figures. The `width` is in inches."""

    titles: bool
    width: float
    dpi: int
    colour: bool


class About(NamedTuple):
    """A scenario's description, for figures, pages and tables."""

    name: str
    years: Sequence[int]
    made_of: str = ""  # its sources and timing, in words
    other_settings: str = ""  # all else that makes its networks, in words
    layers: Sequence[str] = ()
    treaties: str | None = None  # the source of its alliances, if they are real ones
    owners: Sequence[str] = ()  # who is to be credited
    first: Kind = WEAK  # the partition that readers see first
    narrowed: bool = False  # to some states, or to a mean over some years
    invented: bool = False
    panel: bool = False
    coded: bool = True  # its nodes are states, known by CoW's codes
    own_sources: bool = False  # the user has put a table of their own in place of a source

    @property
    def real(self) -> bool:
        """Whether its nodes are the real states."""
        return self.coded and not self.invented

    @property
    def settings(self) -> str:
        return "; ".join(filter(None, [self.made_of, self.other_settings]))

    @property
    def description(self) -> str:
        """Its name, with every setting that makes its networks."""
        return f"{self.name} ({self.settings})" if self.settings else self.name

    @property
    def credit(self) -> str:
        if not self.name:
            return ""
        if self.invented:
            return f"{INVENTED} In it, {self.other_settings}." if self.other_settings else INVENTED
        if self.panel:
            names = " State names: CoW's list." if self.coded else ""
            settings = f" ({self.other_settings})" if self.other_settings else ""
            return f"Scenario {self.name}{settings}. {data_credit([self])}{names}"
        return f"Scenario {self.description}. {data_credit([self])}"


class AboutGrid(NamedTuple):
    """The description of the grid of variants. `about` is its scenario's, with the grid's years and owners."""

    about: About
    variants: int
    repeats: int
    varied: Sequence[str]
    gammas: Sequence[float]

    @property
    def in_words(self) -> str:
        gammas = f"γ = {listing([label(gamma) for gamma in self.gammas])}"
        varied = f"which differ in {listing(self.varied).replace('_', ' ')}, " if self.varied else ""
        noun = "variant" if self.variants == 1 else "variants"
        repeats = f" {self.repeats} more only repeat these, and are not counted." if self.repeats else ""
        return f"{self.variants} {noun} of the scenario {self.about.name}, {varied}at {gammas}.{repeats}"


def data_credit(abouts: Sequence[About]) -> str:
    """Write the sentence that credits the data of these scenarios."""
    if abouts[0].invented:
        return INVENTED
    owners = dict.fromkeys(owner for about in abouts for owner in about.owners)
    own = ", with the user's own tables" if any(about.own_sources for about in abouts) else ""
    return f"Data: {listing(list(owners))}{own}." if owners else ""

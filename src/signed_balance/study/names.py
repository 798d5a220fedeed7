"""How values appear in file names and on figures."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

INVENTED = "Invented data: the demo world, not the Correlates of War."
SHARE_CAVEAT = "A share depends on the grid of variants that was chosen, and is no probability."
NO_CAUSE = "These are counts of ties that depend on each other, and no test of a cause."
PEAK = "peak"  # in place of a year: the most imbalanced one
NULLS = {"null_model": "shuffle", "null_degrees": "degrees"}  # each table's model

_NAMED_STATES = 6  # of a scenario's `states`, in a caption
_MARKDOWN = str.maketrans({mark: f"\\{mark}" for mark in "\\|*_[]`"} | {"<": "&lt;", "&": "&amp;"})

About = Mapping[str, Any]  # ScenarioPlan.about


def label(value: float) -> str:
    """One spelling for each number, so that 0, 0.0 and "0" name one file."""
    return repr(float(value)).removesuffix(".0")


def listing(words: Sequence[object]) -> str:
    """As in "a, b and c"."""
    if len(words) < 2:
        return "".join(map(str, words))
    return f"{', '.join(map(str, words[:-1]))} and {words[-1]}"


def year_ranges(years: Sequence[int]) -> str:
    """As in "1914–1918, 1939"."""
    runs: list[list[int]] = []
    for year in years:
        if runs and runs[-1][-1] == year - 1:
            runs[-1].append(year)
        else:
            runs.append([year])
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


def gaps_in_words(years: Sequence[int]) -> str:
    """For what compares each year with the one before it. Nothing if the years have no gap."""
    gaps = [(a, b) for a, b in pairwise(years) if b - a > 1]
    return (
        "each year is compared with the last before it that the data have, as {1} is with {0}".format(*gaps[0])
        if gaps
        else ""
    )


def as_markdown(text: str) -> str:
    """So that a user's words stay words."""
    return text.translate(_MARKDOWN)


def narrowing(states: Sequence[str] | None, window: int) -> list[str]:
    """What a scenario's `states` and `window` do to its networks."""
    said = []
    if states:
        more = [f"{len(states) - _NAMED_STATES} more"] if len(states) > _NAMED_STATES + 1 else []
        said.append(f"ties count only among {listing([*states[:_NAMED_STATES], *more] if more else states)}")
    if window > 1:
        said.append(f"each tie is a mean over the last {window} years")
    return said


def describe(about: About) -> str:
    """The scenario with every setting that makes its networks."""
    settings = "; ".join(filter(None, [about["made_of"], about["other_settings"]]))
    return f"{about['name']} ({settings})"


def grid_in_words(about: About) -> str:
    """`about` is that of a RobustnessPlan."""
    gammas = f"γ = {listing([label(gamma) for gamma in about['gammas']])}"
    varied = f"in {listing(about['varied'])}, " if about["varied"] else ""
    noun = "variant" if about["variants"] == 1 else "variants"
    repeats = f" {about['repeats']} more only repeat these, and are not counted." if about["repeats"] else ""
    return f"{about['variants']} {noun} of {about['name']}, {varied}at {gammas}.{repeats}"


def data_credit(abouts: Sequence[About]) -> str:
    if abouts[0]["invented"]:
        return INVENTED
    owners = dict.fromkeys(owner for about in abouts for owner in about["owners"])
    own = ", with the user's own tables" if any(about["own"] for about in abouts) else ""
    return f"Data: {listing(list(owners))}{own}."


def credit(about: About) -> str:
    if about["invented"]:
        return f"{INVENTED} Its {about['other_settings']}." if about["other_settings"] else INVENTED
    if about["panel"]:
        names = " State names: CoW's list." if about["coded"] else ""
        settings = f" ({about['other_settings']})" if about["other_settings"] else ""
        return f"Scenario {about['name']}{settings}. {data_credit([about])}{names}"
    return f"Scenario {describe(about)}. {data_credit([about])}"

"""Formatting of values for file names, messages and figures, and the caveats that captions share."""

from collections.abc import Sequence
from itertools import pairwise

INVENTED = "Invented data: the demo world, not the Correlates of War."
SHARE_CAVEAT = "A share depends on the grid of variants that was chosen, and is no probability."
NO_CAUSE = "These are counts of ties that depend on each other, and no test of a cause."
CAUSE_CAVEAT = "A cause is the change of ties that weighs most for a move, which need not have failed without it."
UNEXPLAINED = "The movers' own ties do not explain it."
PEAK = "peak"  # in place of a year: the most imbalanced one
NULLS = {"null_model": "shuffle", "null_degrees": "degrees"}  # each table's model

_MARKDOWN = str.maketrans({mark: f"\\{mark}" for mark in "\\|*_[]`"} | {"<": "&lt;", "&": "&amp;"})


def label(value: float) -> str:
    """Format a number in one canonical way, so that 0, 0.0 and "0" name one file."""
    return repr(float(value)).removesuffix(".0")


def listing(words: Sequence[object]) -> str:
    """Join words as in "a, b and c"."""
    if len(words) < 2:
        return "".join(map(str, words))
    return f"{', '.join(map(str, words[:-1]))} and {words[-1]}"


def year_ranges(years: Sequence[int]) -> str:
    """Format years as ranges, as in "1914–1918, 1939"."""
    runs: list[list[int]] = []
    for year in years:
        if runs and runs[-1][-1] == year - 1:
            runs[-1].append(year)
        else:
            runs.append([year])
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


def gaps_in_words(years: Sequence[int]) -> str:
    """Explain how consecutive years are compared across a gap, or return "" if the years have none."""
    gaps = [(a, b) for a, b in pairwise(years) if b - a > 1]
    return (
        "each year is compared with the last before it that the data have, as {1} is with {0}".format(*gaps[0])
        if gaps
        else ""
    )


def as_markdown(text: str) -> str:
    """Escape text for Markdown."""
    return text.translate(_MARKDOWN)

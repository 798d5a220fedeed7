"""The headline numbers as LaTeX macros."""

import re
from collections.abc import Mapping
from typing import Any

from signed_balance.files.write import write_file
from signed_balance.study.names import credit, label
from signed_balance.study.store import read_table

_DIGITS = ["Zero", "One", "Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine"]


def _letters(name: str) -> str:
    """A macro's name may hold letters only: my_run2 becomes MyRunTwo."""
    return "".join(_DIGITS[int(p)] if p.isdigit() else p[0].upper() + p[1:] for p in re.findall(r"\d|[A-Za-z]+", name))


def macros(
    timelines: list[str], gammas: list[str], claims: str, tex: str, abouts: list[Mapping[str, Any]], years: list[int]
) -> None:
    lines = [
        "% Written by signed-balance. Use as \\input{macros}, then \\sbPaperPeakStrong or \\sbValue{paper/1944/strong}."
    ]
    lines.append(
        r"\newcommand{\sbValue}[1]{\ifcsname sb:#1\endcsname\csname sb:#1\endcsname\else\errmessage{No value #1}\fi}"
    )
    taken: set[str] = set()

    def define(name: str, value: object) -> None:
        while name in taken:  # my_run and my-run
            name += "X"
        taken.add(name)
        lines.append(rf"\newcommand{{\sb{name}}}{{{value}}}")

    for about, timeline, gamma in zip(abouts, timelines, gammas, strict=True):
        frame = read_table(timeline).set_index("year")
        peak = frame["exact_strong"].idxmax()
        lines.append(f"% {credit(about)}")
        headline = {
            "FirstYear": frame.index[0],
            "LastYear": frame.index[-1],
            "Years": len(frame),
            "YearsProved": frame["proved"].sum(),
            "YearsBalanced": (frame["exact_strong"] == 0).sum(),
            "PeakYear": peak,
            "PeakStrong": f"{frame['exact_strong'][peak]:.3f}",
            "PeakWeak": f"{frame['exact_weak'][peak]:.3f}",
        }
        for name, value in headline.items():
            define(_letters(about["name"]) + name, value)
        values = {f"{y}/{b}": frame[f"exact_{b}"][y] for y in years if y in frame.index for b in ("strong", "weak")}
        values |= {f"{r.year}/Q/{label(r.gamma)}": r.quality for r in read_table(gamma).itertuples() if r.year in years}
        lines += [
            rf"\expandafter\def\csname sb:{about['name']}/{key}\endcsname{{{x:.3f}}}" for key, x in values.items()
        ]
    verdicts = read_table(claims)["verdict"]
    define("ClaimsTested", (verdicts != "not tested").sum())
    define("ClaimsHolding", (verdicts == "holds").sum())
    define("ClaimsHoldingWithCoupling", (verdicts == "holds with coupling").sum())
    write_file(tex, "\n".join(lines) + "\n")

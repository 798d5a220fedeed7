"""The headline numbers as LaTeX macros, and the table of scenarios beside them."""

import re

from signed_balance.files.write import write_file
from signed_balance.publish.latex import table_of_scenarios
from signed_balance.publish.summary import Summary, summarise
from signed_balance.study.formatting import label
from signed_balance.study.results import Results
from signed_balance.study.settings import About

_DIGITS = ["Zero", "One", "Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine"]


def _letters(name: str) -> str:
    """Spell a name in letters only, as a macro needs: my_run2 becomes MyRunTwo."""
    return "".join(_DIGITS[int(p)] if p.isdigit() else p[0].upper() + p[1:] for p in re.findall(r"\d|[A-Za-z]+", name))


def _of_summary(one: Summary) -> dict[str, str]:
    """Format a summary's numbers, by the names of their macros.

    A number that the run lacks gets no macro, so that a paper which uses it fails.
    """
    plain = {"Added": one.added, "Removed": one.removed, "Realigned": one.realigned, "NextDisputes": one.next_disputes}
    counts = {"MeanTies": one.mean_ties, "CampsHeld": one.camps_held, "CampsTested": one.camps_tested}
    shares = {
        "FrustratedPercent": one.frustrated_share,
        "PairsMovedPercent": one.pairs_moved,
        "FrustratedFriendshipsBrokenPercent": one.frustrated_friendships_broken,
        "OtherFriendshipsBrokenPercent": one.other_friendships_broken,
    }
    return (
        {name: f"{value:.3f}" for name, value in plain.items() if value is not None}
        | {name: f"{value:.0f}" for name, value in counts.items() if value is not None}
        | {name: f"{100 * value:.1f}" for name, value in shares.items() if value is not None}
    )


def macros(results: Results, tex: str, table: str, abouts: list[About], years: list[int]) -> None:
    """Write macros.tex and scenarios.tex."""
    each = results.by_scenario("tables")
    summed = [summarise(each[about.name], about) for about in abouts]
    write_file(table, table_of_scenarios(summed))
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

    for about in abouts:
        frame, gamma = each[about.name].timeline.set_index("year"), each[about.name].table("gamma")
        peak = frame["exact_strong"].idxmax()
        lines.append(f"% {about.credit}")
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
            define(_letters(about.name) + name, value)
        values = {f"{y}/{b}": frame[f"exact_{b}"][y] for y in years if y in frame.index for b in ("strong", "weak")}
        values |= {f"{r.year}/Q/{label(r.gamma)}": r.quality for r in gamma.itertuples() if r.year in years}
        lines += [rf"\expandafter\def\csname sb:{about.name}/{key}\endcsname{{{x:.3f}}}" for key, x in values.items()]
    verdicts = results.table("claims")["verdict"]
    define("ClaimsTested", (verdicts != "not tested").sum())
    define("ClaimsHolding", (verdicts == "holds").sum())
    define("ClaimsHoldingWithCoupling", (verdicts == "holds with coupling").sum())
    for one in summed:
        for name, value in _of_summary(one).items():
            define(_letters(one.about.name) + name, value)
    write_file(tex, "\n".join(lines) + "\n")

"""scenarios.tex: a table with a row for each scenario. It needs no package, and fits the text of an article."""

import unicodedata
from collections.abc import Sequence

from signed_balance.publish.summary import Summary
from signed_balance.study.formatting import label
from signed_balance.study.settings import About, data_credit

_SPECIAL = {mark: f"\\{mark}" for mark in "#$%&_{}"} | {mark: f"${mark}$" for mark in "<>|"}
_SPECIAL |= {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
_SPECIAL |= {"–": "--", "−": "$-$", "γ": r"$\gamma$", "×": r"$\times$"}
_ACCENTS = set("\u0300\u0301\u0302\u0303\u0308\u030a\u030c\u0327")  # those that LaTeX's first fonts can set
_HEADINGS = [
    ("Scenario", "and sources"), ("Years", ""), ("Mean", "ties"), ("Weight", "frustrated"), ("Years", "proved"),
    ("Camps", "that hold"), ("Next year's", "disputes"),
]  # fmt: skip
_NOTE = (
    "The weight frustrated is the mean yearly share under weak balance. A year is proved if both its strong and its "
    "weak optimum are. The last two columns are of the weak optimum, or of the γ that is given: the years of the sets "
    "of camps that it bears out, and how well it foretells the sides of next year's disputes, from 0 to 1."
)


def table_of_scenarios(summaries: Sequence[Summary]) -> str:
    across = rf"\multicolumn{{{len(_HEADINGS)}}}{{@{{}}p{{\linewidth}}@{{}}}}"
    columns = "l" + "r" * (len(_HEADINGS) - 1)
    lines = [
        r"% Written by signed-balance. Use as \input{scenarios}, within a table of your own or not.",
        rf"{{\small\noindent\begin{{tabular*}}{{\linewidth}}{{@{{\extracolsep{{\fill}}}}{columns}@{{}}}}",
        r"\hline",
        *(" & ".join(words) + r" \\" for words in zip(*_HEADINGS, strict=True)),
        r"\hline",
    ]
    for one in summaries:
        lines.append(" & ".join([rf"\textbf{{{as_latex(one.about.name)}}}", *map(as_latex, _cells(one))]) + r" \\")
        lines.append(rf"{across}{{\raggedright\footnotesize {as_latex(_sources(one.about))}}} \\[2pt]")
    note = as_latex(f"{_NOTE} {data_credit([one.about for one in summaries])}")
    return "\n".join([*lines, r"\hline", rf"{across}{{\footnotesize {note}}} \\", r"\end{tabular*}}", ""])


def _cells(one: Summary) -> list[str]:
    years = one.about.years
    return [
        f"{years[0]}–{years[-1]}",
        f"{one.mean_ties:,.0f}",
        f"{one.frustrated_share:.1%}",
        f"{one.years_proved} of {len(years)}",
        f"{one.camps_held} of {one.camps_tested}" if one.camps_tested else "–",
        "–" if one.next_disputes is None else f"{one.next_disputes:.3f}".replace("-", "−"),
    ]


def _sources(about: About) -> str:
    gamma = f"γ = {label(about.first.gamma)}" if about.first.gamma else ""
    return "; ".join(filter(None, [about.settings, gamma]))


def as_latex(text: str) -> str:
    """Escape text for LaTeX. A letter that plain LaTeX cannot set is given by its number in Unicode."""

    def set_(letter: str) -> str:
        base, *marks = list(unicodedata.normalize("NFD", letter))
        plain = base.isascii() and base.isprintable() and _ACCENTS.issuperset(marks)
        return _SPECIAL.get(letter) or (letter if plain or letter in "ßøØæÆłŁ" else f"(U+{ord(letter):04X})")

    return "".join(map(set_, text))

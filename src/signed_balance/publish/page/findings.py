"""The main findings, in a few sentences that are computed from the results."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import pandas as pd

from signed_balance.result import SIGNIFICANT
from signed_balance.study.claims.evidence import CONSISTENT, COUPLED, FAILS, HOLDS, SOME, UNDECIDED
from signed_balance.study.kinds import WEAK, gamma_of
from signed_balance.study.names import label, listing

_VERDICTS = {
    HOLDS: "borne out by the yearly optima",
    SOME: "by another optimum that is as good",
    COUPLED: "only when the years are coupled",
    CONSISTENT: "consistent with our bounds",
    UNDECIDED: "undecided",
    FAILS: "not borne out",
}


class Results(NamedTuple):
    """One scenario's."""

    name: str
    timeline: pd.DataFrame
    nulls: Mapping[str, pd.DataFrame]
    camps: Sequence[Mapping[str, Any]]  # as `publish.camps.summary` gives them
    first: str = WEAK  # the kind of partition that it gives first


def findings(scenarios: Sequence[Results], claims: pd.DataFrame) -> list[str]:
    said = [_proofs(scenarios), _peaks(scenarios), _chance(scenarios), _camps(scenarios), _claims(claims)]
    return [sentence for sentence in said if sentence]


def _each(scenarios: Sequence[Results], facts: Sequence[str]) -> str:
    if len(scenarios) == 1:
        return facts[0]
    return listing([f"{fact} in {results.name}" for fact, results in zip(facts, scenarios, strict=True)])


def _proofs(scenarios: Sequence[Results]) -> str:
    years = pd.concat(results.timeline for results in scenarios)
    proved, tied = int(years["proved"].sum()), int(years["unique_weak"].isin([False]).sum())
    count = f"{'all' if proved == len(years) else f'{proved} of the'} {len(years)} yearly networks"
    ties = (
        f"In {tied} of them, another weak optimum goes against other ties than the one shown."
        if tied
        else "No other weak optimum was found that goes against other ties than the one shown."
    )
    return f"The strong and the weak optimum are proved for {count}. {ties}"


def _peaks(scenarios: Sequence[Results]) -> str:
    shares = [results.timeline.set_index("year")["frustrated_share_strong"] for results in scenarios]
    if not any(share.any() for share in shares):
        return "Every year is perfectly balanced: it splits into two camps with no tie against them."
    usual = max(share.median() for share in shares)
    worst = _each(scenarios, [f"{share.idxmax()} ({share.max():.1%})" if share.any() else "none" for share in shares])
    amount = f"at most {usual:.1%}" if len(scenarios) > 1 else f"{usual:.1%}"
    return f"In the median year, two camps leave {amount} of the weight of ties unexplained. The worst year is {worst}."


def _chance(scenarios: Sequence[Results]) -> str:
    if not scenarios[0].nulls:
        return ""
    shuffled, kept = (
        pd.concat(r.nulls[model] for r in scenarios).query("balance == 'strong'") for model in ("shuffle", "degrees")
    )
    rigid = int((kept["spread"] != "enough").sum())
    caveat = f" In {rigid} of the years, the latter vary too little to make a firm test." if rigid else ""
    return (
        f"{(shuffled['p'] <= SIGNIFICANT).sum()} of the {len(shuffled)} are closer to strong balance than shuffles of "
        f"their weights, and {(kept['p'] <= SIGNIFICANT).sum()} than random networks that keep who has how many "
        f"enemies.{caveat}"
    )


def _camps(scenarios: Sequence[Results]) -> str:
    counts = []
    for results in scenarios:
        if verdicts := [camps["kinds"][results.first] for camps in results.camps]:
            fails, years = (sum(verdict[key] for verdict in verdicts) for key in ("fails", "years"))
            own = "" if results.first == WEAK else f" (at its own γ of {label(gamma_of(results.first))})"
            counts.append(f"{fails} of {years} in {results.name}{own}")
    if not counts:
        return ""
    return (
        "Each set of camps in the config was tried in each of its years. These tests fail, in that no weak optimum "
        f"bears the set out: {listing(counts)}. The tables below say which."
    )


def _claims(claims: pd.DataFrame) -> str:
    count = claims["verdict"].value_counts()
    parts = [f"{count[verdict]} {words}" for verdict, words in _VERDICTS.items() if verdict in count]
    return f"The chapter’s claims: {listing(parts)}." if parts else ""

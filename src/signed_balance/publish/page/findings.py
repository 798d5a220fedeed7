"""The main findings, in a few plain sentences that are computed from the results."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import Any, NamedTuple, TypeVar

import pandas as pd

from signed_balance.publish.page.partitions import ALONE
from signed_balance.publish.summary import Summary
from signed_balance.result import SIGNIFICANT
from signed_balance.study.claims.evidence import CONSISTENT, COUPLED, FAILS, HOLDS, SOME, UNDECIDED
from signed_balance.study.formatting import label, listing

_VERDICTS = {
    SOME: "borne out by other blocs that are as good",
    COUPLED: "borne out only when all years are split at once",
    CONSISTENT: "consistent with our bounds",
    UNDECIDED: "undecided",
    FAILS: "not borne out",
}
_LEADING = 5  # states that findings are about, where there are no major powers

_Key = TypeVar("_Key", int, tuple[int, int])
Part = Mapping[str, Any]  # what `data.write` gives of a scenario


class Finding(NamedTuple):
    """A finding in words, with the `address` of the view that shows it."""

    words: str
    address: dict[str, object]


def main_findings(part: Part, summary: Summary, next_disputes: str) -> list[Finding]:
    """List the findings on the scenario that the page opens on, under the partition that it gives first."""
    found = [*_pairs(part), *_mover(part)]
    if summary.frustrated_friendships_broken is not None and summary.other_friendships_broken is not None:
        words = (
            f"Of {'friendships' if summary.about.panel else 'alliances'} that go against the best blocs of any "
            f"number, {summary.frustrated_friendships_broken:.1%} end or turn hostile by the next year, against "
            f"{summary.other_friendships_broken:.1%} of the others."
        )
        broken = [[1 - fate[3] / sum(fate[1:]) for fate in fates] for _, fates in part["fates"]]
        if any(len(shares) == 2 and shares[0] < shares[1] for shares in broken[1:]):
            words += " Some other kinds of tie go the other way."
        found.append(Finding(words, {"view": "changes", "scenario": part["name"]}))
    if next_disputes:
        found.append(Finding(next_disputes, {"view": "scenarios"}))
    return found


def _leading(part: Part, at: int) -> dict[int, int]:
    """Map a year's major powers to their blocs.

    In a scenario without any, take the states that are most often among those with the most weight of ties.
    """
    blocs = dict(zip(part["ranks"][at], part["partitions"][0]["years"][at]["blocs"], strict=True))
    if any(part["powers"]):
        return {state: bloc for state, bloc in blocs.items() if part["states"][state]["code"] in part["powers"][at]}
    foremost = Counter(state for ranked in part["ranks"] for state in ranked[:_LEADING]).most_common(_LEADING)
    return {state: blocs[state] for state, _ in foremost if state in blocs}


def _leaders(part: Part) -> str:
    return "major powers" if any(part["powers"]) else f"best-connected {part['noun']}s"


def _name(part: Part, state: int) -> str:
    """Return the name that a state had for longest."""
    names = part["states"][state]["names"]
    return str(
        Counter(next(name for last, name in names if year <= last) for year in part["years"]).most_common(1)[0][0]
    )


def _most(years: Mapping[_Key, list[int]]) -> list[_Key]:
    """Find all the keys that have the most years."""
    most = max(map(len, years.values()), default=0)
    return [key for key in sorted(years) if len(years[key]) == most]


def _pairs(part: Part) -> list[Finding]:
    """Name the two that were together in most years, and the two that were apart in most, with any that tie."""
    years: dict[bool, dict[tuple[int, int], list[int]]] = {True: {}, False: {}}
    for at, year in enumerate(part["years"]):
        blocs = _leading(part, at)
        for a, b in combinations(sorted(blocs), 2):
            years[blocs[a] == blocs[b] != ALONE].setdefault((a, b), []).append(year)
    who, found = _leaders(part), []
    rank = "were major powers with ties" if any(part["powers"]) else "had ties"
    named = None
    for together, how in ((True, "share a bloc"), (False, "are apart")):
        if own := years[together]:
            pair, *tied = _most(own)
            if pair == named:  # the first finding has said how often they are apart
                break
            named = pair
            count, both = len(own[pair]), len(own[pair]) + len(years[not together].get(pair, []))
            first, *others = (listing([_name(part, state) for state in one]) for one in (pair, *tied))
            most = " most often:" if len({*years[True], *years[False]}) > 1 else ""
            words = f"Of the {who}, {first} {how}{most} in {count} of the {both} years in which both {rank}."
            if others:
                words += f" {others[0] if len(others) == 1 else f'{len(others)} other pairs'} {how} as often."
            address = {
                "scenario": part["name"],
                "year": own[pair][count // 2],
                "state": part["states"][pair[0]]["code"],
            }
            found.append(Finding(words, address))
    return found


def _mover(part: Part) -> list[Finding]:
    """Name all the leading states that change bloc most often."""
    moved: dict[int, list[int]] = {}
    leading = {state for at in range(len(part["years"])) for state in _leading(part, at)}
    for at, (year, own) in enumerate(zip(part["years"], part["partitions"][0]["years"], strict=True)):
        for state in {part["ranks"][at][rank] for ranks, *_ in own["moves"] for rank in ranks} & leading:
            moved.setdefault(state, []).append(year)
    if not (states := _most(moved)):
        return []
    years = moved[states[0]]
    times = "once" if len(years) == 1 else f"{len(years)} times"
    verb, when = ("changes", f", and last in {years[-1]}") if len(states) == 1 else ("change", " each")
    names = listing([_name(part, state) for state in states])
    words = f"Of the {_leaders(part)}, {names} {verb} bloc most often, alone or with others: {times}{when}."
    return [Finding(words, {"scenario": part["name"], "year": years[-1], "state": part["states"][states[0]]["code"]})]


def best_on_next_disputes(parts: Sequence[Part]) -> str:
    """Say whose first blocs best foretell next year's disputes. Scores that print alike count as a tie."""

    def score(part: Part, gamma: float) -> float | None:
        (found,) = (row["next_disputes_score"] for row in part["gammas"] if row["gamma"] == gamma)
        return None if found is None else round(float(found), 2)

    def named(part: Part) -> str:
        gamma = part["partitions"][0]["gamma"]
        return f"“{part['name']}” at γ = {label(gamma)}" if gamma else f"“{part['name']}”"

    by_score: dict[float, list[Part]] = {}
    for part in parts:
        if (first := score(part, part["partitions"][0]["gamma"])) is not None:
            by_score.setdefault(first, []).append(part)
    if sum(map(len, by_score.values())) < 2:
        return ""
    (best, leaders), *others = sorted(by_score.items(), key=lambda entry: -entry[0])
    words = [
        f"The blocs of {listing(list(map(named, leaders)))} best foretell the sides in next year’s disputes. They "
        f"score {best:.2f} out of 1."
    ]
    words += [f"Those of {listing(list(map(named, own)))} come next, with {second:.2f}." for second, own in others[:1]]
    for part in leaders:
        if part["partitions"][0]["gamma"] and (weak := score(part, 0)) is not None:
            words.append(f"At γ = 0, “{part['name']}” scores {weak:.2f}.")
    return " ".join([*words, *(part["caveat"] for part in leaders)]).strip()


def against_chance(nulls: Mapping[str, pd.DataFrame]) -> str:
    """Say in how many years the networks are more balanced than under each null model."""
    if not nulls:
        return ""
    shuffled, kept = (nulls[model].query("balance == 'strong'") for model in ("shuffle", "degrees"))
    rigid = int((kept["spread"] != "enough").sum())
    caveat = f" In {rigid} years, the latter vary too little to make a firm test." if rigid else ""
    return (
        f"{(shuffled['p'] <= SIGNIFICANT).sum()} of that scenario’s {len(shuffled)} years are closer to two clean "
        f"blocs than networks with their weights shuffled, and {(kept['p'] <= SIGNIFICANT).sum()} than random "
        f"networks that keep who has how many enemies.{caveat}"
    )


def of_claims(claims: pd.DataFrame) -> tuple[str, str]:
    """Summarise the verdicts on the chapter's claims, as a heading and a sentence on those that do not simply hold."""

    def some(count: int) -> str:
        return f"{count} {'is' if count == 1 else 'are'}"

    count = Counter(claims["verdict"])
    tested = count[HOLDS] + sum(count[verdict] for verdict in _VERDICTS)
    heading = f"Of the chapter’s {tested} claims, {some(count[HOLDS])} borne out by each year’s best blocs"
    others = listing([f"{some(count[verdict])} {words}" for verdict, words in _VERDICTS.items() if count[verdict]])
    coupled = claims["holds_at_couplings"][claims["verdict"] == COUPLED].dropna()
    most = max(Counter(word for own in coupled for word in re.findall(r"[\d.e+-]+", own)).values(), default=0)
    caveat = f" No one coupling bears out more than {most} of those {len(coupled)}." if most < len(coupled) else ""
    return heading, f"Of its other claims, {others}.{caveat}" if others else ""

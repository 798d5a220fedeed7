"""The chapter's claims, and the test of each against the results. The thresholds are ours."""

from collections import Counter
from collections.abc import Callable
from functools import partial
from itertools import combinations
from typing import NamedTuple

from signed_balance.partition.canonical_optimum import optimum_of
from signed_balance.result import SIGNIFICANT
from signed_balance.study.claims.evidence import (
    CONSISTENT,
    FAILS,
    HOLDS,
    NOT_TESTED,
    SOME,
    UNDECIDED,
    ClaimedGrouping,
    Evidence,
    Finding,
    any_optimum,
    verdict,
)
from signed_balance.study.kinds import STRONG, WEAK, Kind
from signed_balance.study.table_io import Memberships

USA, CANADA, MEXICO, BRAZIL = map(str, (2, 20, 70, 140))
UK, BELGIUM, FRANCE, SPAIN, PORTUGAL, GERMANY, HUNGARY, ITALY = map(str, (200, 211, 220, 230, 235, 255, 310, 325))
YUGOSLAVIA, BULGARIA, ROMANIA, RUSSIA, UKRAINE, FINLAND = map(str, (345, 355, 360, 365, 369, 375))
SENEGAL, GHANA, CAMEROON, NIGERIA, GABON, DR_CONGO = map(str, (433, 452, 471, 475, 481, 490))
MOROCCO, ALGERIA, LIBYA, TURKEY, EGYPT, SAUDI_ARABIA = map(str, (600, 615, 620, 640, 651, 670))
KAZAKHSTAN, NEW_ZEALAND = map(str, (705, 920))

MIN_YEARS = 50  # for a claim about history at large
_NAMED = 4  # of the pairs that go against a claim; more would not fit in the table's cell


class Claim(NamedTuple):
    """One claim of the chapter, with its test.

    `year` is None for a claim about all years.
    """

    id: str
    year: int | None
    text: str
    chapter: str
    test: Callable[[Evidence], Finding]


def _triads(evidence: Evidence) -> Finding:
    row = evidence.timeline.loc[1944]
    ours = [int(x) for x in (row.ppp + row.ppn + row.pnn + row.nnn, row.ppn + row.nnn, row.nnn, row.ppn)]
    return Finding(" / ".join(map(str, ours)), verdict(ours == [1785, 411, 406, 5]))


def _ties(year: int, allied: list[tuple[str, str]], hostile: list[tuple[str, str]]) -> Callable[[Evidence], Finding]:
    def test(evidence: Evidence) -> Finding:
        signs = [(pair, 1) for pair in allied] + [(pair, -1) for pair in hostile]
        wrong = [pair for pair, sign in signs if evidence.weight(year, *pair) * sign <= 0]
        named = ", ".join("–".join(evidence.states.called(code, year) for code in pair) for pair in wrong[:_NAMED])
        ours = f"{len(signs) - len(wrong)} of {len(signs)} ties" + (f"; not {named}" if wrong else "")
        return Finding(f"{ours} …" if len(wrong) > _NAMED else ours, verdict(not wrong))

    return test


def _imbalance_1944(balance: Kind, printed: float, digits: int) -> Callable[[Evidence], Finding]:
    def test(evidence: Evidence) -> Finding:
        value, bound = evidence.timeline.loc[1944, [f"exact_{balance}", f"exact_{balance}_lower"]]
        proved = evidence.timeline.loc[1944, f"proved_{balance}"]
        ours = f"{value:.3f}, " + ("proved optimal" if proved else f"and at least {bound:.3f}")
        couplings = evidence.couplings(
            1944, [balance], lambda own: round(evidence.imbalance(1944, own), digits) == printed
        )
        return Finding(ours, verdict(round(value, digits) == printed, proved), couplings=couplings)

    return test


def _irsa(evidence: Evidence) -> Finding:
    row = evidence.timeline.loc[1944]
    ours = f"{row.irsa_upper:.3f}; the chapter's figure is a heuristic's upper bound, so ours may be lower"
    return Finding(ours, CONSISTENT if 43.85 <= row.irsa_upper <= 47.45 else FAILS)


def _weak_above_strong(evidence: Evidence) -> Finding:
    def holds(weak: Memberships, strong: Memberships) -> bool:
        return evidence.imbalance(1939, weak) > evidence.imbalance(1939, strong) + 1e-9

    row = evidence.timeline.loc[1939]
    ours = f"weak {row.exact_weak:.3f}, strong {row.exact_strong:.3f}"
    couplings = evidence.couplings(1939, [WEAK, STRONG], holds)
    return Finding(ours, verdict(row.exact_weak > row.exact_strong, row.proved), couplings=couplings)


def _grouping_test(year: int, gamma: float, grouping: ClaimedGrouping) -> Callable[[Evidence], Finding]:
    def test(evidence: Evidence) -> Finding:
        graph, short = evidence.networks[year], partial(evidence.states.called, year=year)
        start = None if gamma else evidence.weak[year]
        best = optimum_of(graph, gamma=gamma, start=start, seed=evidence.seed, budget=evidence.limits.budget())
        faults = grouping.faults(best.membership)
        said = [
            f"{short(b)} is {'apart from' if together else 'with'} {short(a)}" for a, b, together in faults[:_NAMED]
        ]
        largest = max(Counter(best.labels.tolist()).values(), default=0)
        ours = "; ".join(said) or "every state named is placed as claimed"
        ours += f" (the largest cluster has {largest} of {graph.n} states"
        ours += f"; Q = {best.score:.3f})" if gamma else ")"
        couplings = evidence.couplings(year, [Kind(gamma)], lambda own: not grouping.faults(own[year]))
        if not faults:
            return Finding(ours, verdict(True, best.proved), "yes" if best.proved else "", couplings)
        answer, why = any_optimum(graph, gamma, grouping, evidence.seed, evidence.limits)
        return Finding(ours, {"yes": SOME, "no": FAILS}.get(answer, UNDECIDED), f"{answer}: {why}", couplings)

    return test


def _no_trend(evidence: Evidence) -> Finding:
    """Test for a trend towards balance.

    The claim of no trend fails if either imbalance falls with the year, by Kendall's τ at the 5% level.
    """
    from scipy.stats import kendalltau

    frame, falls, said = evidence.timeline[evidence.timeline["total_weight"] > 0], False, []
    for balance in ("strong", "weak"):
        value = frame[f"exact_{balance}"]
        if value.nunique() < 2:
            said.append(f"{balance}: constant")
            continue
        raw, share = (kendalltau(frame.index, series) for series in (value, value / frame["total_weight"]))
        falls |= bool(raw.statistic < 0 and raw.pvalue < 0.05)
        said.append(f"{balance} {raw.statistic:+.2f} ({share.statistic:+.2f} as a share of all weight)")
    return Finding(f"Kendall's τ with the year: {', '.join(said)}", verdict(not falls, frame["proved"].all()))


def _strong_near_weak(evidence: Evidence) -> Finding:
    """Test whether in most years strong and weak imbalance differ by at most one tie of full strength."""
    gap = evidence.timeline["exact_strong"] - evidence.timeline["exact_weak"]
    near = int((gap <= 1 + 1e-9).sum())
    ours = f"within 1 in {near} of {len(gap)} years, and equal in {int((gap <= 1e-9).sum())}"
    return Finding(ours, verdict(2 * near > len(gap), evidence.timeline["proved"].all()))


def _beats_chance(model: str) -> Callable[[Evidence], Finding]:
    """Make the test of the networks against one null model.

    It holds if p ≤ 0.05 in most years, for both balances. It fails if, for either, most years have enough spread and a
    higher p.
    """

    def test(evidence: Evidence) -> Finding:
        null = evidence.nulls.get(model)
        if null is None or (1 + null["shuffles"].min()) * SIGNIFICANT < 1 or null["z"].isna().all():
            return Finding("needs at least 19 random networks a year, with some spread", NOT_TESTED)
        said, holds, fails = [], True, False
        for balance, rows in null.groupby("balance"):
            beats, enough = rows["p"] <= SIGNIFICANT, rows["spread"] == "enough"
            holds &= 2 * beats.sum() > len(rows)
            fails |= 2 * (enough & ~beats).sum() > len(rows)
            said.append(
                f"{balance}: p ≤ {SIGNIFICANT} in {beats.sum()} of {len(rows)} years, and in {(beats & enough).sum()} "
                f"of the {enough.sum()} whose random networks vary enough"
            )
        return Finding("; ".join(said), HOLDS if holds else FAILS if fails else UNDECIDED)

    return test


_NINE = [FRANCE, GERMANY, ITALY, HUNGARY, BULGARIA, ROMANIA, RUSSIA, FINLAND, NEW_ZEALAND]
_SIX = [
    [USA, CANADA, MEXICO, BRAZIL],
    [UK, FRANCE, GERMANY],
    [RUSSIA, UKRAINE, KAZAKHSTAN],
    [EGYPT, SAUDI_ARABIA, MOROCCO],
    [NIGERIA, GHANA, SENEGAL],
    [DR_CONGO, CAMEROON, GABON],
]

CLAIMS = [
    Claim(
        "triads_1944",
        1944,
        "Triads: all / strongly unbalanced / all negative / weakly unbalanced",
        "1785 / 411 / 406 / 5",
        _triads,
    ),
    Claim(
        "nine_enemies_1944",
        1944,
        "France, Germany, Italy, Hungary, Bulgaria, Romania, Russia, Finland and New Zealand are all in conflict",
        "36 of 36 ties",
        _ties(1944, [], list(combinations(_NINE, 2))),
    ),
    Claim("strong_1944", 1944, "Strong imbalance", "43.9", _imbalance_1944(STRONG, 43.9, digits=1)),
    Claim("irsa_1944", 1944, "IRSA's upper bound", "47.4", _irsa),
    Claim("weak_1944", 1944, "Weak imbalance", "3.14", _imbalance_1944(WEAK, 3.14, digits=2)),
    Claim(
        "ties_1939",
        1939,
        "Russia is allied with Germany and Italy, against the UK, France and Belgium; Hungary–Turkey and "
        "Spain–Portugal are allied; the UK and the USA are in conflict",
        "8 of 8 ties",
        _ties(
            1939,
            [(RUSSIA, GERMANY), (RUSSIA, ITALY), (HUNGARY, TURKEY), (SPAIN, PORTUGAL)],
            [(RUSSIA, UK), (RUSSIA, FRANCE), (RUSSIA, BELGIUM), (UK, USA)],
        ),
    ),
    Claim(
        "weak_above_strong_1939", 1939, "Weak imbalance is above strong", "weak higher than strong", _weak_above_strong
    ),
    Claim(
        "yugoslavia_1962",
        1962,
        "Yugoslavia is with the West (the USA)",
        "Yugoslavia in the West's cluster",
        _grouping_test(1962, 0, ClaimedGrouping([[USA, YUGOSLAVIA]])),
    ),
    Claim(
        "arab_world_1962",
        1962,
        "Much of the Arab world (Egypt, Morocco, Libya) is with the West, and Algeria is not",
        "the three in the West's cluster, Algeria outside",
        _grouping_test(1962, 0, ClaimedGrouping([[USA, EGYPT, MOROCCO, LIBYA]], (ALGERIA,))),
    ),
    Claim(
        "arab_world_only_1962",
        1962,
        "The first half alone: Egypt, Morocco and Libya are with the West",
        "the three in the West's cluster",
        _grouping_test(1962, 0, ClaimedGrouping([[USA, EGYPT, MOROCCO, LIBYA]])),
    ),
    Claim(
        "africa_apart_2010",
        2010,
        "At γ = 0 there is one large cluster (the USA, the UK, Russia), with Africa (Nigeria, DR Congo) apart",
        "one large cluster, Africa outside",
        _grouping_test(2010, 0, ClaimedGrouping([[USA, UK, RUSSIA]], (NIGERIA, DR_CONGO))),
    ),
    Claim(
        "six_blocs_2010",
        2010,
        "At γ = 0.1 the Americas, Europe, the former USSR, the Arab states, West Africa and Central Africa are blocs",
        "six separate blocs",
        _grouping_test(2010, 0.1, ClaimedGrouping(_SIX)),
    ),
    Claim("no_trend", None, "There is no trend towards balance", "no convergence", _no_trend),
    Claim("strong_near_weak", None, "Strong imbalance is usually close to weak", "in most years", _strong_near_weak),
    Claim(
        "closer_than_chance",
        None,
        "The networks are much closer to balance than chance, if chance is a shuffle of the weights",
        "said of real networks in general, and not tested",
        _beats_chance("shuffle"),
    ),
    Claim(
        "closer_than_degrees",
        None,
        "The same, if chance keeps each state's number of enemies",
        "said of real networks in general, and not tested",
        _beats_chance("degrees"),
    ),
]

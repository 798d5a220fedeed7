"""gamma_summary.csv: what the blocs are like at each γ, and how well they do in the tests."""

from collections import Counter
from collections.abc import Iterable
from itertools import pairwise
from operator import sub
from statistics import fmean

from signed_balance.measures.comparison import agreement
from signed_balance.measures.moves import pairs_moved
from signed_balance.study.camps import camp_sets, mean_shares
from signed_balance.study.results import Results, of_kind
from signed_balance.study.settings import About
from signed_balance.study.table_io import write_records


def tabulate(results: Results, table: str, about: About) -> None:
    """Write gamma_summary.csv, with a row for each γ."""
    first, sets, records = results.reported(about.first, about.years), camp_sets(results), []
    for kind in (kind for kind in results.kinds if not kind.strong):
        blocs = results.reported(kind, about.years)
        sizes = [list(Counter(own.values()).values()) for own in blocs.values()]
        tests = [(camps, blocs[year]) for camps in sets for year in camps.years if camps.sides_among(blocs[year])]
        foretold = of_kind(results.table("next_disputes"), kind) if results.has("next_disputes") else []
        records.append(
            {
                "gamma": kind.gamma,
                "years_proved": sum(score.proved for score in results.scores(kind).values()),
                "blocs": _mean(sum(size > 1 for size in own) for own in sizes),
                "lone_states": _mean(own.count(1) for own in sizes),
                "pairs_moved": _mean(pairs_moved(*pair) for pair in pairwise(blocs.values())),
                "camps_held": sum(camps.borne_out(own) for camps, own in tests) if tests else None,
                "camps_tested": len(tests) or None,
                "camps_score": _mean(_mean(camps.score(blocs[year]) for year in camps.years) for camps in sets),
                "next_disputes_score": round(sub(*mean_shares(foretold)), 12) if len(foretold) else None,
                "ari": _mean(agreement(own, first[year], "adjusted_rand") for year, own in blocs.items() if own),
            }
        )
    write_records(table, records)


def _mean(values: Iterable[float | None]) -> float | None:
    """Average those that are known."""
    known = [value for value in values if value is not None]
    return round(fmean(known), 12) if known else None

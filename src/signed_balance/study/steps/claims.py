"""claims.csv and its readable twin."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from signed_balance.files.write import write_file
from signed_balance.study.claims.chapter import CLAIMS, MIN_YEARS, Claim
from signed_balance.study.claims.evidence import COUPLED, NOT_TESTED, Evidence, Finding
from signed_balance.study.kinds import WEAK, kind_in_row
from signed_balance.study.names import as_markdown, credit, label
from signed_balance.study.store import (
    memberships,
    read_networks,
    read_nulls,
    read_reported,
    read_states,
    read_table,
    read_timeline,
    write_records,
)


def judge(
    table: str,
    readable: str,
    about: Mapping[str, Any] | None,
    obstacle: str,
    seed: int,
    limits: Mapping[str, Any],
    states: str = "",
    edges: str = "",
    timeline: str = "",
    yearly: str = "",
    nulls: Sequence[str] = (),
    sweep: Sequence[str] = (),
) -> None:
    """`about` is None if the scenario of the claims did not run. An `obstacle` says why none can be tested."""
    evidence, tried = None, defaultdict[float, dict[str, Any]](dict)
    if about and not obstacle:
        years = [year for year in about["years"] if any(claim.year == year for claim in CLAIMS)]
        for frame in filter(len, map(read_table, sweep)):
            method, gamma, coupling = frame.loc[0, ["method", "gamma", "coupling"]]
            tried[float(coupling)][kind_in_row(method, gamma)] = memberships(frame, years)
        evidence = Evidence(
            timeline=read_timeline(timeline).set_index("year"),
            networks=read_networks(edges, years),
            weak=read_reported(WEAK, [yearly], years),
            sweep=tried,
            nulls=read_nulls(nulls),
            states=read_states(states),
            seed=seed,
            limits=limits,
        )
    records = []
    for claim in CLAIMS:
        reason = obstacle or (about and _obstacle(claim, about)) or ""
        found = Finding(reason, NOT_TESTED) if reason or evidence is None else claim.test(evidence)
        swept = found.couplings is not None
        records.append(
            {
                "id": claim.id,
                "year": claim.year,
                "claim": claim.text,
                "chapter": claim.chapter,
                "ours": found.ours,
                "verdict": found.fair_verdict,
                "any_optimum": found.any_optimum,
                "holds_at_couplings": ("; ".join(map(label, found.couplings or [])) or "none") if swept else "",
                "couplings_tried": "; ".join(map(label, tried)) if swept else "",
            }
        )
    write_records(table, records)
    write_file(readable, _markdown(records, about))


def _obstacle(claim: Claim, about: Mapping[str, Any]) -> str:
    years = about["years"]
    if claim.year is None:
        return f"needs at least {MIN_YEARS} years" if len(years) < MIN_YEARS else ""
    if about["invented"]:
        return "the data is invented"
    return "" if claim.year in years else f"the run leaves out {claim.year}"


def _markdown(records: list[dict[str, Any]], about: Mapping[str, Any] | None) -> str:
    columns = ["year", "claim", "chapter", "ours", "verdict", "any_optimum", "holds_at_couplings"]
    heads = ["Year", "Claim", "The chapter", "Ours", "Verdict", "True of any yearly optimum?", "Holds at couplings"]
    rows = [heads, ["---"] * len(columns)]
    rows += [[as_markdown(str(record[column] or "")) for column in columns] for record in records]
    lines = ["# The chapter's claims", "", *([as_markdown(credit(about)), ""] if about else [])]
    lines += [f"| {' | '.join(row)} |" for row in rows]
    if tried := max(record["couplings_tried"] for record in records):
        lines += [
            "",
            f"*Ours* is the yearly optimum. A claim *{COUPLED}* if it fails there, but a partition that is coupled "
            f"through time, as the chapter's were, bears it out. Couplings tried: {tried}. "
            "`temporal_scores.csv` says how near to proved each of those partitions is.",
        ]
    return "\n".join(lines) + "\n"

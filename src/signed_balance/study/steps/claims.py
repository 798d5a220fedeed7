"""claims.csv and claims.md."""

from collections import defaultdict
from typing import Any

from signed_balance.files.write import write_file
from signed_balance.study.claims.chapter import CLAIMS, MIN_YEARS, Claim
from signed_balance.study.claims.evidence import COUPLED, NOT_TESTED, Evidence, Finding
from signed_balance.study.formatting import as_markdown, label
from signed_balance.study.kinds import WEAK, Kind
from signed_balance.study.results import Results
from signed_balance.study.settings import About, Limits
from signed_balance.study.table_io import Memberships, write_records


def judge(
    results: Results, table: str, readable: str, about: About | None, obstacle: str, seed: int, limits: Limits
) -> None:
    """Test the chapter's claims, and write claims.csv and claims.md.

    `about` is None if the scenario of the claims did not run. An `obstacle` says why none can be tested.
    """
    evidence, tried = None, defaultdict[float, dict[Kind, Memberships]](dict)
    if about and not obstacle:
        years = [year for year in about.years if any(claim.year == year for claim in CLAIMS)]
        for kind, coupling in results.coupled_kinds:
            tried[coupling][kind] = results.coupled(kind, coupling, years)
        evidence = Evidence(
            timeline=results.timeline.set_index("year"),
            networks=results.networks(years),
            weak=results.reported(WEAK, years),
            sweep=tried,
            proved=[key for key, score in results.coupled_scores.items() if score["proved"]],
            nulls=results.nulls,
            states=results.states,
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
                "verdict": found.verdict_with_coupling,
                "any_optimum": found.any_optimum,
                "holds_at_couplings": ("; ".join(map(label, found.couplings or [])) or "none") if swept else "",
                "couplings_tried": "; ".join(map(label, tried)) if swept else "",
                "with_coupling": "; ".join(f"{label(at)}: {score}" for at, score in (found.couplings or {}).items()),
            }
        )
    write_records(table, records)
    write_file(readable, _markdown(records, about))


def _obstacle(claim: Claim, about: About) -> str:
    years = about.years
    if claim.year is None:
        return f"needs at least {MIN_YEARS} years" if len(years) < MIN_YEARS else ""
    if about.invented:
        return "the data is invented"
    return "" if claim.year in years else f"the run leaves out {claim.year}"


def _markdown(records: list[dict[str, Any]], about: About | None) -> str:
    columns = ["year", "claim", "chapter", "ours", "verdict", "any_optimum"]
    heads = ["Year", "Claim", "The chapter", "Ours", "Verdict", "True of any yearly optimum?", "Holds at couplings"]
    rows = [heads, ["---"] * len(heads)]
    for record in records:
        couplings = "with_coupling" if record["verdict"] == COUPLED else "holds_at_couplings"
        rows.append([as_markdown(str(record[column] or "")) for column in (*columns, couplings)])
    lines = ["# The chapter's claims", "", *([as_markdown(about.credit), ""] if about else [])]
    lines += [f"| {' | '.join(row)} |" for row in rows]
    if tried := max(record["couplings_tried"] for record in records):
        lines += [
            "",
            f"*Ours* is the yearly optimum. A claim *{COUPLED}* if it fails there, but a partition that is coupled "
            f"through time, as the chapter's were, bears it out. Couplings tried: {tried}. "
            "The last column then has its score in the claim's year, and says whether it is proved best over all "
            "the years. `temporal_scores.csv` has its bound.",
        ]
    return "\n".join(lines) + "\n"

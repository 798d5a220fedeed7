"""What a run that went well says at its end."""

from pathlib import Path

from signed_balance.pipeline.plan import Plan
from signed_balance.study.digest import compare


def closing_words(plan: Plan, rules: set[str], idle: bool) -> list[str]:
    """Where the results of these target rules are, and whether they are the recorded ones."""
    reproduced = list(compare(plan.real.digests())) if rules & {"all", "archive"} else []
    if idle:
        return [f"The results are in {plan.root}/", *reproduced]
    study = plan.demo if rules & {"demo", "demo_archive"} else plan.real
    notes = [f"Note: {note}" for note in study.notes() if rules & {"all", "demo"}]
    if rules & {"archive", "demo_archive"}:
        where = Path(study.path("logs/archive.log")).read_text(encoding="utf-8").splitlines()[0]
    elif rules & {"all", "demo"}:
        folders = ", ".join(f"{plan.root}/{name}/" for name in study.scenarios)
        where = f"Open {study.path('report.html')} in a browser.\nTables and figures are in {folders}"
    elif "chapter" in rules:
        where = f"The chapter's figures are in {Path(plan.chapter()[0]).parent}/"
    else:
        where = f"The results are in {plan.root}/"
    return [*notes, "", f"Done. {where}", *reproduced]

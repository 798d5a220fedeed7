"""What a run that went well says at its end."""

from collections.abc import Collection
from pathlib import Path

from signed_balance.files.write import write_file
from signed_balance.pipeline.plan.study import Plan, StudyPlan
from signed_balance.publish.archive.format import LATEST
from signed_balance.study.digest import compare
from signed_balance.study.names import listing
from signed_balance.study.outdated import OUTDATED, outdated_text
from signed_balance.study.records import outdated

_NAMED = 3  # outdated results on the console; the file has them all
_NO_MAPS = "There are no maps, as no scenario in `run` has coded states in any of figures.map_years."


def closing_words(plan: Plan, rules: set[str], idle: bool) -> list[str]:
    """Where the results of these target rules are, and whether they are the recorded ones."""
    reproduced = compare(plan.real.digests()) if rules & {"all", "archive"} else []
    if idle:
        return [f"The results are in {plan.root}/", *reproduced]
    places = []
    for study, whole, archive in ((plan.real, "all", "archive"), (plan.demo, "demo", "demo_archive")):
        if whole in rules:
            places.append(f"Open {study.path('report.html')} in a browser.")
            places.append(f"{study.path('INDEX.md')} lists the tables and figures.")
        if archive in rules:
            places.append(f"The archive is {study.path(Path(study.path(LATEST)).read_text(encoding='utf-8'))}")
    if "chapter" in rules:
        places.append(f"The chapter's figures are in {Path(plan.chapter[0]).parent}/")
    if "maps" in rules:
        folders = [own.path("figures/") for own in plan.real.scenarios.values() if own.maps()]
        places.append(f"The maps are in {', '.join(folders)}" if folders else _NO_MAPS)
    first, *others = places or [f"The results are in {plan.root}/"]
    return ["", f"Done. {first}", *others, *reproduced]


def mark_outdated(plan: Plan, studies: Collection[StudyPlan]) -> list[str]:
    """List in a file the results that no longer go with the rest of their folder, and return a warning about them.

    Snakemake renews only what a target asks for. So after a change of weights, `chapter` leaves the old tables beside
    its new figures. A file is listed if something that it was made from has changed since.
    """
    warnings = []
    for study in studies:
        folder = Path(study.folder)
        names = [
            name
            for name in outdated(folder)
            if study is plan.demo or not (folder / name).is_relative_to(plan.demo.folder)
        ]
        if not names:
            (folder / OUTDATED).unlink(missing_ok=True)
            continue
        write_file(folder / OUTDATED, outdated_text(names))
        shown = [*names[:_NAMED], f"{len(names) - _NAMED} more"] if len(names) > _NAMED else names
        warnings.append(
            f"Warning: {folder}/ also holds outdated results of an earlier run, which this one did not ask for: "
            f"{listing(shown)}. {folder / OUTDATED} lists them."
        )
    return warnings

"""A run's messages: where its results are, which are outdated, and what an archive will change and holds."""

import json
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path

from signed_balance.files.write import write_file
from signed_balance.pipeline.plan.study import Plan, StudyPlan
from signed_balance.publish.archive.format import LATEST
from signed_balance.publish.comparison.settings import changes
from signed_balance.study.digest import compare
from signed_balance.study.formatting import label, listing
from signed_balance.study.outdated import OUTDATED, outdated_text
from signed_balance.study.records import outdated

_NAMED = 3  # outdated results on the console; the file has them all
_NO_MAPS = "There are no maps, as no scenario in `run` has coded states in any of figures.map_years."


def closing_messages(plan: Plan, rules: set[str], idle: bool) -> list[str]:
    """Say where the results of these target rules are, and whether they are the recorded ones."""
    reproduced = compare(plan.real.digests()) if rules & {"all", "archive"} else []
    if idle:
        return [f"The results are in {plan.root}/", *reproduced]
    places = []
    for study, whole in ((plan.real, "all"), (plan.demo, "demo")):
        if whole in rules:
            places.append(f"Open {study.path('report.html')} in a browser.")
            places.append(f"{study.path('INDEX.md')} lists the tables and figures.")
    if "chapter" in rules:
        places.append(f"The chapter's figures are in {Path(plan.chapter[0]).parent}/")
    if "maps" in rules:
        folders = [own.path("figures/") for own in plan.real.scenarios.values() if own.maps()]
        places.append(f"The maps are in {', '.join(folders)}" if folders else _NO_MAPS)
    first, *others = places or [f"The results are in {plan.root}/"]
    return ["", f"Done. {first}", *others, *reproduced]


def _archived(plan: Plan, rules: set[str]) -> list[StudyPlan]:
    return [study for study, rule in ((plan.real, "archive"), (plan.demo, "demo_archive")) if rule in rules]


def changes_before_archiving(plan: Plan, rules: set[str]) -> list[str]:
    """Name each setting in which the results that are there differ from those that the archive will hold."""
    lines = []
    for study in _archived(plan, rules):
        with suppress(OSError, ValueError, KeyError):  # there are no results yet, or their record is damaged
            old = json.loads(Path(study.path("provenance.json")).read_bytes())["config"]
            if found := list(changes(old, plan.config.portable() | {"archive": old["archive"]}, "the results")):
                lines.append(
                    f"Note: the results in {study.folder}/ were made with other settings. They are made again with "
                    "the current ones, which the archive will hold. To archive the earlier ones, give their --config."
                )
                lines += [f"  {change}" for change in found]
    return lines


def archives_written(plan: Plan, rules: set[str]) -> list[str]:
    """Say where each archive is, and which scenarios and γ it holds."""
    lines = []
    for study in _archived(plan, rules):
        by_gammas: dict[str, list[str]] = {}
        for name, scenario in study.scenarios.items():
            by_gammas.setdefault(listing(list(map(label, scenario.gammas))), []).append(name)
        holds = "; ".join(f"{listing(names)} at γ = {gammas}" for gammas, names in by_gammas.items())
        file = study.path(Path(study.path(LATEST)).read_text(encoding="utf-8"))
        lines.append(f"The archive holds {holds}. It is {file}")
    return lines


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

# What the rules share. Each rule's `step` param names the function that it runs, under src/signed_balance/.
# The script calls that function with the rule's outputs and params by their names, and its inputs as `results`.

import re
from operator import attrgetter
from pathlib import Path

from signed_balance.errors import InputError
from signed_balance.pipeline.step_hashes import step, workflow_folder
from signed_balance.pipeline.launch import stop
from signed_balance.pipeline.plan.study import DEMO_SOURCES
from signed_balance.pipeline.release import release
from signed_balance.pipeline.wildcards import typed
from signed_balance.study.kinds import WEAK
from signed_balance.study.formatting import PEAK

ENVIRONMENT = str(workflow_folder() / "environment.yml")
USUAL_RESOURCES = {"mem_mb": 1000, "runtime": 60}
NUMBER = "[0-9.e+-]+"
# Priorities. What can fail on bad input comes first, then the chapter's figures, and then long jobs before short ones.
CHECK, CHAPTER, LONGEST, LONG = 4, 3, 2, 1

# Where the rules that run are. That need not be beside the installed package; but a remote module has no folder.
WORKFLOW_FOLDER = SNAKEFILE_FOLDER if Path(SNAKEFILE_FOLDER, "pyproject.toml").is_file() else str(workflow_folder())


wildcard_constraints:
    scenario="|".join(map(re.escape, plan.scenarios)),
    study="(demo/)?",  # the real study lies at the top of the results, and the demo in a folder
    key="[^/]+",
    kind=f"strong|weak|gamma{NUMBER}",
    gamma=NUMBER,
    coupling=NUMBER,
    null="null_model|null_degrees",
    choice=r"\d+",
    span=r"\d+-\d+",  # the first and the last year of a batch
    year=rf"\d+|{PEAK}",
    strong="(_strong)?",


def from_plan(path, *arguments):
    """An input or a param that the plan works out for each job, as in `from_plan("scenario.optima", "{kind}")`.

    The path starts at the `plan`, or at the job's `scenario`, `study`, `grid` or `choice`, whose classes are in
    src/signed_balance/pipeline/plan/. A method is called with the arguments, in which wildcards are filled in.
    """
    owner, _, attributes = path.partition(".")

    def provide(wildcards):
        values = {f"{{{name}}}": value for name, value in typed(wildcards).items()}
        given = [values.get(one, one.format(**wildcards)) if isinstance(one, str) else one for one in arguments]
        try:
            found = attrgetter(attributes)(owner_in_plan(owner, wildcards))
            return found(*given) if callable(found) else found
        except InputError as error:  # a file was asked for by name, and the config rules it out
            stop(error)

    return provide


def owner_in_plan(owner, wildcards):
    if owner == "plan":
        return plan
    if owner == "scenario":
        return plan.scenarios[wildcards.scenario]
    study = plan.demo if wildcards.study else plan.real
    if owner == "study":
        return study
    if study.robustness is None:  # a file of the grid may be asked for by name
        raise InputError("this run has no robustness results: set robustness, and have its scenario in run")
    return study.robustness if owner == "grid" else study.robustness.choices[int(wildcards.choice)]


def chapter_first(file, otherwise=0):
    """The priority of a job that writes this file of its scenario."""

    def priority(wildcards):
        is_needed = plan.scenarios[wildcards.scenario].path(file.format(**wildcards)) in plan.chapter
        return CHAPTER if is_needed else otherwise

    return priority


def figure(name, caption, folder="{scenario}/", category="{scenario}"):
    """The outputs of a rule that draws. `caption` names the text for Snakemake's own report."""
    stem, formats = f"<results>/{folder}figures/{name}", config["figures"]["formats"]
    pictures = {suffix: f"{stem}.{suffix}" for suffix in formats}
    shown = "png" if "png" in formats else formats[0]
    pictures[shown] = report(
        pictures[shown], caption=f"../report/{caption}.rst", category=category, labels={"figure": name}
    )
    return [*pictures.values(), f"{stem}.txt", f"<results>/{folder}work/previews/{name}.webp"]

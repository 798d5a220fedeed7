# What the rules share. Each rule's `step` param names the function that it runs, under src/signed_balance/.
# The script calls that function with the rule's inputs, outputs and params, by their names.

import re
from functools import cache
from pathlib import Path

from signed_balance.files.text import content_hash
from signed_balance.pipeline.code import step, workflow_folder
from signed_balance.pipeline.plan.study import DEMO_SOURCES, MID5_PARTICIPANTS
from signed_balance.pipeline.release import release
from signed_balance.study.kinds import STRONG, WEAK, kind_of
from signed_balance.study.names import PEAK

ENVIRONMENT = str(workflow_folder() / "environment.yml")
USUAL_RESOURCES = {"mem_mb": 1000, "runtime": 60}
LIMITS = plan.config.exact.limits
NUMBER = "[0-9.e+-]+"


wildcard_constraints:
    scenario="|".join(map(re.escape, plan.scenarios)),
    study="(demo/)?",  # the real study lies at the top of the results, and the demo in a folder
    key="[^/]+",
    kind=f"strong|weak|gamma{NUMBER}",
    gamma=NUMBER,
    coupling=NUMBER,
    null="null_model|null_degrees",
    choice=r"\d+",
    first=r"\d+",
    last=r"\d+",
    year=rf"\d+|{PEAK}",
    strong="(_strong)?",


def scenario_of(wildcards):
    return plan.scenarios[wildcards.scenario]


def study_of(wildcards):
    return plan.demo if wildcards.study else plan.real


def grid_of(wildcards):
    """The grid of variants. A file of it that is asked for by name may have none."""
    if study_of(wildcards).robustness is None:
        raise WorkflowError("this run has no robustness results: set robustness, and have its scenario in run")
    return study_of(wildcards).robustness


def grid_about_scenario(wildcards):
    """The grid if it varies this scenario, and else None."""
    grids = [study.robustness for study in (plan.real, plan.demo) if study.robustness]
    return next((grid for grid in grids if grid.scenario is scenario_of(wildcards)), None)


def figure(name, caption, folder="{scenario}/", category="{scenario}"):
    """The outputs of a rule that draws. `caption` names the text for Snakemake's own report."""
    stem, formats = f"<results>/{folder}figures/{name}", config["figures"]["formats"]
    pictures = {suffix: f"{stem}.{suffix}" for suffix in formats}
    shown = "png" if "png" in formats else formats[0]
    pictures[shown] = report(
        pictures[shown], caption=f"../report/{caption}.rst", category=category, labels={"figure": name}
    )
    return [*pictures.values(), f"{stem}.txt", f"<results>/{folder}work/previews/{name}.webp"]

from snakemake.utils import min_version

min_version("9.27")

from signed_balance.pipeline.code import step, workflow_folder
from signed_balance.pipeline.holders import RUN_VARIABLE
from signed_balance.pipeline.launch import Launch
from signed_balance.pipeline.plan import DEMO_SOURCES, RULE_PATTERNS
from signed_balance.pipeline.release import release

# Reads config.yaml under --config and --configfile, checks it, and works out which files it asks for.
launch = Launch(workflow, config)
plan, config = launch.plan, launch.config

LIMITS = plan.config.exact.limits

if not launch.is_module:

    envvars:
        RUN_VARIABLE,


pathvars:
    results=plan.root,


report: "workflow/report/workflow.rst"


wildcard_constraints:
    **RULE_PATTERNS,


# The first rule is the default. Marking it as such would also make it that of a workflow that loads this one.
rule all:
    input:
        plan.real.files(edge_level=True),
        plan.real.working(),


rule chapter:
    input:
        lambda w: plan.chapter(),


rule demo:
    input:
        plan.demo.files(edge_level=True),
        plan.demo.working(),


include: "workflow/rules/common.smk"
include: "workflow/rules/job.smk"
include: "workflow/rules/data.smk"
include: "workflow/rules/analysis.smk"
include: "workflow/rules/figures.smk"
include: "workflow/rules/publish.smk"


onstart:
    launch.on_start()


onsuccess:
    launch.on_success()

from snakemake.utils import min_version

min_version("9.27")

from signed_balance.pipeline.launch import Launch

# Reads config.yaml under --config and --configfile, checks it, and works out which files it asks for.
launch = Launch(workflow, config)
plan, config = launch.plan, launch.config
SNAKEFILE_FOLDER = str(workflow.current_basedir)

if not launch.is_module:

    envvars:
        *launch.variables,


pathvars:
    results=plan.root,


report: "workflow/report/workflow.rst"


include: "workflow/rules/common.smk"


# The first rule is the default. Marking it as such would also make it that of a workflow that loads this one.
rule all:
    input:
        plan.everything(),


rule chapter:
    input:
        from_plan("plan.chapter"),


rule maps:
    input:
        from_plan("plan.real.maps"),


rule demo:
    input:
        plan.demo.everything(),


include: "workflow/rules/setup.smk"
include: "workflow/rules/data.smk"
include: "workflow/rules/yearly.smk"
include: "workflow/rules/firmness.smk"
include: "workflow/rules/temporal.smk"
include: "workflow/rules/camps.smk"
include: "workflow/rules/changes.smk"
include: "workflow/rules/robustness.smk"
include: "workflow/rules/exports.smk"
include: "workflow/rules/figures.smk"
include: "workflow/rules/publish.smk"
include: "workflow/rules/archive.smk"


onstart:
    launch.on_start()


onsuccess:
    launch.on_success()

# From the sources and the user's tables to the yearly networks.


rule fetch:
    """Get one input file and check it. Snakemake owns only the parsed copy, never the download."""
    input:
        placed=from_plan("plan.placed", "{key}"),
    output:
        checked="<results>/work/inputs/{key}.json",
    log:
        "<results>/logs/fetch_{key}.log",
    priority: CHECK  # so that a missing file ends the run before any other work starts
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
        downloads=1,  # the default profile limits these
    params:
        step=step("study.steps.fetch.fetch"),
        data_dir=from_plan("plan.config.data_dir"),
        official_only=config["official_only"],
        own=from_plan("plan.is_own", "{key}"),
        content=from_plan("plan.local_copy_hashes", "{key}"),
    script:
        "../scripts/job.py"


rule invent:
    """Write the demo's world."""
    output:
        world=directory("<results>/demo/work/world"),
        checked=expand("<results>/demo/work/inputs/{key}.json", key=DEMO_SOURCES),
    log:
        "<results>/demo/logs/invent.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.invent.invent"),
        seed=config["seed"],
    script:
        "../scripts/job.py"


rule networks:
    """Add up every year's layers into a signed network."""
    input:
        tables=from_plan("scenario.sources"),
        own=from_plan("scenario.networks.own_files"),
    output:
        edges="<results>/{scenario}/edges.csv",
        ties="<results>/{scenario}/ties.csv",
        kinds="<results>/{scenario}/work/kinds.csv",
        states="<results>/{scenario}/work/states.json",
    log:
        "<results>/{scenario}/logs/networks.log",
    priority: chapter_first("edges.csv")
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=from_plan("scenario.networks.step"),
        recipe=from_plan("scenario.networks.recipe"),
        content=from_plan("scenario.networks.own_content"),
    script:
        "../scripts/job.py"

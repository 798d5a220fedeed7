# From the sources and the user's tables to the yearly networks.


rule fetch:
    """Get one input file and check it. Snakemake owns only the parsed copy, never the download."""
    input:
        placed=placed_copy,
    output:
        checked="<results>/work/inputs/{key}.json",
    log:
        "<results>/logs/fetch_{key}.log",
    priority: 2  # so that a missing file ends the run before any other work starts
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.fetch.fetch"),
        data_dir=data_folder,
        official_only=config["official_only"],
        own=is_own_table,
        content=content_of_placed_copy,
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
        tables=source_tables,
        own=own_files,
    output:
        edges="<results>/{scenario}/edges.csv",
        ties="<results>/{scenario}/ties.csv",
        kinds="<results>/{scenario}/work/kinds.csv",
        states="<results>/{scenario}/work/states.json",
    log:
        "<results>/{scenario}/logs/networks.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=networks_step,
        recipe=recipe,
        content=content_of_own_files,
    script:
        "../scripts/job.py"

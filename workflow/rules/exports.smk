# The results in the forms that other tools take.


rule frustrated:
    """The treaties and disputes behind the frustrated edges."""
    input:
        edges="<results>/{scenario}/edges.csv",
        partitions=from_plan("scenario.batches", "partitions"),
        states="<results>/{scenario}/work/states.json",
    output:
        table="<results>/{scenario}/frustrated.csv",
    log:
        "<results>/{scenario}/logs/frustrated.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.ties.frustrated_table"),
    script:
        "../scripts/job.py"


rule graphml:
    """One year's network for Gephi or igraph."""
    input:
        edges="<results>/{scenario}/edges.csv",
        partitions=from_plan("scenario.batches", "partitions"),
        states="<results>/{scenario}/work/states.json",
        timeline="<results>/{scenario}/timeline.csv",
    output:
        file="<results>/{scenario}/networks/network_{year}.graphml",
    log:
        "<results>/{scenario}/logs/graphml_{year}.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.ties.graphml"),
    script:
        "../scripts/job.py"


rule state_years:
    """A row for each state and year."""
    input:
        edges="<results>/{scenario}/edges.csv",
        states="<results>/{scenario}/work/states.json",
        partitions="<results>/{scenario}/partitions.csv",
        temporal=from_plan("scenario.if_any", "temporal"),
        margins=from_plan("scenario.if_any", "margins"),
        walks=from_plan("scenario.batches", "walks"),
    output:
        table="<results>/{scenario}/state_years.csv",
    log:
        "<results>/{scenario}/logs/state_years.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.state_years.tabulate"),
        years=from_plan("scenario.years"),
        invented=from_plan("scenario.invented"),
    script:
        "../scripts/job.py"


rule dyad_years:
    """A row for each pair of states and year."""
    input:
        state_years="<results>/{scenario}/state_years.csv",
    output:
        table="<results>/{scenario}/dyad_years.csv.gz",
    log:
        "<results>/{scenario}/logs/dyad_years.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.dyad_years.tabulate"),
    script:
        "../scripts/job.py"

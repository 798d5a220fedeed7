# Blocs that are coupled through time.


rule temporal:
    """All years together, for one kind of partition and one coupling."""
    input:
        edges="<results>/{scenario}/edges.csv",
        states="<results>/{scenario}/work/states.json",
        yearly=optima,
    output:
        blocs="<results>/{scenario}/work/temporal_{kind}_coupling{coupling}.csv",
        score="<results>/{scenario}/work/score_{kind}_coupling{coupling}.csv",
    log:
        "<results>/{scenario}/logs/temporal_{kind}_{coupling}.log",
    priority: 1  # long jobs start first
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=240 if config["exact"]["temporal"] else 60,
    params:
        step=step("study.steps.temporal.couple"),
        exact=config["exact"]["temporal"],
        years=all_years,
        seed=config["seed"],
        limits=LIMITS,
    script:
        "../scripts/job.py"


rule temporal_table:
    """Those at the config's couplings."""
    input:
        parts=temporal_partitions,
    output:
        table="<results>/{scenario}/temporal.csv",
    log:
        "<results>/{scenario}/logs/temporal_table.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.collect.concatenate"),
    script:
        "../scripts/job.py"


rule temporal_scores:
    """Their scores and bounds, with those of the claims' sweep."""
    input:
        parts=temporal_score_rows,
    output:
        table="<results>/{scenario}/temporal_scores.csv",
    log:
        "<results>/{scenario}/logs/temporal_scores.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.collect.concatenate"),
    script:
        "../scripts/job.py"

# Blocs that are coupled through time.


rule temporal:
    """All years together, for one kind of partition and one coupling."""
    input:
        edges="<results>/{scenario}/edges.csv",
        states="<results>/{scenario}/work/states.json",
        partitions=from_plan("scenario.optima", "{kind}"),
    output:
        blocs="<results>/{scenario}/work/temporal_{kind}_coupling{coupling}.csv",
        score="<results>/{scenario}/work/score_{kind}_coupling{coupling}.csv",
    log:
        "<results>/{scenario}/logs/temporal_{kind}_{coupling}.log",
    priority: LONG
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=240 if config["exact"]["temporal"] else 60,
    params:
        step=step("study.steps.temporal.couple"),
        exact=config["exact"]["temporal"],
        years=from_plan("scenario.years"),
        seed=config["seed"],
        limits=plan.config.exact.limits,
    script:
        "../scripts/job.py"

# The optima against the sides that the config names, and against those of next year's disputes.


rule camp_members:
    """Find the states that the config's camps name."""
    input:
        edges="<results>/{scenario}/edges.csv",
        states="<results>/{scenario}/work/states.json",
    output:
        members="<results>/{scenario}/work/camps.json",
    log:
        "<results>/{scenario}/logs/camp_members.log",
    priority: CHECK  # so that a misspelt name ends the run early
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.camps.identify"),
        camps=from_plan("scenario.camps"),
    script:
        "../scripts/job.py"


rule camp_costs:
    """What each set costs in each year, under one kind of partition."""
    input:
        unpack(from_plan("scenario.proved_optima", "{kind}")),
        edges="<results>/{scenario}/edges.csv",
        members="<results>/{scenario}/work/camps.json",
    output:
        table="<results>/{scenario}/work/camps_{kind}.csv",
    log:
        "<results>/{scenario}/logs/camp_costs_{kind}.log",
    priority: LONG
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.camps.measure"),
        seed=config["seed"],
        limits=plan.config.exact.limits,
    script:
        "../scripts/job.py"


rule camps_table:
    """Join the kinds."""
    input:
        camps=from_plan("scenario.camp_costs"),
        members="<results>/{scenario}/work/camps.json",
    output:
        table="<results>/{scenario}/camps.csv",
    log:
        "<results>/{scenario}/logs/camps_table.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.camps.tabulate"),
    script:
        "../scripts/job.py"


rule next_disputes:
    """Whether each year's blocs foretell the sides of the next year's disputes."""
    input:
        partitions="<results>/{scenario}/partitions.csv",
        participants=from_plan("scenario.participants_source"),
        states="<results>/{scenario}/work/states.json",
    output:
        table="<results>/{scenario}/next_disputes.csv",
    log:
        "<results>/{scenario}/logs/next_disputes.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.next_disputes.tabulate"),
        years=from_plan("scenario.years"),
    script:
        "../scripts/job.py"

# How firm the optima are: against moving a state, against another γ, and against chance.


rule margins:
    """Each state's margin in a batch of years, under one kind of partition."""
    input:
        unpack(from_plan("scenario.proved_optima", "{kind}", "{span}")),
        edges="<results>/{scenario}/edges.csv",
    output:
        table="<results>/{scenario}/work/margins_{kind}_{span}.csv",
    log:
        "<results>/{scenario}/logs/margins_{kind}_{span}.log",
    priority: chapter_first("work/margins_{kind}_{span}.csv", otherwise=LONG)
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.margins.measure"),
        years=from_plan("scenario.margin_years_in", "{span}"),
        seed=config["seed"],
        limits=plan.config.exact.limits,
    script:
        "../scripts/job.py"


rule resolution:
    """The best partitions of the map years at every γ."""
    input:
        edges="<results>/{scenario}/edges.csv",
        compiled=from_plan("scenario.shared", "compiled"),
    output:
        table="<results>/{scenario}/resolution.csv",
        partitions="<results>/{scenario}/work/resolution_partitions.csv",
    log:
        "<results>/{scenario}/logs/resolution.log",
    priority: LONGEST  # on a dense panel it is the longest job, and it cannot be cut into batches
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.resolution.profile"),
        years=from_plan("scenario.featured_years"),
        work_limit=config["exact"]["work_limit"],
        seed=config["seed"],
    script:
        "../scripts/job.py"


rule gamma_summary:
    """A row for each γ, over all the years."""
    input:
        partitions="<results>/{scenario}/partitions.csv",
        timeline="<results>/{scenario}/timeline.csv",
        gamma="<results>/{scenario}/gamma.csv",
        members=from_plan("scenario.camp_members"),
        next_disputes=from_plan("scenario.if_any", "next_disputes"),
    output:
        table="<results>/{scenario}/gamma_summary.csv",
    log:
        "<results>/{scenario}/logs/gamma_summary.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.gamma_summary.tabulate"),
        about=from_plan("scenario.about"),
    script:
        "../scripts/job.py"


rule null_model:
    """A batch of years against one null model."""
    input:
        edges="<results>/{scenario}/edges.csv",
        timeline="<results>/{scenario}/work/timeline_{span}.csv",
        compiled=from_plan("scenario.shared", "compiled_for_null"),
    output:
        table="<results>/{scenario}/work/{null}_{span}.csv",
    log:
        "<results>/{scenario}/logs/{null}_{span}.log",
    priority: LONG
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.null.shuffle"),
        years=from_plan("scenario.years_in", "{span}"),
        shuffles=config["null_model"]["shuffles"],
        exact_sample=config["null_model"]["exact_sample"],
        seed=config["seed"],
    script:
        "../scripts/job.py"

# How firm the optima are: against moving a state, against another γ, and against chance.


rule margins:
    """Each state's margin in a batch of years, under one kind of partition."""
    input:
        edges="<results>/{scenario}/edges.csv",
        partitions=optima_in_margin_batch,
        scores=scores_in_margin_batch,
    output:
        table="<results>/{scenario}/work/margins_{kind}_{first}-{last}.csv",
    log:
        "<results>/{scenario}/logs/margins_{kind}_{first}-{last}.log",
    priority: 1  # long jobs start first
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.margins.measure"),
        years=margin_years,
        seed=config["seed"],
        limits=LIMITS,
    script:
        "../scripts/job.py"


rule margins_table:
    """Join the batches and the kinds."""
    input:
        parts=margin_batches,
    output:
        table="<results>/{scenario}/margins.csv",
    log:
        "<results>/{scenario}/logs/margins_table.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.collect.concatenate"),
    script:
        "../scripts/job.py"


rule resolution:
    """The best partitions of the map years at every γ."""
    input:
        edges="<results>/{scenario}/edges.csv",
        compiled=compiled_kernels,
    output:
        table="<results>/{scenario}/resolution.csv",
    log:
        "<results>/{scenario}/logs/resolution.log",
    priority: 2  # on a dense panel it is the longest job, and it cannot be cut into batches
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.resolution.profile"),
        years=resolution_years,
        work_limit=config["exact"]["work_limit"],
        seed=config["seed"],
    script:
        "../scripts/job.py"


rule null_model:
    """A batch of years against one null model."""
    input:
        edges="<results>/{scenario}/edges.csv",
        timeline="<results>/{scenario}/work/timeline_{first}-{last}.csv",
        compiled=compiled_null_kernels,
    output:
        table="<results>/{scenario}/work/{null}_{first}-{last}.csv",
    log:
        "<results>/{scenario}/logs/{null}_{first}-{last}.log",
    priority: 1  # long jobs start first
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.null.shuffle"),
        years=batch_years,
        shuffles=config["null_model"]["shuffles"],
        exact_sample=config["null_model"]["exact_sample"],
        seed=config["seed"],
    script:
        "../scripts/job.py"


rule null_table:
    """Join the batches of one null model."""
    input:
        parts=batches("{null}"),
    output:
        table="<results>/{scenario}/{null}.csv",
    log:
        "<results>/{scenario}/logs/{null}_table.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.collect.concatenate"),
    script:
        "../scripts/job.py"

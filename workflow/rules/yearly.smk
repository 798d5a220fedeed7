# Each year's optima. A job takes a batch of years, and a short one then joins the batches.


rule analyse:
    """Triads, partitions, bounds and proofs for a batch of years."""
    input:
        edges="<results>/{scenario}/edges.csv",
        states="<results>/{scenario}/work/states.json",
        compiled=from_plan("scenario.shared", "compiled"),
    output:
        timeline="<results>/{scenario}/work/timeline_{span}.csv",
        partitions="<results>/{scenario}/work/partitions_{span}.csv",
        cpm="<results>/{scenario}/work/cpm_gamma0_{span}.csv",
        scores="<results>/{scenario}/work/scores_gamma0_{span}.csv",
        walks="<results>/{scenario}/work/walks_{span}.csv",
    log:
        "<results>/{scenario}/logs/analyse_{span}.log",
    priority: chapter_first("work/timeline_{span}.csv", otherwise=LONG)
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.yearly.analyse"),
        years=from_plan("scenario.years_in", "{span}"),
        seed=config["seed"],
        limits=plan.config.exact.limits,
    script:
        "../scripts/job.py"


rule join:
    """Join the batches of a table, or its kinds of partition."""
    input:
        parts=from_plan("scenario.parts_if_on", "{table}"),
    output:
        table="<results>/{scenario}/{table}.csv",
    log:
        "<results>/{scenario}/logs/join_{table}.log",
    wildcard_constraints:
        table="timeline|margins|temporal|temporal_scores|null_model|null_degrees",
    priority: chapter_first("{table}.csv")
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.collect.concatenate"),
    script:
        "../scripts/job.py"


rule cpm:
    """The optimum of CPM at one γ above 0 for a batch of years."""
    input:
        edges="<results>/{scenario}/edges.csv",
        states="<results>/{scenario}/work/states.json",
        compiled=from_plan("scenario.shared", "compiled"),
    output:
        partitions="<results>/{scenario}/work/cpm_gamma{gamma}_{span}.csv",
        scores="<results>/{scenario}/work/scores_gamma{gamma}_{span}.csv",
    log:
        "<results>/{scenario}/logs/cpm_gamma{gamma}_{span}.log",
    wildcard_constraints:
        gamma=f"(?!0_){NUMBER}",  # `analyse` writes these files for γ = 0
    priority: chapter_first("work/cpm_gamma{gamma}_{span}.csv", otherwise=LONG)
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.gamma.partition"),
        years=from_plan("scenario.years_in", "{span}"),
        seed=config["seed"],
        limits=plan.config.exact.limits,
    script:
        "../scripts/job.py"


rule gamma_table:
    """Join the batches of one γ."""
    input:
        scores=from_plan("scenario.batches", "scores_gamma{gamma}"),
        optima=from_plan("scenario.batches", "cpm_gamma{gamma}"),
    output:
        table="<results>/{scenario}/gamma/table_gamma{gamma}.csv",
        partitions="<results>/{scenario}/gamma/partitions_gamma{gamma}.csv",
    log:
        "<results>/{scenario}/logs/gamma_table_{gamma}.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.gamma.join"),
    script:
        "../scripts/job.py"


rule yearly_tables:
    """Join the scores and the partitions of every γ."""
    input:
        scores=from_plan("scenario.per_gamma", "table"),
        optima=from_plan("scenario.every_partition"),
    output:
        gamma="<results>/{scenario}/gamma.csv",
        partitions="<results>/{scenario}/partitions.csv",
        made_by="<results>/{scenario}/work/settings.json",
    log:
        "<results>/{scenario}/logs/yearly_tables.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.collect.yearly_tables"),
        settings=from_plan("scenario.stored_settings"),
    script:
        "../scripts/job.py"

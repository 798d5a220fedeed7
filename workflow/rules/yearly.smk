# Each year's optima. A job takes a batch of years, and a short one then joins the batches.


rule analyse:
    """Triads, partitions, bounds and proofs for a batch of years."""
    input:
        edges="<results>/{scenario}/edges.csv",
        states="<results>/{scenario}/work/states.json",
        compiled=compiled_kernels,
    output:
        timeline="<results>/{scenario}/work/timeline_{first}-{last}.csv",
        partitions="<results>/{scenario}/work/partitions_{first}-{last}.csv",
        cpm="<results>/{scenario}/work/cpm_gamma0_{first}-{last}.csv",
        scores="<results>/{scenario}/work/scores_gamma0_{first}-{last}.csv",
        walks="<results>/{scenario}/work/walks_{first}-{last}.csv",
    log:
        "<results>/{scenario}/logs/analyse_{first}-{last}.log",
    priority: 1  # long jobs start first
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.yearly.analyse"),
        years=batch_years,
        seed=config["seed"],
        limits=LIMITS,
    script:
        "../scripts/job.py"


rule timeline:
    """A row for each year."""
    input:
        parts=batches("timeline"),
    output:
        table="<results>/{scenario}/timeline.csv",
    log:
        "<results>/{scenario}/logs/timeline.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.collect.concatenate"),
    script:
        "../scripts/job.py"


rule balance_partitions:
    """The partitions at γ = 0."""
    input:
        parts=batches("partitions"),
    output:
        table="<results>/{scenario}/work/partitions.csv",
    log:
        "<results>/{scenario}/logs/balance_partitions.log",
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
        compiled=compiled_kernels,
    output:
        partitions="<results>/{scenario}/work/cpm_gamma{gamma}_{first}-{last}.csv",
        scores="<results>/{scenario}/work/scores_gamma{gamma}_{first}-{last}.csv",
    log:
        "<results>/{scenario}/logs/cpm_gamma{gamma}_{first}-{last}.log",
    wildcard_constraints:
        gamma=f"(?!0_){NUMBER}",  # `analyse` writes these files for γ = 0
    priority: 1  # long jobs wait for it
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.gamma.partition"),
        years=batch_years,
        seed=config["seed"],
        limits=LIMITS,
    script:
        "../scripts/job.py"


rule gamma_table:
    """Join the batches of one γ."""
    input:
        scores=batches("scores_gamma{gamma}"),
        optima=batches("cpm_gamma{gamma}"),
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


rule gamma_tables:
    """A row for each year and γ."""
    input:
        parts=for_each_gamma("table"),
    output:
        table="<results>/{scenario}/gamma.csv",
    log:
        "<results>/{scenario}/logs/gamma_tables.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.collect.concatenate"),
    script:
        "../scripts/job.py"


rule partitions:
    """Every yearly partition."""
    input:
        parts=partitions_of_every_kind,
    output:
        table="<results>/{scenario}/partitions.csv",
    log:
        "<results>/{scenario}/logs/partitions.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.collect.concatenate"),
    script:
        "../scripts/job.py"

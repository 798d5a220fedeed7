localrules:
    timeline,
    balance_partitions,
    gamma_table,
    gamma_tables,
    partitions,
    temporal_table,
    temporal_scores,
    null_table,
    margins_table,


use rule versions as compile_kernels with:
    """Fill the cache of compiled code once, before several jobs would each do so."""
    output:
        done="<results>/{study}work/compiled",
    log:
        "<results>/{study}logs/compile_kernels.log",
    priority: 1
    params:
        step=step("study.steps.kernels.compile_kernels"),


use rule compile_kernels as compile_null_kernels with:
    output:
        done="<results>/{study}work/compiled_for_null",
    log:
        "<results>/{study}logs/compile_null_kernels.log",
    params:
        step=step("study.steps.null_kernels.compile_null_kernels"),


use rule versions as analyse with:
    """Triads, partitions, bounds and proofs for a batch of years."""
    input:
        edges="<results>/{scenario}/edges.csv",
        states="<results>/{scenario}/work/states.json",
        after=lambda w: plan.scenario(w).compiled,
    output:
        timeline="<results>/{scenario}/work/timeline_{first}-{last}.csv",
        partitions="<results>/{scenario}/work/partitions_{first}-{last}.csv",
        cpm="<results>/{scenario}/work/cpm_gamma0_{first}-{last}.csv",
        scores="<results>/{scenario}/work/scores_gamma0_{first}-{last}.csv",
        walks="<results>/{scenario}/work/walks_{first}-{last}.csv",
    log:
        "<results>/{scenario}/logs/analyse_{first}-{last}.log",
    priority: 1  # the longest jobs start first
    params:
        step=step("study.steps.yearly.analyse"),
        years=plan.batch,
        seed=config["seed"],
        limits=LIMITS,


use rule versions as timeline with:
    """Join the batches."""
    input:
        parts=lambda w: plan.scenario(w).batches("timeline"),
    output:
        table="<results>/{scenario}/timeline.csv",
    log:
        "<results>/{scenario}/logs/timeline.log",
    params:
        step=step("study.steps.collect.concatenate"),


use rule timeline as balance_partitions with:
    input:
        parts=lambda w: plan.scenario(w).batches("partitions"),
    output:
        table="<results>/{scenario}/work/partitions.csv",
    log:
        "<results>/{scenario}/logs/balance_partitions.log",


use rule versions as cpm with:
    """The optimum of CPM at one γ above 0 for a batch of years."""
    input:
        edges="<results>/{scenario}/edges.csv",
        states="<results>/{scenario}/work/states.json",
        after=lambda w: plan.scenario(w).compiled,
    output:
        partitions="<results>/{scenario}/work/cpm_gamma{gamma}_{first}-{last}.csv",
        scores="<results>/{scenario}/work/scores_gamma{gamma}_{first}-{last}.csv",
    log:
        "<results>/{scenario}/logs/cpm_gamma{gamma}_{first}-{last}.log",
    wildcard_constraints:
        gamma="(?!0_)[0-9.e+-]+",
    priority: 1  # the longest jobs wait for it
    params:
        step=step("study.steps.gamma.partition"),
        years=plan.batch,
        seed=config["seed"],
        limits=LIMITS,


use rule versions as gamma_table with:
    """Join the batches of one γ."""
    input:
        scores=lambda w: plan.scenario(w).batches(f"scores_gamma{w.gamma}"),
        optima=lambda w: plan.scenario(w).batches(f"cpm_gamma{w.gamma}"),
    output:
        table="<results>/{scenario}/gamma/table_gamma{gamma}.csv",
        partitions="<results>/{scenario}/gamma/partitions_gamma{gamma}.csv",
    log:
        "<results>/{scenario}/logs/gamma_table_{gamma}.log",
    params:
        step=step("study.steps.collect.concatenate_gamma"),


use rule timeline as gamma_tables with:
    input:
        parts=lambda w: plan.scenario(w).per_gamma("table"),
    output:
        table="<results>/{scenario}/gamma.csv",
    log:
        "<results>/{scenario}/logs/gamma_tables.log",


use rule timeline as partitions with:
    input:
        parts=lambda w: [
            plan.scenario(w).path("work/partitions.csv"),
            *plan.scenario(w).per_gamma("partitions")[1:],
        ],
    output:
        table="<results>/{scenario}/partitions.csv",
    log:
        "<results>/{scenario}/logs/partitions.log",


use rule versions as margins with:
    """Each state's margin in a batch of years, under one kind of partition."""
    input:
        edges="<results>/{scenario}/edges.csv",
        partitions=lambda w: plan.scenario(w).optima(w.kind, plan.margin_batch(w)),
        scores=lambda w: plan.scenario(w).scores(w.kind, plan.margin_batch(w)),
    output:
        table="<results>/{scenario}/work/margins_{kind}_{first}-{last}.csv",
    log:
        "<results>/{scenario}/logs/margins_{kind}_{first}-{last}.log",
    priority: 1  # the longest jobs start first
    params:
        step=step("study.steps.margins.measure"),
        years=plan.margin_batch,
        seed=config["seed"],
        limits=LIMITS,


use rule timeline as margins_table with:
    input:
        parts=lambda w: [part for kind in plan.scenario(w).kinds for part in plan.scenario(w).margin_batches(kind)],
    output:
        table="<results>/{scenario}/margins.csv",
    log:
        "<results>/{scenario}/logs/margins_table.log",


use rule versions as resolution with:
    """The best partitions of the map years at every γ."""
    input:
        edges="<results>/{scenario}/edges.csv",
        after=lambda w: plan.scenario(w).compiled,
    output:
        table="<results>/{scenario}/resolution.csv",
    log:
        "<results>/{scenario}/logs/resolution.log",
    params:
        step=step("study.steps.resolution.profile"),
        years=lambda w: plan.scenario(w).resolution_years,
        seed=config["seed"],


use rule versions as temporal with:
    """All years together, for one kind of partition and one coupling."""
    input:
        edges="<results>/{scenario}/edges.csv",
        states="<results>/{scenario}/work/states.json",
        yearly=lambda w: plan.scenario(w).optima(w.kind, None),
    output:
        blocs="<results>/{scenario}/work/temporal_{kind}_coupling{coupling}.csv",
        score="<results>/{scenario}/work/score_{kind}_coupling{coupling}.csv",
    log:
        "<results>/{scenario}/logs/temporal_{kind}_{coupling}.log",
    priority: 1  # the longest jobs start first
    resources:
        mem_mb=1000,
        runtime=240 if config["exact"]["temporal"] else 60,
    params:
        step=step("study.steps.temporal.couple"),
        exact=config["exact"]["temporal"],
        years=lambda w: plan.scenario(w).years,
        seed=config["seed"],
        limits=LIMITS,


use rule timeline as temporal_table with:
    input:
        parts=lambda w: plan.scenario(w).temporal(config["coupling"]),
    output:
        table="<results>/{scenario}/temporal.csv",
    log:
        "<results>/{scenario}/logs/temporal_table.log",


use rule timeline as temporal_scores with:
    input:
        parts=lambda w: plan.scenario(w).temporal_scores(),
    output:
        table="<results>/{scenario}/temporal_scores.csv",
    log:
        "<results>/{scenario}/logs/temporal_scores.log",


use rule versions as null_model with:
    """A batch of years against one null model."""
    input:
        edges="<results>/{scenario}/edges.csv",
        timeline="<results>/{scenario}/work/timeline_{first}-{last}.csv",
        after=lambda w: plan.scenario(w).compiled_for_null,
    output:
        table="<results>/{scenario}/work/{null}_{first}-{last}.csv",
    log:
        "<results>/{scenario}/logs/{null}_{first}-{last}.log",
    priority: 1  # the longest jobs start first
    params:
        step=step("study.steps.null.shuffle"),
        years=plan.batch,
        shuffles=config["null_model"]["shuffles"],
        exact_sample=config["null_model"]["exact_sample"],
        seed=config["seed"],


use rule timeline as null_table with:
    input:
        parts=lambda w: plan.scenario(w).batches(w.null),
    output:
        table="<results>/{scenario}/{null}.csv",
    log:
        "<results>/{scenario}/logs/{null}_table.log",


use rule versions as frustrated with:
    """The treaties and disputes behind the frustrated edges."""
    input:
        edges="<results>/{scenario}/edges.csv",
        partitions="<results>/{scenario}/work/partitions.csv",
        states="<results>/{scenario}/work/states.json",
    output:
        table="<results>/{scenario}/frustrated.csv",
    log:
        "<results>/{scenario}/logs/frustrated.log",
    params:
        step=step("study.steps.ties.frustrated_table"),


use rule versions as graphml with:
    """One year's network for Gephi or igraph."""
    input:
        edges="<results>/{scenario}/edges.csv",
        partitions="<results>/{scenario}/work/partitions.csv",
        states="<results>/{scenario}/work/states.json",
        timeline="<results>/{scenario}/timeline.csv",
    output:
        file="<results>/{scenario}/networks/network_{year}.graphml",
    log:
        "<results>/{scenario}/logs/graphml_{year}.log",
    params:
        step=step("study.steps.ties.graphml"),


use rule versions as state_years with:
    """A row for each state and year."""
    input:
        edges="<results>/{scenario}/edges.csv",
        states="<results>/{scenario}/work/states.json",
        partitions="<results>/{scenario}/partitions.csv",
        temporal="<results>/{scenario}/temporal.csv",
        margins=lambda w: plan.scenario(w).margins(),
        walks=lambda w: plan.scenario(w).batches("walks"),
    output:
        table="<results>/{scenario}/state_years.csv",
    log:
        "<results>/{scenario}/logs/state_years.log",
    params:
        step=step("study.steps.state_years.tabulate"),
        years=lambda w: plan.scenario(w).years,

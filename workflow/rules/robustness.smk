# The grid of variants. A choice is one entry from each of its lists, and a variant is a choice with one γ.


rule variant_networks:
    """The yearly networks of one choice."""
    input:
        tables=from_plan("grid.sources", "{choice}"),
        own=from_plan("choice.own_files"),
    output:
        edges="<results>/{study}robustness/work/choice{choice}_edges.csv",
        states="<results>/{study}robustness/work/choice{choice}_states.json",
    log:
        "<results>/{study}robustness/logs/variant_networks_{choice}.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=from_plan("choice.step"),
        recipe=from_plan("grid.recipe", "{choice}"),
        content=from_plan("choice.own_content"),
    script:
        "../scripts/job.py"


rule variant_optima:
    """One choice's optimum at each γ, for a batch of years."""
    input:
        edges="<results>/{study}robustness/work/choice{choice}_edges.csv",
        compiled="<results>/{study}work/compiled",
    output:
        partitions="<results>/{study}robustness/work/choice{choice}_partitions_{span}.csv",
        scores="<results>/{study}robustness/work/choice{choice}_scores_{span}.csv",
    log:
        "<results>/{study}robustness/logs/variant_optima_{choice}_{span}.log",
    priority: LONG
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.robustness.solve_variants"),
        gammas=from_plan("grid.gammas_of", "{choice}"),
        years=from_plan("grid.years_in", "{span}"),
        seed=config["seed"],
        limits=plan.config.exact.limits,
    script:
        "../scripts/job.py"


rule consensus:
    """What all the variants agree on, for a batch of years."""
    input:
        partitions=from_plan("grid.partitions", "{span}"),
        states=from_plan("grid.scenario.path", "work/states.json"),
        members=from_plan("grid.scenario.camp_members"),
    output:
        pairs="<results>/{study}robustness/work/pairs_{span}.csv",
        consensus="<results>/{study}robustness/work/consensus_{span}.csv",
        camps="<results>/{study}robustness/work/camps_{span}.csv",
        shares="<results>/{study}robustness/work/shares_{span}.json",
    log:
        "<results>/{study}robustness/logs/consensus_{span}.log",
    priority: LONG  # the last figures wait for it
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.robustness.find_consensus"),
        variants=from_plan("grid.numbers"),
        tested=from_plan("grid.camps"),
        years=from_plan("grid.years_in", "{span}"),
        seed=config["seed"],
        limits=plan.config.exact.limits,
    script:
        "../scripts/job.py"


rule robustness_tables:
    """Join the batches."""
    input:
        score_parts=from_plan("grid.scores"),
        pair_parts=from_plan("grid.batches", "pairs"),
        consensus_parts=from_plan("grid.batches", "consensus"),
        camp_parts=from_plan("grid.batches", "camps"),
    output:
        variants="<results>/{study}robustness/variants.csv",
        timeline="<results>/{study}robustness/timeline.csv",
        pairs="<results>/{study}robustness/pairs.csv",
        consensus="<results>/{study}robustness/consensus.csv",
        camps="<results>/{study}robustness/camps.csv",
    log:
        "<results>/{study}robustness/logs/robustness_tables.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.robustness.tabulate"),
        grid=from_plan("grid.rows"),
    script:
        "../scripts/job.py"


# Where there is no grid, a scenario may be called robustness.
ruleorder: join > robustness_tables
ruleorder: camps_table > robustness_tables

# The grid of variants. A choice is one entry from each of its lists, and a variant is a choice with one γ.


rule variant_networks:
    """The yearly networks of one choice."""
    input:
        tables=choice_source_tables,
        own=choice_own_files,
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
        step=choice_networks_step,
        recipe=choice_recipe,
        content=content_of_choice_files,
    script:
        "../scripts/job.py"


rule variant_optima:
    """One choice's optimum at each γ, for a batch of years."""
    input:
        edges="<results>/{study}robustness/work/choice{choice}_edges.csv",
        compiled="<results>/{study}work/compiled",
    output:
        partitions="<results>/{study}robustness/work/choice{choice}_partitions_{first}-{last}.csv",
        scores="<results>/{study}robustness/work/choice{choice}_scores_{first}-{last}.csv",
    log:
        "<results>/{study}robustness/logs/variant_optima_{choice}_{first}-{last}.log",
    priority: 1  # long jobs start first
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.robustness.solve_variants"),
        gammas=choice_gammas,
        years=grid_batch_years,
        seed=config["seed"],
        limits=LIMITS,
    script:
        "../scripts/job.py"


rule consensus:
    """What all the variants agree on, for a batch of years."""
    input:
        partitions=partitions_of_every_choice,
        states=of_varied_scenario("work/states.json"),
        members=camp_members_of_varied_scenario,
    output:
        pairs="<results>/{study}robustness/work/pairs_{first}-{last}.csv",
        consensus="<results>/{study}robustness/work/consensus_{first}-{last}.csv",
        camps="<results>/{study}robustness/work/camps_{first}-{last}.csv",
        shares="<results>/{study}robustness/work/shares_{first}-{last}.json",
    log:
        "<results>/{study}robustness/logs/consensus_{first}-{last}.log",
    priority: 1  # the last figures wait for it
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.robustness.find_consensus"),
        variants=variant_numbers,
        tested=camps_of_grid,
        years=grid_batch_years,
        seed=config["seed"],
        limits=LIMITS,
    script:
        "../scripts/job.py"


rule robustness_tables:
    """Join the batches."""
    input:
        score_parts=scores_of_every_choice,
        pair_parts=grid_batches("pairs"),
        consensus_parts=grid_batches("consensus"),
        camp_parts=grid_batches("camps"),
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
        grid=variant_rows,
    script:
        "../scripts/job.py"


# Where there is no grid, a scenario may be called robustness.
ruleorder: timeline > robustness_tables
ruleorder: camps_table > robustness_tables

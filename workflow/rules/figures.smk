# A job for each figure.


rule plot_timeline:
    """Imbalance through the years."""
    input:
        table="<results>/{scenario}/timeline.csv",
        edges="<results>/{scenario}/edges.csv",
        partitions=strong_optima,
        states="<results>/{scenario}/work/states.json",
    output:
        files=figure("balance_timeline", "timeline"),
    log:
        "<results>/{scenario}/logs/plot_balance_timeline.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("publish.charts.timeline"),
        about=about_scenario,
        look=plan.config.figures.look,
    script:
        "../scripts/job.py"


rule plot_network:
    """One year's network with its weak clusters, or its strong ones."""
    input:
        unpack(network_partitions_and_timeline),
        edges="<results>/{scenario}/edges.csv",
        states="<results>/{scenario}/work/states.json",
    output:
        files=figure("network_{year}{strong}", "network"),
    log:
        "<results>/{scenario}/logs/plot_network_{year}{strong}.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("publish.drawings.network"),
        seed=config["seed"],
        about=about_scenario,
        look=plan.config.figures.look,
    script:
        "../scripts/job.py"


rule plot_map:
    """One year's blocs on that year's borders."""
    input:
        unpack(map_partitions_scores_and_margins),
        edges="<results>/{scenario}/edges.csv",
        states="<results>/{scenario}/work/states.json",
        borders=borders,
    output:
        files=figure("map_{year}_gamma{gamma}", "map"),
    log:
        "<results>/{scenario}/logs/plot_map_{year}_gamma{gamma}.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("publish.maps.world"),
        region=config["figures"]["region"],
        about=about_scenario,
        look=plan.config.figures.look,
    script:
        "../scripts/job.py"


rule plot_resolution:
    """Clusters against γ."""
    input:
        table="<results>/{scenario}/resolution.csv",
    output:
        files=figure("resolution_{year}", "resolution"),
    log:
        "<results>/{scenario}/logs/plot_resolution_{year}.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("publish.charts.resolution"),
        gammas=all_gammas,
        about=about_scenario,
        look=plan.config.figures.look,
    script:
        "../scripts/job.py"


rule plot_blocs:
    """The temporal partition, a row for each state."""
    input:
        edges="<results>/{scenario}/edges.csv",
        partitions=temporal_partition_at_gamma,
        states="<results>/{scenario}/work/states.json",
    output:
        files=figure("blocs_gamma{gamma}_coupling{coupling}", "blocs"),
    log:
        "<results>/{scenario}/logs/plot_blocs_gamma{gamma}_coupling{coupling}.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("publish.drawings.blocs_through_time"),
        about=about_scenario,
        look=plan.config.figures.look,
    script:
        "../scripts/job.py"


rule plot_null_model:
    """Observed imbalance against both null models."""
    input:
        tables=null_tables,
    output:
        files=figure("null_model", "null_model"),
    log:
        "<results>/{scenario}/logs/plot_null_model.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("publish.charts.null_model"),
        about=about_scenario,
        look=plan.config.figures.look,
    script:
        "../scripts/job.py"


rule plot_camps:
    """Every set of camps through time, with its cost."""
    input:
        table="<results>/{scenario}/camps.csv",
        members="<results>/{scenario}/work/camps.json",
        states="<results>/{scenario}/work/states.json",
    output:
        files=figure("camps", "camps"),
    log:
        "<results>/{scenario}/logs/plot_camps.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("publish.camps.figure"),
        about=about_scenario,
        look=plan.config.figures.look,
    script:
        "../scripts/job.py"


rule plot_scenarios:
    """The scenarios' timelines side by side."""
    input:
        tables=for_each_scenario("timeline.csv"),
    output:
        files=figure("scenarios", "scenarios", folder="{study}", category="Scenarios"),
    log:
        "<results>/{study}logs/plot_scenarios.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("publish.charts.scenarios"),
        abouts=about_each_scenario,
        look=plan.config.figures.look,
    script:
        "../scripts/job.py"


rule plot_next_disputes:
    """The scenarios side by side, by how well they foretell next year's disputes."""
    input:
        tables=next_disputes_tables,
    output:
        files=figure("next_disputes", "next_disputes", folder="{study}", category="Scenarios"),
    log:
        "<results>/{study}logs/plot_next_disputes.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("publish.charts.next_disputes"),
        abouts=about_each_foretelling,
        firsts=first_kind_of_each_foretelling,
        look=plan.config.figures.look,
    script:
        "../scripts/job.py"


rule plot_consensus:
    """One year's consensus on that year's borders."""
    input:
        edges=of_varied_scenario("edges.csv"),
        states=of_varied_scenario("work/states.json"),
        table="<results>/{study}robustness/consensus.csv",
        shares=grid_batches("shares", "json"),
        borders="<results>/{study}work/inputs/borders.json",
    output:
        files=figure("consensus_{year}", "consensus", folder="{study}robustness/", category="Robustness"),
    log:
        "<results>/{study}robustness/logs/plot_consensus_{year}.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("publish.maps.consensus"),
        region=config["figures"]["region"],
        about=about_grid,
        look=plan.config.figures.look,
    script:
        "../scripts/job.py"


rule plot_frustrated_share:
    """The band of the variants' frustrated shares through the years."""
    input:
        timeline="<results>/{study}robustness/timeline.csv",
        variants="<results>/{study}robustness/variants.csv",
    output:
        files=figure("frustrated_share", "frustrated_share", folder="{study}robustness/", category="Robustness"),
    log:
        "<results>/{study}robustness/logs/plot_frustrated_share.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("publish.robustness.frustrated_share"),
        about=about_grid,
        look=plan.config.figures.look,
    script:
        "../scripts/job.py"


rule plot_major_powers:
    """How many variants put two major powers in one bloc, through the years."""
    input:
        edges=of_varied_scenario("edges.csv"),
        states=of_varied_scenario("work/states.json"),
        pairs="<results>/{study}robustness/pairs.csv",
        consensus="<results>/{study}robustness/consensus.csv",
    output:
        files=figure("major_powers", "major_powers", folder="{study}robustness/", category="Robustness"),
    log:
        "<results>/{study}robustness/logs/plot_major_powers.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("publish.robustness.powers"),
        about=about_grid,
        look=plan.config.figures.look,
    script:
        "../scripts/job.py"

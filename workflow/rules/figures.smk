# A job for each figure.


rule plot_timeline:
    """Imbalance through the years."""
    input:
        timeline="<results>/{scenario}/timeline.csv",
        edges="<results>/{scenario}/edges.csv",
        partitions=from_plan("scenario.batches", "partitions"),
        states="<results>/{scenario}/work/states.json",
    output:
        files=figure("balance_timeline", "timeline"),
    log:
        "<results>/{scenario}/logs/plot_balance_timeline.log",
    priority: chapter_first("figures/balance_timeline.txt")
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("publish.charts.timeline"),
        about=from_plan("scenario.about"),
        look=plan.config.figures.look,
    script:
        "../scripts/job.py"


rule plot_network:
    """One year's network with its weak clusters, or its strong ones."""
    input:
        unpack(from_plan("scenario.network_inputs", "{year}", "{strong}")),
        edges="<results>/{scenario}/edges.csv",
        states="<results>/{scenario}/work/states.json",
    output:
        files=figure("network_{year}{strong}", "network"),
    log:
        "<results>/{scenario}/logs/plot_network_{year}{strong}.log",
    priority: chapter_first("figures/network_{year}{strong}.txt")
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("publish.network_figure.network"),
        seed=config["seed"],
        about=from_plan("scenario.about"),
        look=plan.config.figures.look,
    script:
        "../scripts/job.py"


rule plot_map:
    """One year's blocs on that year's borders."""
    input:
        unpack(from_plan("scenario.map_inputs", "{year}", "{gamma}")),
        edges="<results>/{scenario}/edges.csv",
        states="<results>/{scenario}/work/states.json",
    output:
        files=figure("map_{year}_gamma{gamma}", "map"),
    log:
        "<results>/{scenario}/logs/plot_map_{year}_gamma{gamma}.log",
    priority: chapter_first("figures/map_{year}_gamma{gamma}.txt")
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("publish.maps.world"),
        region=config["figures"]["region"],
        about=from_plan("scenario.about"),
        look=plan.config.figures.look,
    script:
        "../scripts/job.py"


rule plot_resolution:
    """How states pass between blocs as γ rises."""
    input:
        resolution="<results>/{scenario}/resolution.csv",
        steps="<results>/{scenario}/work/resolution_partitions.csv",
        partitions="<results>/{scenario}/partitions.csv",
        timeline="<results>/{scenario}/timeline.csv",
        gamma="<results>/{scenario}/gamma.csv",
        edges="<results>/{scenario}/edges.csv",
        states="<results>/{scenario}/work/states.json",
    output:
        files=figure("resolution_{year}", "resolution"),
    log:
        "<results>/{scenario}/logs/plot_resolution_{year}.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("publish.resolution.figure"),
        gammas=from_plan("scenario.gammas"),
        about=from_plan("scenario.about"),
        look=plan.config.figures.look,
    script:
        "../scripts/job.py"


rule plot_blocs:
    """The temporal partition, a row for each state."""
    input:
        edges="<results>/{scenario}/edges.csv",
        temporal=from_plan("scenario.temporal_at", "{gamma}", "{coupling}"),
        temporal_scores=from_plan("scenario.temporal_at", "{gamma}", "{coupling}", "score"),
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
        step=step("publish.temporal_chart.figure"),
        region=config["figures"]["region"],
        about=from_plan("scenario.about"),
        look=plan.config.figures.look,
    script:
        "../scripts/job.py"


rule plot_null_model:
    """Observed imbalance against both null models."""
    input:
        null_model="<results>/{scenario}/null_model.csv",
        null_degrees="<results>/{scenario}/null_degrees.csv",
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
        about=from_plan("scenario.about"),
        look=plan.config.figures.look,
    script:
        "../scripts/job.py"


rule plot_camps:
    """Every set of camps through time, with its cost."""
    input:
        camps="<results>/{scenario}/camps.csv",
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
        about=from_plan("scenario.about"),
        look=plan.config.figures.look,
    script:
        "../scripts/job.py"


rule plot_scenarios:
    """The scenarios' timelines side by side."""
    input:
        tables=from_plan("study.each", "timeline.csv"),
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
        abouts=from_plan("study.abouts"),
        look=plan.config.figures.look,
    script:
        "../scripts/job.py"


rule plot_next_disputes:
    """The scenarios side by side, by how well they foretell next year's disputes."""
    input:
        tables=from_plan("study.if_any", "next_disputes"),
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
        abouts=from_plan("study.abouts", "next_disputes"),
        look=plan.config.figures.look,
    script:
        "../scripts/job.py"


rule plot_consensus:
    """One year's consensus on that year's borders."""
    input:
        edges=from_plan("grid.scenario.path", "edges.csv"),
        states=from_plan("grid.scenario.path", "work/states.json"),
        consensus="<results>/{study}robustness/consensus.csv",
        shares=from_plan("grid.batches", "shares", "json"),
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
        grid=from_plan("grid.about"),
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
        grid=from_plan("grid.about"),
        look=plan.config.figures.look,
    script:
        "../scripts/job.py"


rule plot_major_powers:
    """How many variants put two major powers in one bloc, through the years."""
    input:
        edges=from_plan("grid.scenario.path", "edges.csv"),
        states=from_plan("grid.scenario.path", "work/states.json"),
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
        grid=from_plan("grid.about"),
        look=plan.config.figures.look,
    script:
        "../scripts/job.py"

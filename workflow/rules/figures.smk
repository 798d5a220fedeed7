use rule versions as plot_timeline with:
    """Imbalance through the years."""
    input:
        table="<results>/{scenario}/timeline.csv",
        edges="<results>/{scenario}/edges.csv",
        partitions=lambda w: plan.scenario(w).optima("strong", None),
        states="<results>/{scenario}/work/states.json",
    output:
        files=figure("balance_timeline", "timeline"),
    log:
        "<results>/{scenario}/logs/plot_balance_timeline.log",
    params:
        step=step("publish.charts.timeline"),
        titles=config["figures"]["titles"],
        about=lambda w: plan.scenario(w).about,


use rule versions as plot_network with:
    """One year's network with its weak clusters, or its strong ones."""
    input:
        unpack(lambda w: plan.scenario(w).network_inputs(w)),
        edges="<results>/{scenario}/edges.csv",
        states="<results>/{scenario}/work/states.json",
    output:
        files=figure("network_{year}{strong}", "network"),
    log:
        "<results>/{scenario}/logs/plot_network_{year}{strong}.log",
    params:
        step=step("publish.drawings.network"),
        seed=config["seed"],
        titles=config["figures"]["titles"],
        about=lambda w: plan.scenario(w).about,


use rule versions as plot_map with:
    """One year's blocs on that year's borders."""
    input:
        unpack(lambda w: plan.scenario(w).map_inputs(int(w.year), float(w.gamma))),
        edges="<results>/{scenario}/edges.csv",
        states="<results>/{scenario}/work/states.json",
        borders=lambda w: plan.scenario(w).source("borders"),
    output:
        files=figure("map_{year}_gamma{gamma}", "map"),
    log:
        "<results>/{scenario}/logs/plot_map_{year}_gamma{gamma}.log",
    params:
        step=step("publish.drawings.world"),
        titles=config["figures"]["titles"],
        about=lambda w: plan.scenario(w).about,


use rule versions as plot_resolution with:
    """Clusters against γ."""
    input:
        table="<results>/{scenario}/resolution.csv",
    output:
        files=figure("resolution_{year}", "resolution"),
    log:
        "<results>/{scenario}/logs/plot_resolution_{year}.log",
    params:
        step=step("publish.charts.resolution"),
        titles=config["figures"]["titles"],
        gammas=config["gamma"],
        about=lambda w: plan.scenario(w).about,


use rule versions as plot_blocs with:
    """The temporal partition, a row for each state."""
    input:
        edges="<results>/{scenario}/edges.csv",
        partitions="<results>/{scenario}/work/temporal_gamma{gamma}_coupling{coupling}.csv",
        states="<results>/{scenario}/work/states.json",
    output:
        files=figure("blocs_gamma{gamma}_coupling{coupling}", "blocs"),
    log:
        "<results>/{scenario}/logs/plot_blocs_gamma{gamma}_coupling{coupling}.log",
    params:
        step=step("publish.drawings.blocs_through_time"),
        titles=config["figures"]["titles"],
        about=lambda w: plan.scenario(w).about,


use rule versions as plot_null_model with:
    """Observed imbalance against both null models."""
    input:
        tables=lambda w: plan.scenario(w).nulls(),
    output:
        files=figure("null_model", "null_model"),
    log:
        "<results>/{scenario}/logs/plot_null_model.log",
    params:
        step=step("publish.charts.null_model"),
        titles=config["figures"]["titles"],
        about=lambda w: plan.scenario(w).about,


use rule versions as plot_scenarios with:
    """The scenarios' timelines side by side."""
    input:
        tables=lambda w: plan.study(w).each("timeline.csv"),
    output:
        files=figure("scenarios", "scenarios", folder="{study}", category="Scenarios"),
    log:
        "<results>/{study}logs/plot_scenarios.log",
    params:
        step=step("publish.charts.scenarios"),
        titles=config["figures"]["titles"],
        abouts=lambda w: plan.study(w).abouts(),

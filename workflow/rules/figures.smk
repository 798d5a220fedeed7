rule plot_timeline:
    """Imbalance through the years."""
    input:
        table=SCENARIO + "/timeline.csv",
    output:
        pdf=SCENARIO + "/figures/balance_timeline.pdf",
        png=report(
            SCENARIO + "/figures/balance_timeline.png",
            caption="../report/timeline.rst",
            category="{scenario}",
            labels={"figure": "balance_timeline"},
        ),
    log:
        SCENARIO + "/logs/plot_balance_timeline.log",
    conda:
        ENV
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        step=step("steps.charts.timeline"),
        about=lambda w: plan.scenario(w).about,
    script:
        "../scripts/job.py"


rule plot_network:
    """One year's network with its clusters."""
    input:
        edges=SCENARIO + "/edges.csv",
        partitions=lambda w: plan.scenario(w).drawn(0),
        timeline=SCENARIO + "/timeline.csv",
        states=lambda w: plan.scenario(w).source("states"),
    output:
        pdf=SCENARIO + "/figures/network_{year}.pdf",
        png=report(
            SCENARIO + "/figures/network_{year}.png",
            caption="../report/network.rst",
            category="{scenario}",
            labels={"figure": "network_{year}"},
        ),
    log:
        SCENARIO + "/logs/plot_network_{year}.log",
    conda:
        ENV
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        step=step("steps.drawings.network"),
        about=lambda w: plan.scenario(w).about,
    script:
        "../scripts/job.py"


rule plot_map:
    """One year's blocs on that year's borders."""
    input:
        edges=SCENARIO + "/edges.csv",
        partitions=lambda w: plan.scenario(w).drawn(w.gamma),
        table=SCENARIO + "/gamma/table_gamma{gamma}.csv",
        states=lambda w: plan.scenario(w).source("states"),
        borders=lambda w: plan.scenario(w).source("borders"),
    output:
        pdf=SCENARIO + "/figures/map_{year}_gamma{gamma}.pdf",
        png=report(
            SCENARIO + "/figures/map_{year}_gamma{gamma}.png",
            caption="../report/map.rst",
            category="{scenario}",
            labels={"figure": "map_{year}_gamma{gamma}"},
        ),
    log:
        SCENARIO + "/logs/plot_map_{year}_gamma{gamma}.log",
    conda:
        ENV
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        step=step("steps.drawings.world"),
        about=lambda w: plan.scenario(w).about,
    script:
        "../scripts/job.py"


rule plot_resolution:
    """Clusters against γ."""
    input:
        table=SCENARIO + "/resolution.csv",
    output:
        pdf=SCENARIO + "/figures/resolution_{year}.pdf",
        png=report(
            SCENARIO + "/figures/resolution_{year}.png",
            caption="../report/resolution.rst",
            category="{scenario}",
            labels={"figure": "resolution_{year}"},
        ),
    log:
        SCENARIO + "/logs/plot_resolution_{year}.log",
    conda:
        ENV
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        step=step("steps.charts.resolution"),
        gammas=config["gamma"],
        about=lambda w: plan.scenario(w).about,
    script:
        "../scripts/job.py"


rule plot_blocs:
    """The temporal partition, a row for each state."""
    input:
        partitions=SCENARIO + "/work/temporal_gamma{gamma}_coupling{coupling}.csv",
        states=lambda w: plan.scenario(w).source("states"),
    output:
        pdf=SCENARIO + "/figures/blocs_gamma{gamma}_coupling{coupling}.pdf",
        png=report(
            SCENARIO + "/figures/blocs_gamma{gamma}_coupling{coupling}.png",
            caption="../report/blocs.rst",
            category="{scenario}",
            labels={"figure": "blocs_gamma{gamma}_coupling{coupling}"},
        ),
    log:
        SCENARIO + "/logs/plot_blocs_gamma{gamma}_coupling{coupling}.log",
    conda:
        ENV
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        step=step("steps.drawings.blocs_through_time"),
        about=lambda w: plan.scenario(w).about,
    script:
        "../scripts/job.py"


rule plot_null_model:
    """Observed imbalance against the shuffles."""
    input:
        table=SCENARIO + "/null_model.csv",
    output:
        pdf=SCENARIO + "/figures/null_model.pdf",
        png=report(
            SCENARIO + "/figures/null_model.png",
            caption="../report/null_model.rst",
            category="{scenario}",
            labels={"figure": "null_model"},
        ),
    log:
        SCENARIO + "/logs/plot_null_model.log",
    conda:
        ENV
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        step=step("steps.charts.null_model"),
        about=lambda w: plan.scenario(w).about,
    script:
        "../scripts/job.py"


rule plot_scenarios:
    """The scenarios' timelines side by side."""
    input:
        tables=lambda w: plan.study(w).each("timeline.csv"),
    output:
        pdf=STUDY + "figures/scenarios.pdf",
        png=report(
            STUDY + "figures/scenarios.png",
            caption="../report/scenarios.rst",
            category="Scenarios",
            labels={"figure": "scenarios"},
        ),
    log:
        STUDY + "logs/plot_scenarios.log",
    conda:
        ENV
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        step=step("steps.charts.scenarios"),
        abouts=lambda w: plan.study(w).abouts(),
    script:
        "../scripts/job.py"

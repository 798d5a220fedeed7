# How balance changes from one year to the next.


rule changes:
    """Why the imbalance changed, and what became of the ties."""
    input:
        edges="<results>/{scenario}/edges.csv",
        partitions=from_plan("scenario.batches", "partitions"),
        timeline="<results>/{scenario}/timeline.csv",
    output:
        changes="<results>/{scenario}/changes.csv",
        fates="<results>/{scenario}/fates.csv",
    log:
        "<results>/{scenario}/logs/changes.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.changes.of_ties"),
        years=from_plan("scenario.years"),
        seed=config["seed"],
        limits=plan.config.exact.limits,
    script:
        "../scripts/job.py"


rule moves:
    """Each year's blocs by name, and who passed between them."""
    input:
        partitions="<results>/{scenario}/partitions.csv",
        edges="<results>/{scenario}/edges.csv",
        ties="<results>/{scenario}/ties.csv",
        states="<results>/{scenario}/work/states.json",
    output:
        blocs="<results>/{scenario}/blocs.csv",
        moves="<results>/{scenario}/moves.csv",
    log:
        "<results>/{scenario}/logs/moves.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.moves.yearly"),
        about=from_plan("scenario.about"),
    script:
        "../scripts/job.py"


rule temporal_moves:
    """Who changed bloc in the temporal partitions."""
    input:
        temporal="<results>/{scenario}/temporal.csv",
        edges="<results>/{scenario}/edges.csv",
        ties="<results>/{scenario}/ties.csv",
        states="<results>/{scenario}/work/states.json",
    output:
        table="<results>/{scenario}/temporal_moves.csv",
    log:
        "<results>/{scenario}/logs/temporal_moves.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.moves.temporal"),
        about=from_plan("scenario.about"),
    script:
        "../scripts/job.py"


rule plot_changes:
    """The three parts of each year's change."""
    input:
        changes="<results>/{scenario}/changes.csv",
    output:
        files=figure("changes", "changes"),
    log:
        "<results>/{scenario}/logs/plot_changes.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("publish.changes.changes"),
        about=from_plan("scenario.about"),
        look=plan.config.figures.look,
    script:
        "../scripts/job.py"


rule plot_fates:
    """Frustrated ties beside the others, by what became of them."""
    input:
        fates="<results>/{scenario}/fates.csv",
    output:
        files=figure("fates", "fates"),
    log:
        "<results>/{scenario}/logs/plot_fates.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("publish.changes.fates"),
        about=from_plan("scenario.about"),
        look=plan.config.figures.look,
    script:
        "../scripts/job.py"

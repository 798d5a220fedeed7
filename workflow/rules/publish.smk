# What a run says of its scenarios together.


rule claims:
    """Check the chapter's claims."""
    input:
        unpack(from_plan("study.evidence")),
    output:
        table=report("<results>/{study}claims.csv", caption="../report/claims.rst", category="Claims"),
        readable="<results>/{study}claims.md",
    log:
        "<results>/{study}logs/claims.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.claims.judge"),
        about=from_plan("study.about_claimed"),
        obstacle=from_plan("study.obstacle_to_claims"),
        seed=config["seed"],
        limits=plan.config.exact.limits,
    script:
        "../scripts/job.py"


rule macros:
    """The headline numbers and the table of scenarios, for LaTeX."""
    input:
        tables=from_plan("study.summarised"),
        claims="<results>/{study}claims.csv",
    output:
        tex="<results>/{study}macros.tex",
        table="<results>/{study}scenarios.tex",
    log:
        "<results>/{study}logs/macros.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("publish.macros.macros"),
        abouts=from_plan("study.abouts"),
        years=plan.config.figures.years,
    script:
        "../scripts/job.py"


rule provenance:
    """Record the software, the inputs and the config."""
    input:
        sources=from_plan("study.sources"),
        panels=from_plan("study.rosters_of_own_tables"),
        made=from_plan("study.analysed"),
    output:
        file="<results>/{study}provenance.json",
    log:
        "<results>/{study}logs/provenance.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("publish.provenance.record"),
        config=plan.config.portable(),
        release=lambda wildcards: release(),  # it asks git, which only this job should wait for
        invented=from_plan("study.invented"),
    script:
        "../scripts/job.py"


rule digest:
    """A short hash of each year's optima and blocs, to compare with the repository's."""
    input:
        timeline="<results>/{scenario}/timeline.csv",
        gamma=from_plan("scenario.recorded", "table"),
        partitions=from_plan("scenario.recorded_partitions"),
    output:
        digest="<results>/{scenario}/work/digest.csv",
    log:
        "<results>/{scenario}/logs/digest.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.digest.make"),
    script:
        "../scripts/job.py"


rule digests:
    """Those of all scenarios, for `make digest`."""
    input:
        parts=list(plan.real.digests().values()),
    output:
        table="<results>/work/digest.csv",
    log:
        "<results>/logs/digests.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.collect.concatenate"),
    script:
        "../scripts/job.py"


rule outlines:
    """The borders for the page's map."""
    input:
        borders=from_plan("study.borders"),
    output:
        file="<results>/{study}work/outlines.json",
    log:
        "<results>/{study}logs/outlines.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("publish.page.outlines.write"),
        years=from_plan("study.mapped_years"),
        invented=from_plan("study.invented"),
    script:
        "../scripts/job.py"


rule page_data:
    """What the page shows of one scenario."""
    input:
        unpack(from_plan("plan.grid_tables_on", "{scenario}")),
        edges="<results>/{scenario}/edges.csv",
        states="<results>/{scenario}/work/states.json",
        timeline="<results>/{scenario}/timeline.csv",
        gamma="<results>/{scenario}/gamma.csv",
        partitions="<results>/{scenario}/partitions.csv",
        temporal=from_plan("scenario.if_any", "temporal"),
        temporal_scores=from_plan("scenario.if_any", "temporal_scores"),
        moves="<results>/{scenario}/moves.csv",
        temporal_moves=from_plan("scenario.if_any", "temporal_moves"),
        gamma_summary="<results>/{scenario}/gamma_summary.csv",
        changes="<results>/{scenario}/changes.csv",
        fates="<results>/{scenario}/fates.csv",
        null_model=from_plan("scenario.if_any", "null_model"),
        null_degrees=from_plan("scenario.if_any", "null_degrees"),
        margins=from_plan("scenario.if_any", "margins"),
        camps=from_plan("scenario.if_any", "camps"),
        members=from_plan("scenario.camp_members"),
    output:
        file="<results>/{scenario}/work/page.json",
    log:
        "<results>/{scenario}/logs/page_data.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("publish.page.data.write"),
        about=from_plan("scenario.about"),
        grid=from_plan("plan.about_grid_on", "{scenario}"),
    script:
        "../scripts/job.py"


rule page:
    """One page to explore it all."""
    input:
        scenarios=from_plan("study.each", "work/page.json"),
        tables=from_plan("study.summarised"),
        captions=from_plan("study.figures", "txt"),
        previews=from_plan("study.previews"),
        outlines="<results>/{study}work/outlines.json",
        claims="<results>/{study}claims.csv",
        provenance="<results>/{study}provenance.json",
    output:
        html="<results>/{study}report.html",
    log:
        "<results>/{study}logs/page.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("publish.page.build.build"),
        abouts=from_plan("study.abouts"),
        shipped=from_plan("study.shipped"),
        opening_years=config["figures"]["map_years"],
        chapters=from_plan("plan.chapters_captions"),
    script:
        "../scripts/job.py"


rule index:
    """List what a reader wants of the results."""
    input:
        captions=from_plan("study.figures", "txt"),
        tables=from_plan("study.listed"),
    output:
        file="<results>/{study}INDEX.md",
    log:
        "<results>/{study}logs/index.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("publish.index.write"),
        abouts=from_plan("study.abouts"),
        shipped=from_plan("study.shipped"),
        formats=config["figures"]["formats"],
    script:
        "../scripts/job.py"


rule announce_chapter:
    """Say where the chapter's figures are, as soon as they exist."""
    input:
        captions=plan.chapters_captions(),
    output:
        done="<results>/work/chapter",
    log:
        "<results>/logs/announce_chapter.log",
    priority: CHAPTER
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("publish.index.announce_chapter"),
    script:
        "../scripts/job.py"

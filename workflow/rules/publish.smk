# What a run says of its scenarios together.


rule claims:
    """Check the chapter's claims."""
    input:
        unpack(evidence_for_claims),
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
        about=about_claimed_scenario,
        obstacle=obstacle_to_claims,
        seed=config["seed"],
        limits=LIMITS,
    script:
        "../scripts/job.py"


rule macros:
    """The headline numbers and the table of scenarios, for LaTeX."""
    input:
        timelines=for_each_scenario("timeline.csv"),
        gammas=for_each_scenario("gamma.csv"),
        tables=summarised_tables,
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
        abouts=about_each_scenario,
        firsts=first_kind_of_each_scenario,
        years=plan.config.figures.years,
    script:
        "../scripts/job.py"


rule provenance:
    """Record the software, the inputs and the config."""
    input:
        sources=study_sources,
        panels=study_panels,
        results=study_results,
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
        release=this_release,
        invented=is_demo,
    script:
        "../scripts/job.py"


rule digest:
    """A short hash of each year's optima and blocs, to compare with the repository's."""
    input:
        timeline="<results>/{scenario}/timeline.csv",
        gamma=recorded_scores,
        partitions=recorded_partitions,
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
        borders=study_borders,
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
        years=mapped_years,
        invented=is_demo,
    script:
        "../scripts/job.py"


rule page_data:
    """What the page shows of one scenario."""
    input:
        unpack(consensus_if_varied),
        edges="<results>/{scenario}/edges.csv",
        states="<results>/{scenario}/work/states.json",
        timeline="<results>/{scenario}/timeline.csv",
        gamma="<results>/{scenario}/gamma.csv",
        partitions="<results>/{scenario}/partitions.csv",
        temporal="<results>/{scenario}/temporal.csv",
        temporal_scores="<results>/{scenario}/temporal_scores.csv",
        changes="<results>/{scenario}/changes.csv",
        fates="<results>/{scenario}/fates.csv",
        nulls=null_tables,
        margins=margins_if_any,
        camps=camps_if_any,
        members=camp_members_if_any,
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
        about=about_scenario,
        first=first_kind,
        grid=about_grid_if_varied,
    script:
        "../scripts/job.py"


rule page:
    """One page to explore it all."""
    input:
        scenarios=for_each_scenario("work/page.json"),
        tables=summarised_tables,
        nulls=study_null_tables,
        captions=study_captions,
        previews=study_previews,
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
        abouts=about_each_scenario,
        firsts=first_kind_of_each_scenario,
        shipped=shipped_scenarios,
        opening_years=config["figures"]["map_years"],
    script:
        "../scripts/job.py"

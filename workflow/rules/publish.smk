localrules:
    digest,
    digests,
    archive,
    demo_archive,


use rule versions as claims with:
    """Check the chapter's claims."""
    input:
        unpack(lambda w: plan.study(w).claim_inputs()),
    output:
        table=report("<results>/{study}claims.csv", caption="../report/claims.rst", category="Claims"),
        readable="<results>/{study}claims.md",
    log:
        "<results>/{study}logs/claims.log",
    params:
        step=step("study.steps.claims.judge"),
        about=lambda w: plan.study(w).claimed and plan.study(w).claimed.about,
        seed=config["seed"],
        limits=LIMITS,


use rule versions as macros with:
    """The headline numbers for LaTeX."""
    input:
        timelines=lambda w: plan.study(w).each("timeline.csv"),
        gammas=lambda w: plan.study(w).each("gamma.csv"),
        claims="<results>/{study}claims.csv",
    output:
        tex="<results>/{study}macros.tex",
    log:
        "<results>/{study}logs/macros.log",
    params:
        step=step("publish.macros.macros"),
        abouts=lambda w: plan.study(w).abouts(),
        years=plan.config.figures.years,


use rule versions as provenance with:
    """Record the software, the inputs and the config."""
    input:
        sources=lambda w: plan.study(w).sources(),
        panels=lambda w: plan.study(w).panels(),
        results=lambda w: plan.study(w).analysed(edge_level=False),
    output:
        file="<results>/{study}provenance.json",
    log:
        "<results>/{study}logs/provenance.log",
    params:
        step=step("publish.provenance.record"),
        config=plan.config.portable(),
        release=lambda w: release(),
        invented=lambda w: bool(w.study),


use rule versions as digest with:
    """A short hash of each year's optima and blocs, to compare with the repository's."""
    input:
        timeline="<results>/{scenario}/timeline.csv",
        gamma=lambda w: plan.scenario(w).recorded("table"),
        partitions=lambda w: [plan.scenario(w).path("work/partitions.csv"), *plan.scenario(w).recorded("partitions")],
    output:
        digest="<results>/{scenario}/work/digest.csv",
    log:
        "<results>/{scenario}/logs/digest.log",
    params:
        step=step("study.digest.make"),


use rule timeline as digests with:
    input:
        parts=list(plan.real.digests().values()),
    output:
        table="<results>/work/digest.csv",
    log:
        "<results>/logs/digests.log",


use rule versions as outlines with:
    """The borders for the page's map."""
    input:
        borders=lambda w: plan.study(w).borders(),
    output:
        file="<results>/{study}work/outlines.json",
    log:
        "<results>/{study}logs/outlines.log",
    params:
        step=step("publish.page.outlines.write"),
        years=lambda w: plan.study(w).mapped_years(),


use rule versions as page_data with:
    """What the page shows of one scenario."""
    input:
        edges="<results>/{scenario}/edges.csv",
        states="<results>/{scenario}/work/states.json",
        timeline="<results>/{scenario}/timeline.csv",
        gamma="<results>/{scenario}/gamma.csv",
        partitions="<results>/{scenario}/partitions.csv",
        temporal="<results>/{scenario}/temporal.csv",
        nulls=lambda w: plan.scenario(w).nulls(),
        margins=lambda w: plan.scenario(w).margins(),
    output:
        file="<results>/{scenario}/work/page.json",
    log:
        "<results>/{scenario}/logs/page_data.log",
    params:
        step=step("publish.page.data.write"),
        about=lambda w: plan.scenario(w).about,


use rule versions as page with:
    """One page to explore it all."""
    input:
        scenarios=lambda w: plan.study(w).each("work/page.json"),
        timelines=lambda w: plan.study(w).each("timeline.csv"),
        nulls=lambda w: [path for scenario in plan.study(w).scenarios.values() for path in scenario.nulls()],
        figures=lambda w: plan.study(w).figures("png", "txt"),
        previews=lambda w: plan.study(w).previews(),
        outlines="<results>/{study}work/outlines.json",
        claims="<results>/{study}claims.csv",
        provenance="<results>/{study}provenance.json",
    output:
        html="<results>/{study}report.html",
    log:
        "<results>/{study}logs/page.log",
    threads: 2  # it runs last and alone, and may have to shrink the pictures
    params:
        step=step("publish.page.build.build"),
        abouts=lambda w: plan.study(w).abouts(),


use rule versions as archive with:
    """Write one zip, named by its content. As the name is not known beforehand, this always runs."""
    input:
        results=plan.real.files(config["archive"]["include_edges"]),
        provenance=plan.real.path("provenance.json"),
        after=plan.real.working(),
    log:
        plan.real.path("logs/archive.log"),
    params:
        step=step("publish.archive.write.archive"),


use rule archive as demo_archive with:
    input:
        results=plan.demo.files(config["archive"]["include_edges"]),
        provenance=plan.demo.path("provenance.json"),
        after=plan.demo.working(),
    log:
        plan.demo.path("logs/archive.log"),

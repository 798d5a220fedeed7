use rule versions as fetch with:
    """Get one input file and check it. Snakemake owns only the parsed copy, never the download."""
    input:
        placed=lambda w: plan.placed(w.key),
    output:
        checked="<results>/work/inputs/{key}.json",
    log:
        "<results>/logs/fetch_{key}.log",
    priority: 2  # so that a missing file ends the run before any other work starts
    localrule: True
    params:
        step=step("study.steps.fetch.fetch"),
        data_dir=lambda w: config["data_dir"],
        official_only=config["official_only"],
        own=lambda w: plan.is_own(w.key),


use rule versions as invent with:
    """Write the demo's world."""
    output:
        world=directory("<results>/demo/work/world"),
        checked=[plan.demo.source(key) for key in DEMO_SOURCES],
    log:
        "<results>/demo/logs/invent.log",
    params:
        step=step("study.steps.invent.invent"),
        seed=config["seed"],


use rule versions as networks with:
    """Build every year's signed network, or read it from the user's panel."""
    input:
        tables=lambda w: [plan.scenario(w).source(key) for key in plan.scenario(w).sources],
        panel=lambda w: [plan.scenario(w).panel] if plan.scenario(w).panel else [],
    output:
        edges="<results>/{scenario}/edges.csv",
        states="<results>/{scenario}/work/states.json",
    log:
        "<results>/{scenario}/logs/networks.log",
    params:
        step=step("study.steps.networks.networks"),
        recipe=lambda w: plan.scenario(w).recipe,

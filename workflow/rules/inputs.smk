# The inputs that depend on the config. The plan, in src/signed_balance/pipeline/plan/, knows the years and the files.


def batches(stem):
    """The files work/STEM_FIRST-LAST.csv, for all of the scenario's years. The stem may hold wildcards."""

    def files(wildcards):
        return scenario_of(wildcards).batches(stem.format(**wildcards))

    return files


def for_each_gamma(stem):
    """The files gamma/STEM_gammaG.csv."""

    def files(wildcards):
        return scenario_of(wildcards).per_gamma(stem)

    return files


def for_each_scenario(name):
    """That file of each scenario in the study."""

    def files(wildcards):
        return study_of(wildcards).each(name)

    return files


def chapter_files(wildcards):
    return plan.chapter()


# Sources and compiled code


def placed_copy(wildcards):
    """The user's own copy of a source. It is only ever an input, so Snakemake never deletes it."""
    return plan.placed(wildcards.key)


def source_tables(wildcards):
    scenario = scenario_of(wildcards)
    return [scenario.source(key) for key in scenario.networks.sources]


def own_files(wildcards):
    return scenario_of(wildcards).networks.own_files


def borders(wildcards):
    return scenario_of(wildcards).source("borders")


def compiled_kernels(wildcards):
    return scenario_of(wildcards).shared("compiled")


def compiled_null_kernels(wildcards):
    return scenario_of(wildcards).shared("compiled_for_null")


# Yearly optima


def optima(wildcards):
    return scenario_of(wildcards).optima(wildcards.kind)


def strong_optima(wildcards):
    return scenario_of(wildcards).optima(STRONG)


def partitions_of_every_kind(wildcards):
    """The first file has γ = 0 already."""
    scenario = scenario_of(wildcards)
    return [scenario.path("work/partitions.csv"), *scenario.per_gamma("partitions")[1:]]


def optima_in_margin_batch(wildcards):
    return scenario_of(wildcards).optima(wildcards.kind, margin_years(wildcards))


def scores_in_margin_batch(wildcards):
    return scenario_of(wildcards).scores(wildcards.kind, margin_years(wildcards))


def scores(wildcards):
    return scenario_of(wildcards).scores(wildcards.kind)


def margin_batches(wildcards):
    scenario = scenario_of(wildcards)
    return [batch for kind in scenario.kinds for batch in scenario.margin_batches(kind)]


# Tables that a config may leave out


def participants(wildcards):
    """If the table is asked for by name, it fetches MID 5.0 for itself."""
    scenario = scenario_of(wildcards)
    if not scenario.networks.coded:
        raise WorkflowError(f"{scenario.name} has no next_disputes.csv, as its nodes are not states: give it codes")
    return scenario.source(scenario.participants or MID5_PARTICIPANTS[0])


def next_disputes_tables(wildcards):
    return [scenario.path("next_disputes.csv") for scenario in study_of(wildcards).foretelling()]


def margins_if_any(wildcards):
    return scenario_of(wildcards).margins()


def null_tables(wildcards):
    return scenario_of(wildcards).nulls()


def camp_members_if_any(wildcards):
    return scenario_of(wildcards).camp_members()


def camps_if_any(wildcards):
    return scenario_of(wildcards).camp_table()


def camp_costs(wildcards):
    return scenario_of(wildcards).camp_costs()


# Temporal partitions


def temporal_partitions(wildcards):
    return scenario_of(wildcards).temporal(config["coupling"])


def temporal_score_rows(wildcards):
    return scenario_of(wildcards).temporal_scores()


def temporal_partition_at_gamma(wildcards):
    return scenario_of(wildcards).path(
        f"work/temporal_{kind_of(float(wildcards.gamma))}_coupling{wildcards.coupling}.csv"
    )


# The grid of variants


def choice_source_tables(wildcards):
    grid = grid_of(wildcards)
    return [grid.scenario.source(key) for key in grid.choices[int(wildcards.choice)].sources]


def choice_own_files(wildcards):
    return grid_of(wildcards).choices[int(wildcards.choice)].own_files


def of_varied_scenario(name):
    """That file of the scenario that the grid varies."""

    def file(wildcards):
        return grid_of(wildcards).scenario.path(name)

    return file


def camp_members_of_varied_scenario(wildcards):
    return grid_of(wildcards).scenario.camp_members()


def partitions_of_every_choice(wildcards):
    grid, span = grid_of(wildcards), f"{wildcards.first}-{wildcards.last}"
    return [grid.path(f"work/choice{choice}_partitions_{span}.csv") for choice in grid.choices]


def scores_of_every_choice(wildcards):
    return grid_of(wildcards).scores()


def grid_batches(stem, suffix="csv"):
    """The files robustness/work/STEM_FIRST-LAST.SUFFIX."""

    def files(wildcards):
        return grid_of(wildcards).batches(stem, suffix)

    return files


def consensus_if_varied(wildcards):
    grid = grid_about_scenario(wildcards)
    if grid is None:
        return {}
    return {
        "consensus": grid.path("consensus.csv"),
        "shares": grid.batches("shares", "json"),
        "variant_camps": grid.path("camps.csv"),
    }


# Figures


def network_partitions_and_timeline(wildcards):
    """Only the batches that hold the year. Which year is the peak is not known beforehand."""
    scenario, kind = scenario_of(wildcards), STRONG if wildcards.strong else WEAK
    years = None if wildcards.year == PEAK else [int(wildcards.year)]
    return {"partitions": scenario.drawn(kind, years), "timeline": scenario.scores(kind, years)}


def map_partitions_scores_and_margins(wildcards):
    return scenario_of(wildcards).map_inputs(int(wildcards.year), float(wildcards.gamma))


# The study as a whole


def evidence_for_claims(wildcards):
    """There is none if the scenario of the claims does not run, or is not one that they can be tested on."""
    scenario = study_of(wildcards).claimed
    if scenario is None or scenario.obstacle_to_claims:
        return {}
    return {
        "edges": scenario.path("edges.csv"),
        "states": scenario.path("work/states.json"),
        "timeline": scenario.path("timeline.csv"),
        "yearly": scenario.path("work/partitions.csv"),
        "nulls": scenario.nulls(),
        "sweep": scenario.sweep(),
    }


def recorded_scores(wildcards):
    return scenario_of(wildcards).recorded("table")


def recorded_partitions(wildcards):
    scenario = scenario_of(wildcards)
    return [scenario.path("work/partitions.csv"), *scenario.recorded("partitions")]


def summarised_tables(wildcards):
    return [table for scenario in study_of(wildcards).scenarios.values() for table in scenario.summarised()]


def study_sources(wildcards):
    return study_of(wildcards).sources()


def study_panels(wildcards):
    """A scenario's list of states holds the record of the user's tables."""
    return [states for states, networks in study_of(wildcards).networks().items() if networks.own_files]


def study_borders(wildcards):
    study = study_of(wildcards)
    return [study.source("borders")] if study.mapped_years() else []


def study_null_tables(wildcards):
    return [table for scenario in study_of(wildcards).scenarios.values() for table in scenario.nulls()]


def study_results(wildcards):
    return study_of(wildcards).analysed()


def study_captions(wildcards):
    return study_of(wildcards).figures("txt")


def study_previews(wildcards):
    return study_of(wildcards).previews()

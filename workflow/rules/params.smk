# The params that depend on a job's wildcards. Snakemake runs a job again when one of its params changes.


def in_batch(years, wildcards):
    return [year for year in years if int(wildcards.first) <= year <= int(wildcards.last)]


def all_years(wildcards):
    return scenario_of(wildcards).years


def batch_years(wildcards):
    return in_batch(scenario_of(wildcards).years, wildcards)


def margin_years(wildcards):
    return in_batch(scenario_of(wildcards).margin_years, wildcards)


def resolution_years(wildcards):
    return scenario_of(wildcards).resolution_years


def mapped_years(wildcards):
    return study_of(wildcards).mapped_years()


def data_folder(wildcards):
    """Snakemake's linter would take the plain value for a prefix of the job's files."""
    return config["data_dir"]


def places_of_tables(wildcards):
    """A function, for the same reason."""
    return plan.config.places()


def is_own_table(wildcards):
    return plan.is_own(wildcards.key)


# A user's file may be replaced by an older one, as from a zip or a backup, and Snakemake goes by the dates.
hash_once = cache(content_hash)  # the choices of a grid mostly share their files


def content_of_placed_copy(wildcards):
    return [hash_once(file) for file in placed_copy(wildcards)]


def content_of_own_files(wildcards):
    return [hash_once(file) for file in own_files(wildcards)]


def content_of_choice_files(wildcards):
    return [hash_once(file) for file in choice_own_files(wildcards)]


# How the networks are made


def step_that_reads(files):
    """Only the networks that have tables of the user's depend on the readers."""
    return step("study.steps.networks.networks") if files else step("study.steps.source_networks.networks")


def networks_step(wildcards):
    return step_that_reads(own_files(wildcards))


def choice_networks_step(wildcards):
    return step_that_reads(choice_own_files(wildcards))


def recipe(wildcards):
    return scenario_of(wildcards).networks.recipe


def scenario_settings(wildcards):
    return scenario_of(wildcards).networks.settings.model_dump(mode="json")


def all_gammas(wildcards):
    return scenario_of(wildcards).gammas


def first_kind(wildcards):
    return scenario_of(wildcards).first


def camp_sets(wildcards):
    return scenario_of(wildcards).camps


# What figures and pages say of the data


def about_scenario(wildcards):
    return scenario_of(wildcards).about


def about_each_scenario(wildcards):
    return [scenario.about for scenario in study_of(wildcards).scenarios.values()]


def first_kind_of_each_scenario(wildcards):
    return [scenario.first for scenario in study_of(wildcards).scenarios.values()]


def shipped_scenarios(wildcards):
    return list(study_of(wildcards).digests())


def about_claimed_scenario(wildcards):
    scenario = study_of(wildcards).claimed
    return scenario.about if scenario else None


def obstacle_to_claims(wildcards):
    scenario = study_of(wildcards).claimed
    return scenario.obstacle_to_claims if scenario else "the scenario named in claims.scenario did not run"


def about_each_foretelling(wildcards):
    return [scenario.about for scenario in study_of(wildcards).foretelling()]


def first_kind_of_each_foretelling(wildcards):
    return [scenario.first for scenario in study_of(wildcards).foretelling()]


def about_grid(wildcards):
    return grid_of(wildcards).about


def about_grid_if_varied(wildcards):
    grid = grid_about_scenario(wildcards)
    return grid.about if grid else None


def is_invented(wildcards):
    return scenario_of(wildcards).invented


def is_demo(wildcards):
    return bool(wildcards.study)


def snakefile_folder(wildcards):
    """Where the rules that run are. That need not be beside the installed package; but a remote module has no folder."""
    return SNAKEFILE_FOLDER if Path(SNAKEFILE_FOLDER, "pyproject.toml").is_file() else str(workflow_folder())


def this_release(wildcards):
    """It asks git, which only the jobs that need it should wait for."""
    return release()


# The grid of variants


def choice_recipe(wildcards):
    return grid_of(wildcards).recipe(int(wildcards.choice))


def choice_gammas(wildcards):
    return grid_of(wildcards).gammas_of(int(wildcards.choice))


def grid_batch_years(wildcards):
    return in_batch(grid_of(wildcards).years, wildcards)


def variant_rows(wildcards):
    return grid_of(wildcards).rows


def variant_numbers(wildcards):
    return [variant.number for variant in grid_of(wildcards).variants]


def camps_of_grid(wildcards):
    return grid_of(wildcards).camps

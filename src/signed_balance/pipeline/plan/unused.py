"""Keys of a config that name something, and yet have no effect on the run."""

from collections.abc import Iterator

from signed_balance.cow.camps import SHIPPED_CAMPS
from signed_balance.cow.sources import SOURCES
from signed_balance.pipeline.plan.study import StudyPlan
from signed_balance.study.config.scenarios import DEMO, SHIPPED_SCENARIOS
from signed_balance.study.config.schema import Config
from signed_balance.study.names import listing, year_ranges


def unused(study: StudyPlan) -> Iterator[str]:
    """A note for each. The shipped values get none, so that a run of fewer scenarios or years stays quiet."""
    config, covered = study.config, {year for scenario in study.scenarios.values() for year in scenario.years}
    for name in config.scenarios:
        if name not in config.run and name not in SHIPPED_SCENARIOS:
            yield f"scenarios.{name} is not in `run`, so it has no results"
    if isinstance(config.margins.years, list) and (years := sorted({*config.margins.years} - covered)):
        yield f"margins.years has {year_ranges(years)}, which no scenario of this run covers"
    if years := sorted({*config.figures.years} - covered - {*Config().figures.years}):
        yield f"figures names {year_ranges(years)}, which no scenario of this run covers"
    for key, section in (("claims", config.claims), ("robustness", config.robustness)):
        if section and section.scenario not in (*config.run, DEMO, type(section)().scenario):
            yield f"{key}.scenario is {section.scenario}, which is not in `run`, so that key has no results"
    read = {SOURCES[key].file for key in study.source_keys()}
    if files := [file for file in config.own_tables if file not in read]:
        yield f"own_tables lists {listing(files)}, which no scenario of this run reads"
    yield from _untested_camps(study)


def _untested_camps(study: StudyPlan) -> Iterator[str]:
    tested = {camps["name"] for scenario in study.scenarios.values() for camps in scenario.camps}
    for name, camps in study.config.camps.items():
        if camps is None or name in tested or name in SHIPPED_CAMPS or camps.scenarios == [DEMO]:
            continue
        if camps.scenarios and not {*camps.scenarios} & {*study.scenarios}:
            yield f"camps.{name} is not tested, as it is for {listing(camps.scenarios)}, which `run` lacks"
        else:
            yield f"camps.{name} is not tested, as none of its scenarios covers any of its years"

"""Keys of a config that name something, and yet have no effect on the run."""

from collections.abc import Iterator

from signed_balance.cow.camps import SHIPPED_CAMPS
from signed_balance.cow.sources import SOURCES
from signed_balance.pipeline.plan.study import StudyPlan
from signed_balance.study.config.camps import Camps
from signed_balance.study.config.robustness import SHIPPED_LISTS, Robustness
from signed_balance.study.config.scenarios import DEMO, Weights
from signed_balance.study.config.schema import Claims, Config
from signed_balance.study.formatting import listing, year_ranges

_AS_SHIPPED = (Claims(), Robustness(), Robustness(vary=SHIPPED_LISTS))


def unused(study: StudyPlan) -> Iterator[str]:
    """Yield a note for each key of the config that has no effect on the run.

    The shipped values get none, so that a run of fewer scenarios or years stays quiet.
    """
    config, covered = study.config, {year for scenario in study.scenarios.values() for year in scenario.years}
    shipped = Config().scenarios
    bases = [
        *(own.based_on for own in config.scenarios.values()),
        *(config.robustness.bases if config.robustness else ()),
    ]
    for name, scenario in config.scenarios.items():
        if name not in (*config.run, *bases) and scenario != shipped.get(name):
            yield f"scenarios.{name} is not in `run`, so it has results only if a target asks for them"
    if isinstance(config.margins.years, list) and (years := sorted({*config.margins.years} - covered)):
        yield f"margins.years has {year_ranges(years)}, which no scenario of this run covers"
    if years := sorted({*config.figures.years} - covered - {*Config().figures.years}):
        yield f"figures names {year_ranges(years)}, which no scenario of this run covers"
    for key, section in (("claims", config.claims), ("robustness", config.robustness)):
        if section and section.scenario not in (*config.run, DEMO) and section not in _AS_SHIPPED:
            yield f"{key}.scenario is {section.scenario}, which is not in `run`, so that key has no results"
    read = {SOURCES[key].file for key in study.source_keys()}
    if files := [file for file in config.own_tables if file not in read]:
        yield f"own_tables lists {listing(files)}, which no scenario of this run reads"
    yield from _overruled_weights(study)
    yield from _untested_camps(study)


def _overruled_weights(study: StudyPlan) -> Iterator[str]:
    """Yield a note for each changed weight of the config that a scenario's own settings override."""
    shipped = Weights().model_dump()
    in_force = {name: plan.networks.recipe.get("weights", {}) for name, plan in study.scenarios.items()}
    for key, weight in study.config.weights.model_dump().items():
        own = [name for name, weights in in_force.items() if weights.get(key, weight) != weight]
        if own and weight != shipped[key]:
            yield f"weights.{key} does not count in {listing(own)}, where the scenario's own settings go before it"


def _untested_camps(study: StudyPlan) -> Iterator[str]:
    for name, camps in study.config.camps.items():
        if camps is None or (name in SHIPPED_CAMPS and camps == Camps(**SHIPPED_CAMPS[name])):
            continue
        tested = [own.name for own in study.scenarios.values() if any(one["name"] == name for one in own.camps)]
        meant = [scenario for scenario in camps.scenarios if scenario in study.scenarios]
        if camps.scenarios and not meant:
            yield f"camps.{name} is not tested, as it is for {listing(camps.scenarios)}, which `run` lacks"
        elif not tested:
            yield f"camps.{name} is not tested, as none of its scenarios covers any of its years"
        elif passed := [scenario for scenario in meant if scenario not in tested]:
            yield f"camps.{name} is not tested on {listing(passed)}, for want of a year in common"

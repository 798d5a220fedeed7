"""One year of a scenario, with the names that its states and blocs had then."""

from typing import Any

from signed_balance.study.blocs import Naming, bloc_number
from signed_balance.study.finished.scenario import ScenarioResults
from signed_balance.study.kinds import Kind


class Year(Naming):
    """One year of a scenario, with `best`, its optimum of one kind."""

    def __init__(self, results: ScenarioResults, year: int, kind: Kind) -> None:
        self.results, self.year, self.kind = results, year, kind
        self.best, self.members = results.optimum(kind, year), results.states.members(year)
        super().__init__(self.best.graph, year, results.states, results.about)

    def before(self) -> "Year | None":
        """Return the scenario's year before this one, if there is one and it has any states."""
        earlier = max((year for year in self.results.about.years if year < self.year), default=None)
        if earlier is None or not self.results.states.members(earlier):
            return None
        return Year(self.results, earlier, self.kind)

    def bloc(self, cluster: int) -> dict[str, Any]:
        """Describe a bloc: `cluster` is its number in the tables, and `number` that on a map."""
        members, number = self.best.clusters[cluster], bloc_number(int(cluster))
        return {"cluster": int(cluster), "number": number, "size": len(members), "name": self.of(members)}

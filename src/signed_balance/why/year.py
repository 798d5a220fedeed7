"""One year of a scenario, with the names that its states and blocs had then."""

from collections.abc import Collection, Hashable
from typing import Any

from signed_balance.study.blocs import bloc_name, bloc_number, powers_in, weights_of
from signed_balance.study.finished.scenario import ScenarioResults
from signed_balance.study.kinds import Kind


class Year:
    """`best` is its optimum of one kind."""

    def __init__(self, results: ScenarioResults, year: int, kind: Kind) -> None:
        self.results, self.year, self.kind = results, year, kind
        self.best, self.members = results.optimum(kind, year), results.states.members(year)
        self.weights, self.powers = weights_of(self.best.graph), powers_in(year, results.about)

    def before(self) -> "Year | None":
        """The scenario's year before this one, if there is one and it has any states."""
        earlier = max((year for year in self.results.about.years if year < self.year), default=None)
        if earlier is None or not self.results.states.members(earlier):
            return None
        return Year(self.results, earlier, self.kind)

    def called(self, code: Hashable) -> str:
        return self.results.states.called(code, self.year)

    def bloc(self, cluster: int) -> dict[str, Any]:
        """`cluster` is its number in the tables, and `number` that on a map."""
        members: Collection[Hashable] = self.best.clusters[cluster]
        name = bloc_name(members, self.weights, self.called, self.powers)
        return {"cluster": int(cluster), "number": bloc_number(int(cluster)), "size": len(members), "name": name}

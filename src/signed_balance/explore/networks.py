"""The networks and partitions that a study hands out. Their states have whole numbers for codes, and names."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, fields
from typing import Any

from signed_balance.graph import SignedGraph, labels_of
from signed_balance.result import Partition
from signed_balance.study.blocs import weights_of
from signed_balance.study.finished.scenario import ScenarioResults
from signed_balance.study.kinds import Kind
from signed_balance.study.results import partition_fields


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class YearNetwork(SignedGraph):
    """It knows its year and its scenario, so that any partition of it can be mapped."""

    year: int
    results: ScenarioResults

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy for another process leaves the study behind."""
        return SignedGraph, (self.nodes, self.u, self.v, self.w, self.notes, self.directed, self.names)


class StatesWithoutTies(YearNetwork):
    """All that an archive has of a network. Whatever asks for its edges is told why there are none."""

    def __init__(self, **given: Any) -> None:
        vars(self).update(given)

    def __getattr__(self, name: str) -> Any:
        if name in ("u", "v", "w"):
            self.results.require_ties("anything about a partition's ties")
        raise AttributeError(name)

    def __repr__(self) -> str:
        return f"<SignedGraph: {self.n} nodes, whose ties are not in the archive>"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Blocs(Partition):
    """An optimum of one of a study's years, which can say what it is an optimum of."""

    kind: Kind
    year: int
    scenario: str  # its description

    def _facts(self) -> list[tuple[str, str]]:
        return [("scenario", self.scenario), ("blocs", f"{self.year}, {self.kind.in_words}"), *super()._facts()]


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ArchivedPartition(Blocs):
    """A reported optimum without its ties. Its numbers are those of the tables."""

    reported_imbalance: float

    @property
    def imbalance(self) -> float:
        return self.reported_imbalance

    def _frustration(self) -> list[tuple[str, str]]:
        return []


def for_users(graph: SignedGraph, results: ScenarioResults, year: int) -> YearNetwork:
    return YearNetwork(u=graph.u, v=graph.v, w=graph.w.copy(), **_fields(graph.nodes, results, year))


def as_blocs(best: Partition, graph: YearNetwork, kind: Kind) -> Blocs:
    own = {field.name: getattr(best, field.name) for field in fields(Partition) if field.name != "graph"}
    return Blocs(graph, **own, kind=kind, year=graph.year, scenario=graph.results.about.description)


def archived(results: ScenarioResults, kind: Kind, year: int) -> ArchivedPartition:
    membership, score = results.reported(kind, [year])[year], results.scores(kind)[year]
    graph = StatesWithoutTies(**_fields(list(membership), results, year))
    labels = labels_of(graph, dict(zip(graph.nodes, membership.values(), strict=True)))
    imbalance = results.rows("gamma", year).set_index("gamma")["imbalance"][kind.gamma] if kind.gamma else score.value
    return ArchivedPartition(
        graph,
        labels,
        kind=kind,
        year=year,
        scenario=results.about.description,
        reported_imbalance=float(imbalance),
        **partition_fields(kind, score),
    )


def node_of(code: Hashable, results: ScenarioResults) -> Hashable:
    """A panel's names stay text, and so does a code that is not in the state list and is no number."""
    return int(str(code)) if results.about.coded and str(code).isdecimal() else code


def weights_at_nodes(graph: SignedGraph) -> list[float]:
    """Each node's weight of ties, by which blocs are named. The first release's archives do not have it."""
    if not isinstance(graph, StatesWithoutTies):
        return list(weights_of(graph).values())
    if not graph.results.has("state_years"):
        return [0.0] * graph.n
    rows = graph.results.rows("state_years", graph.year).set_index("ccode").loc[list(map(str, graph.nodes))]
    return (rows["positive"] + rows["negative"]).round(9).tolist()


def _fields(codes: Sequence[Hashable], results: ScenarioResults, year: int) -> dict[str, Any]:
    nodes = tuple(node_of(code, results) for code in codes)
    names = {node: results.states.called(str(node), year) for node in nodes} if results.about.coded else None
    return {"nodes": nodes, "names": names, "year": year, "results": results}

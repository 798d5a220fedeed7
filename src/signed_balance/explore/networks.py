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
    """One year's network of a study, as `Scenario.network` returns it.

    It is a `SignedGraph` that knows its year and its scenario, so `plot_map` can draw any partition of it. A pickled
    copy is a plain `SignedGraph`.

    Attributes
    ----------
    nodes : tuple
        The states' Correlates of War codes, as whole numbers. A panel without `codes` has its own names as nodes.
    names : dict or None
        The name of each coded state in that year.
    year : int
        The year of the network.
    results : ScenarioResults
        The scenario's results, for the package's own use.

    Examples
    --------
    After `snakemake demo`:

    >>> import signed_balance as sb
    >>> world = sb.open_study("results/demo")["demo"]
    >>> world.network(1962).year
    1962
    """

    year: int
    results: ScenarioResults

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle as a plain `SignedGraph`, without the study's results."""
        return SignedGraph, (self.nodes, self.u, self.v, self.w, self.notes, self.directed, self.names)


class StatesWithoutTies(YearNetwork):
    """A year's network in an archive, which has nodes but no edges.

    Asking for its edges raises an `InputError` that says why there are none.
    """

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
    """The optimal partition of one year of a study, as `Scenario.blocs` returns it.

    It is a `Partition` whose frame, printed form and drawings have the states' names.

    Attributes
    ----------
    kind : Kind
        What it is an optimum of: strong balance, or weak balance at a resolution `kind.gamma`.
    year : int
        The year of the network.
    scenario : str
        The description of the scenario.

    Examples
    --------
    After `snakemake demo`:

    >>> import signed_balance as sb
    >>> world = sb.open_study("results/demo")["demo"]
    >>> blocs = world.blocs(1962, gamma=0.1)
    >>> blocs.year, blocs.kind.gamma
    (1962, 0.1)
    """

    kind: Kind
    year: int
    scenario: str  # its description

    def _facts(self) -> list[tuple[str, str]]:
        return [("scenario", self.scenario), ("blocs", f"{self.year}, {self.kind.in_words}"), *super()._facts()]


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ArchivedPartition(Blocs):
    """The blocs that an archive reports for one year, as `Scenario.blocs` returns them.

    An archive has no ties. So the score and the imbalance come from its tables, and whatever needs the edges, such as
    `frustrated_edges`, raises an `InputError`.

    Attributes
    ----------
    reported_imbalance : float
        The imbalance in the archive's tables, which `imbalance` gives too.

    Examples
    --------
    After `snakemake demo_archive`:

    >>> import pathlib, signed_balance as sb
    >>> archive = next(pathlib.Path("results/demo/archive").glob("*.zip"))
    >>> sb.open_study(archive)["demo"].blocs(1962).proved
    True
    """

    reported_imbalance: float

    @property
    def imbalance(self) -> float:
        """The imbalance that the archive's tables report."""
        return self.reported_imbalance

    def _frustration(self) -> list[tuple[str, str]]:
        return []


def year_network(graph: SignedGraph, results: ScenarioResults, year: int) -> YearNetwork:
    return YearNetwork(u=graph.u, v=graph.v, w=graph.w.copy(), **_fields(graph.nodes, results, year))


def as_blocs(best: Partition, graph: YearNetwork, kind: Kind) -> Blocs:
    own = {field.name: getattr(best, field.name) for field in fields(Partition) if field.name != "graph"}
    return Blocs(graph, **own, kind=kind, year=graph.year, scenario=graph.results.about.description)


def archived_partition(results: ScenarioResults, kind: Kind, year: int) -> ArchivedPartition:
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
    """Convert a state's code to its node, which is a whole number if the scenario has codes.

    A panel's names stay text, and so does a code that is not in the state list and is no number.
    """
    return int(str(code)) if results.about.coded and str(code).isdecimal() else code


def weights_at_nodes(graph: SignedGraph) -> list[float]:
    """Get each node's total absolute weight, by which blocs are named.

    For an archive without the table `state_years`, all are 0.
    """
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

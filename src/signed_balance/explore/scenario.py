"""One scenario of an opened study, and the questions that it answers."""

import json
from collections.abc import Callable, Hashable, Iterable, Mapping
from functools import cached_property
from typing import Any, Literal

import pandas as pd

from signed_balance.errors import InputError
from signed_balance.explore.networks import archived_partition, as_blocs, node_of, year_network
from signed_balance.explore.tables import table_files, typed_table
from signed_balance.graph import SignedGraph
from signed_balance.result import Partition, Summarised
from signed_balance.study.finished.scenario import ScenarioResults
from signed_balance.study.finished.what_if import WhatIf
from signed_balance.study.formatting import year_ranges
from signed_balance.study.table_io import year_seed

Balance = Literal["strong", "weak"]
Groups = Iterable[Iterable[Hashable]]


class Scenario(Summarised):
    """The yearly networks of one scenario, with their blocs and tables, as `study[name]` returns them.

    A state can be given by its code, by any name that it has had, or by its ISO code. An archive has no ties, so its
    scenarios give only their tables, the reported blocs, and `why` without a year.

    Attributes
    ----------
    years : list of int
        The years that have a network.
    gamma : float
        The γ of its default blocs: the scenario's own, or else 0, which is weak balance.

    Examples
    --------
    After `snakemake demo`:

    >>> import signed_balance as sb
    >>> world = sb.open_study("results/demo")["demo"]
    >>> 1962 in world.years
    True
    """

    def __init__(self, open_results: Callable[[], ScenarioResults]) -> None:
        self._open_results = open_results

    @cached_property
    def _results(self) -> ScenarioResults:
        return self._open_results()

    @property
    def years(self) -> list[int]:
        """The years that have a network."""
        return list(self._results.about.years)

    @property
    def gamma(self) -> float:
        """The γ of the default blocs: the scenario's own, or else 0, which is weak balance."""
        return self._results.about.first.gamma

    def table(self, name: str) -> pd.DataFrame:
        """Read one of the result tables, with the types that the codebook gives its columns.

        So `ccode` is text, although a network's nodes are whole numbers.

        Parameters
        ----------
        name : str
            The name of its file without the suffix, as in "state_years", "claims" or "robustness/pairs".

        Returns
        -------
        pandas.DataFrame
            The table.

        Raises
        ------
        InputError
            If there is no such table. The message lists those that there are.

        Examples
        --------
        After `snakemake demo`:

        >>> import signed_balance as sb
        >>> world = sb.open_study("results/demo")["demo"]
        >>> "ccode" in world.table("state_years").columns
        True
        """
        return typed_table(self._results, name)

    def network(self, year: int) -> SignedGraph:
        """Get one year's network, in which each pair weighs the sum of its layers.

        Parameters
        ----------
        year : int
            One of the scenario's `years`.

        Returns
        -------
        YearNetwork
            A `SignedGraph` whose nodes are Correlates of War codes as whole numbers, with their `names`. A panel
            without `codes` has its own names as nodes.

        Raises
        ------
        InputError
            If the scenario lacks the year, or is of an archive, which has no ties.

        Examples
        --------
        After `snakemake demo`:

        >>> import signed_balance as sb
        >>> world = sb.open_study("results/demo")["demo"]
        >>> world.network(1962).year
        1962
        """
        self._results.check_year(year)
        self._results.require_ties("a network")
        return year_network(self._results.network(year), self._results, year)

    def blocs(
        self,
        year: int,
        *,
        balance: Balance | None = None,
        gamma: float | None = None,
        together: Groups | None = None,
        apart: Groups | None = None,
    ) -> Partition:
        """Get the optimal partition that the run reported for a year.

        One that the run lacks, such as at another γ or under conditions, is solved now with the run's limits.

        Parameters
        ----------
        year : int
            One of the scenario's `years`.
        balance : {"weak", "strong"}, optional
            The kind of balance. With neither this nor `gamma`, the blocs are those at the scenario's own γ.
        gamma : float, optional
            The resolution γ. One above 0 cannot go with strong balance.
        together : list of lists of states, optional
            Groups of states that must each share one bloc.
        apart : list of lists of states, optional
            Groups of states in which no two members may share a bloc.

        Returns
        -------
        Blocs
            A `Partition` whose frame, printed form and drawings have the states' names. Its `extra` is what any
            conditions cost, as in `optimum`.

        Examples
        --------
        After `snakemake demo`:

        >>> import signed_balance as sb
        >>> world = sb.open_study("results/demo")["demo"]
        >>> world.blocs(1962, balance="strong").proved
        True
        """
        results = self._results
        results.check_year(year)
        kind = results.kind(balance, gamma)
        if together is None and apart is None:
            if results.reports(kind) and not results.has("edges"):
                return archived_partition(results, kind, year)
            best = results.optimum(kind, year)
            return as_blocs(best, year_network(best.graph, results, year), kind)
        from signed_balance.partition.canonical_optimum import optimum_of  # the solvers take a second to load

        results.require_ties("finding blocs that meet conditions")
        graph, origin = year_network(results.network(year), results, year), results.origin
        best = optimum_of(
            graph,
            kind.k,
            gamma=kind.gamma,
            together=self._nodes(together, graph, year),
            apart=self._nodes(apart, graph, year),
            seed=year_seed(origin.seed, year),
            budget=origin.limits.budget(),
        )
        return as_blocs(best, graph, kind)

    def why(
        self,
        state: Hashable,
        year: int | None = None,
        other: Hashable | None = None,
        *,
        balance: Balance | None = None,
        gamma: float | None = None,
    ) -> "Answer":
        """Explain why a state is in its bloc, or why two states are together or apart.

        Parameters
        ----------
        state : int or str
            The state's code, any of its names, or its ISO code.
        year : int, optional
            The year to explain. Without it, the answer lists all the state's moves with their causes, which works on an
            archive too.
        other : int or str, optional
            A second state, to ask about the pair. It needs a `year`.
        balance : {"weak", "strong"}, optional
            The kind of balance. With neither this nor `gamma`, the blocs are those at the scenario's own γ.
        gamma : float, optional
            The resolution γ. One above 0 cannot go with strong balance.

        Returns
        -------
        Answer
            The explanation. It prints as `signed-balance why` does, and its `to_dict()` is that command's JSON.

        Examples
        --------
        After `snakemake demo`:

        >>> import signed_balance as sb
        >>> world = sb.open_study("results/demo")["demo"]
        >>> world.why(10, 1962).to_dict()["year"]
        1962
        """
        from signed_balance.why import words
        from signed_balance.why.facts import Question
        from signed_balance.why.history import all_moves

        results = self._results
        if year is None:
            if other is not None:
                raise InputError("a question about two states needs a year; without one, ask about one state's moves")
            return Answer(all_moves(results, results.find(state), results.kind(balance, gamma)), words.of_history)
        results.require_ties("`why` for one year")
        results.check_year(year)
        codes = [results.find(name, year) for name in ([state] if other is None else [state, other])]
        question = Question(results, year, results.kind(balance, gamma))
        if other is None:
            return Answer(question.of_state(*codes), words.of_state)
        return Answer(question.of_pair(*codes), words.of_pair)

    def what_if(
        self, *, drop: Iterable[Mapping[str, Any]] = (), add: Iterable[tuple[Hashable, Hashable, float]] = ()
    ) -> "Scenario":
        """Make a copy of this scenario with some ties dropped or added.

        Nothing is written. The copy answers the same questions by solving each afresh, and its only tables are `ties`
        and `edges`.

        Parameters
        ----------
        drop : list of mappings, default ()
            Entries as under the config's `drop`. Each removes the rows of `ties.csv` that match all its keys, which may
            be `layer`, `id`, `state` and `years`.
        add : list of (state, state, float), default ()
            Two states and a weight, which is added to their tie in every year that has both.

        Returns
        -------
        Scenario
            The scenario with the changed ties.

        Raises
        ------
        InputError
            If an entry matches nothing, or the scenario is of an archive, which has no ties.

        Examples
        --------
        After `snakemake demo`:

        >>> import signed_balance as sb
        >>> world = sb.open_study("results/demo")["demo"]
        >>> world.what_if(drop=[{"layer": "dispute"}]).blocs(1962).imbalance
        0.0
        """
        changed = WhatIf(self._results, drop=drop or (), add=add or ())
        return Scenario(lambda: changed)

    def _nodes(self, groups: Any, graph: SignedGraph, year: int) -> Any:
        """Convert groups of states to groups of nodes.

        Anything that is not a list of groups is passed on, for the solver to refuse.
        """

        def node(name: Hashable) -> Hashable:
            if (found := node_of(self._results.find(name, year), self._results)) not in graph.nodes:
                raise InputError(f"{name!r} has no ties in {year}, and so is in no bloc")
            return found

        def is_list(value: object) -> bool:
            return isinstance(value, Iterable) and not isinstance(value, str | Mapping)

        return [list(map(node, own)) if is_list(own) else own for own in groups] if is_list(groups) else groups

    def _facts(self) -> list[tuple[str, str]]:
        results, about = self._results, self._results.about
        is_what_if = isinstance(results, WhatIf)
        return [
            ("what-if on" if is_what_if else "scenario", about.description),
            ("years", year_ranges(about.years)),
            ("blocs", about.first.in_words),
            (
                "tables",
                "ties, edges" if is_what_if else ", ".join(name for name in table_files(results) if "/" not in name),
            ),
        ]


class Answer:
    """The explanation that `Scenario.why` returns.

    It prints in words, as `signed-balance why` does, and `to_dict` gives its facts.

    Examples
    --------
    After `snakemake demo`:

    >>> import signed_balance as sb
    >>> world = sb.open_study("results/demo")["demo"]
    >>> "1962" in str(world.why(10, 1962))
    True
    """

    def __init__(self, facts: dict[str, Any], in_words: Callable[[dict[str, Any]], str]) -> None:
        self._facts, self._in_words = facts, in_words

    def to_dict(self) -> dict[str, Any]:
        """Get the facts of the answer as plain data.

        Returns
        -------
        dict
            What `signed-balance why --json` prints, with every list in full.

        Examples
        --------
        After `snakemake demo`:

        >>> import signed_balance as sb
        >>> world = sb.open_study("results/demo")["demo"]
        >>> world.why(10, 1962).to_dict()["year"]
        1962
        """
        return json.loads(json.dumps(self._facts, allow_nan=False))

    def __repr__(self) -> str:
        return self._in_words(self._facts)

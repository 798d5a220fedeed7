"""One scenario of an opened study, and the questions that it answers."""

import json
from collections.abc import Callable, Hashable, Iterable, Mapping
from functools import cached_property
from typing import Any, Literal

import pandas as pd

from signed_balance.errors import InputError
from signed_balance.explore.networks import archived, as_blocs, for_users, node_of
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
    """The yearly networks of one scenario, with their blocs and tables.

    A state goes by its code, by any name that it has had, or by its ISO code.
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
        """The γ of the blocs that it gives unless asked for others: its own, or else 0, which is weak balance."""
        return self._results.about.first.gamma

    def table(self, name: str) -> pd.DataFrame:
        """Read a table of the codebook, with the codebook's types.

        `name` is that of its file without the suffix, as in "state_years", "claims" or "robustness/pairs".
        """
        return typed_table(self._results, name)

    def network(self, year: int) -> SignedGraph:
        """Get a year's network, in which each pair weighs the sum of its layers. CoW's codes are whole numbers."""
        self._results.check_year(year)
        self._results.require_ties("a network")
        return for_users(self._results.network(year), self._results, year)

    def blocs(
        self,
        year: int,
        *,
        balance: Balance | None = None,
        gamma: float | None = None,
        together: Groups | None = None,
        apart: Groups | None = None,
    ) -> Partition:
        """Get the optimum that the run reported for a year, or solve one that it lacks, with the run's limits.

        With neither `balance` nor `gamma`, it is the one at the scenario's own γ. `together` and `apart` are lists of
        groups of states, as in `optimum`, and the result's `extra` is what those conditions cost.
        """
        results = self._results
        results.check_year(year)
        kind = results.kind(balance, gamma)
        if together is None and apart is None:
            if results.reports(kind) and not results.has("edges"):
                return archived(results, kind, year)
            best = results.optimum(kind, year)
            return as_blocs(best, for_users(best.graph, results, year), kind)
        from signed_balance.partition.canonical_optimum import optimum_of  # the solvers take a second to load

        results.require_ties("finding blocs that meet conditions")
        graph, origin = for_users(results.network(year), results, year), results.origin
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
        """Explain why a state is in its bloc, or why it is with an `other` or apart from it.

        Without a `year`, it lists all the state's moves, with their causes.
        The answer prints as `signed-balance why` does, and its `to_dict()` is that command's JSON.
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
        """Get this scenario with some ties dropped or added. Nothing is written, and its blocs are solved afresh.

        Each entry of `drop` removes the rows of ties.csv that match all its keys, which are `layer`, `id`, `state`
        and `years`. Each of `add` is two states and a weight, which is added to their tie in every year that has both.
        """
        changed = WhatIf(self._results, drop=drop or (), add=add or ())
        return Scenario(lambda: changed)

    def _nodes(self, groups: Any, graph: SignedGraph, year: int) -> Any:
        """Turn the states in groups into nodes. What is no list of groups is left for the solver to refuse."""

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
    """What `why` says, in words when it is printed."""

    def __init__(self, facts: dict[str, Any], in_words: Callable[[dict[str, Any]], str]) -> None:
        self._facts, self._in_words = facts, in_words

    def to_dict(self) -> dict[str, Any]:
        return json.loads(json.dumps(self._facts, allow_nan=False))

    def __repr__(self) -> str:
        return self._in_words(self._facts)

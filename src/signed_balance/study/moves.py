"""Each move of a state from one bloc to another, with the names of both and its cause."""

from collections.abc import Callable, Hashable, Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple, TypeVar

from signed_balance.measures.moves import Membership, grouped, moves
from signed_balance.study.blocs import Naming
from signed_balance.study.causes import TieChanges, weights_in
from signed_balance.study.results import Results
from signed_balance.study.settings import About
from signed_balance.study.table_io import Memberships

_Key = TypeVar("_Key")


class Move(NamedTuple):
    """A row of moves.csv, without the columns that say which partition it is of. A state alone has no bloc's name."""

    year: int
    ccode: Hashable
    state: str
    change: str
    from_cluster: int
    to_cluster: int
    from_bloc: str | None
    to_bloc: str | None
    cause_layer: str | None
    cause_id: int | None
    cause: str | None


def explained_moves(
    results: Results,
    about: About,
    partitions: Mapping[_Key, Memberships],
    rule: Callable[[Membership, Membership], Mapping[Hashable, str]] = moves,
) -> Iterator[tuple[_Key, Move]]:
    """Yield the moves in some partitions of the same years, year by year. The `rule` says who has moved."""
    years = list(next(iter(partitions.values())))
    rows = results.table("ties").groupby("year").indices
    each_year = (
        (
            year,
            Naming(results.network(year), year, results.states, about),
            weights_in(results.table("ties").iloc[rows.get(year, [])]),
        )
        for year in years
    )
    for (last, old_names, old_ties), (year, names, ties) in pairwise(each_year):
        changes = TieChanges(old_ties, ties, about)
        for key, blocs in partitions.items():
            before, after = blocs[last], blocs[year]
            if not (moved := rule(before, after)):
                continue
            origins, destinations = old_names.of_blocs(before), names.of_blocs(after)
            groups = grouped(moved, before, after)
            causes = {clusters: changes.cause(group, before, after) for clusters, group in groups.items()}
            for code, change in moved.items():
                old, new = before[code], after[code]
                move = Move(
                    year=year,
                    ccode=code,
                    state=results.states.listed(code),
                    change=change,
                    from_cluster=old,
                    to_cluster=new,
                    from_bloc=origins.get(old),
                    to_bloc=destinations.get(new),
                    cause_layer=causes[old, new].layer,
                    cause_id=causes[old, new].id,
                    cause=causes[old, new].words,
                )
                yield key, move

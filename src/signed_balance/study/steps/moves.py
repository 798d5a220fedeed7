"""blocs.csv, moves.csv and temporal_moves.csv: the blocs by name, and who passed between them."""

from signed_balance.files.write import write_csv
from signed_balance.measures.moves import changes_of_number
from signed_balance.study.blocs import Naming
from signed_balance.study.moves import Move, explained_moves
from signed_balance.study.results import Results
from signed_balance.study.settings import About


def yearly(results: Results, blocs: str, moves: str, about: About) -> None:
    """Write blocs.csv and moves.csv."""
    partitions, rows = {kind: results.reported(kind, about.years) for kind in results.kinds}, []
    for year in about.years:
        names = Naming(results.network(year), year, results.states, about)
        rows += [
            (
                year,
                kind.method,
                kind.gamma,
                cluster,
                names.of(members),
                len(members),
                "; ".join(map(names.called, members)),
            )
            for kind, found in partitions.items()
            for cluster, members in names.blocs(found[year]).items()
        ]
    write_csv(blocs, ["year", "method", "gamma", "cluster", "name", "size", "members"], rows)
    moved = (
        (move.year, kind.method, kind.gamma, *move[1:]) for kind, move in explained_moves(results, about, partitions)
    )
    write_csv(moves, ["year", "method", "gamma", *Move._fields[1:]], moved)


def temporal(results: Results, table: str, about: About) -> None:
    """Write temporal_moves.csv."""
    partitions = {own: results.coupled(*own, about.years) for own in results.coupled_kinds}
    found = explained_moves(results, about, partitions, changes_of_number) if partitions else ()
    rows = ((move.year, kind.temporal_method, kind.gamma, *move[1:], coupling) for (kind, coupling), move in found)
    write_csv(table, ["year", "method", "gamma", *Move._fields[1:], "coupling"], rows)

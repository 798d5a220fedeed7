"""Weights and years from the attributes of a graph's edges, which are read as the columns of a table."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from signed_balance.errors import InputError, advice
from signed_balance.files.cells import keyword
from signed_balance.files.edges import Edges
from signed_balance.files.options import Options
from signed_balance.files.reading import BY_NAME, Reading, Role, Table
from signed_balance.files.tables.apply import rows_of
from signed_balance.files.tables.edge_columns import with_signs
from signed_balance.files.tables.headers import with_time
from signed_balance.files.tables.time_columns import time_columns
from signed_balance.files.tables.titles import weight_columns


def edges_from_attributes(
    pairs: Sequence[Sequence[Hashable]], attributes: Mapping[Any, list[Any]], name: str, options: Options, timed: bool
) -> Edges:
    """Make edges of the pairs, with weights from their attributes.

    If `timed`, years or spells are read from the attributes too, where a panel is asked for.
    """
    source, target = ([pair[end] for pair in pairs] for end in (0, 1))
    titles, columns = [*map(str, attributes), "", ""], [*attributes.values(), source, target]
    table = Table(name, pairs, titles=titles, columns=columns.__getitem__, where="between {0[0]!r} and {0[1]!r}".format)
    wanted = options.titles_given[2:]
    found = [titles.index(title) for title in wanted if title in titles]
    found = found if options.columns else weight_columns(list(map(keyword, titles)))
    roles = {"source": Role(len(attributes), BY_NAME), "target": Role(len(attributes) + 1, BY_NAME)}
    roles |= {purpose: Role(place, BY_NAME) for purpose, place in zip(("weight", "sign"), found, strict=False)}
    reading = with_signs(Reading("", titles=titles, roles=roles), table, options)
    if pairs and not options.ends_only and not reading.places("weight", "sign"):
        remedy = advice("with {columns} each weighs 1, and a third names its weight", columns=["source", "target"])
        raise InputError(f"{name}: the edges have no attribute {wanted[0] if wanted else 'weight or sign'}; " + remedy)
    if timed and (options.panel or options.year_column):
        when = time_columns(titles[:-2], table.column, replace(options, columns=["source", "target"], values=None))
        reading = with_time(reading, when, table, options) if when else reading
    return rows_of(table, reading, options, source, target).noted(*reading.notes)

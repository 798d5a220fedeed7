"""A drawing of how nodes pass between the blocs of any partitions."""

from collections.abc import Hashable, Mapping, Sequence
from itertools import pairwise
from numbers import Number
from typing import Any

from matplotlib.figure import Figure

from signed_balance.errors import InputError, warn
from signed_balance.explore.networks import YearNetwork, weights_at_nodes
from signed_balance.graph import node_key
from signed_balance.measures.comparison import Labels, compare, labelled, names_in
from signed_balance.plot.flow import Stage, plot_stages
from signed_balance.plot.fonts import note_on_fonts
from signed_balance.plot.style import shortened
from signed_balance.publish.bloc_colours import fills_by_year
from signed_balance.result import Partition
from signed_balance.study.blocs import bloc_name, by_rank, powers_in

_LONGEST = 80  # letters of a heading or a label


def plot_flow(
    partitions: Mapping[Any, Labels] | Sequence[Labels],
    *,
    names: Mapping[Hashable, str] | None = None,
    title: str = "",
) -> Figure:
    """Draw how nodes pass between the blocs of two or more partitions, as an alluvial diagram.

    A bloc is named by its label if that is a word, and else by its members with the most weight of ties. In a study's
    blocs the major powers come first. The nodes that are alone share one bar, and so do the smallest of over 24 blocs.
    The subtitle gives the adjusted Rand index from each partition to the next.

    Parameters
    ----------
    partitions : mapping or list
        Each partition under its heading, from left to right. As in `compare`, any may be labels for some nodes.
    names : mapping, optional
        The text to show for each node, in place of its own name.
    title : str, default ""
        The title of the figure.

    Returns
    -------
    matplotlib.figure.Figure
        The figure. Save it with its `savefig`.

    Examples
    --------
    >>> import signed_balance as sb
    >>> ties = [("a", "b", 3), ("b", "c", 1), ("c", "d", 3)]
    >>> figure = plot_flow({"γ = 0": sb.optimum(ties), "γ = 1": sb.optimum(ties, gamma=1)})
    >>> [text.get_text() for text in figure.axes[0].texts if text.get_text()]
    ['γ = 0', 'b, c, a and 1 more', 'γ = 1', 'b, a', 'c, d']
    """
    if isinstance(partitions, list | tuple):
        partitions = {f"Partition {number}": one for number, one in enumerate(partitions, 1)}
    if not isinstance(partitions, Mapping) or len(partitions) < 2:
        raise InputError("a flow needs two or more partitions under their headings, as in {'before': a, 'after': b}")
    given = list(partitions.values())
    changes = [compare(*two) for two in pairwise(given)]
    known = {node: name for one in given for node, name in names_in(one).items()}
    stages = [_stage(heading, one, known | names_in(one) | dict(names or {})) for heading, one in partitions.items()]
    of_states = any(isinstance(one, Partition) and _about_states(one) for one in given)
    fills = fills_by_year(dict(enumerate(dict(stage.membership) for stage in stages)), of_states, lasting=False)
    if note := note_on_fonts([name for stage in stages for name in (stage.heading, *stage.names.values())]):
        warn(note)
    subtitle = f"Adjusted Rand index from each to the next: {', '.join(f'{one.ari:z.3f}' for one in changes)}"
    note = "Bars and bands are in proportion to their number of nodes."
    if any(change.left_out for change in changes):
        note += " A node that only one of two neighbours has gets no band between them."
    return plot_stages([stage._replace(fills=fills[i]) for i, stage in enumerate(stages)], title, subtitle, note)


def _about_states(partition: Partition) -> bool:
    return isinstance(partition.graph, YearNetwork) and partition.graph.results.about.coded


def _stage(heading: object, given: Labels, called: Mapping[Hashable, str]) -> Stage:
    labels, weights, powers = labelled(given), dict[Hashable, float](), list[Hashable]()
    if isinstance(given, Partition):
        weights = dict(zip(given.graph.nodes, weights_at_nodes(given.graph), strict=True))
        if isinstance(given.graph, YearNetwork):
            powers = list(map(int, powers_in(given.graph.year, given.graph.results.about)))
    members: dict[Hashable, list[Hashable]] = {label: [] for label in sorted(set(labels.values()), key=node_key)}
    for node in by_rank(labels, dict.fromkeys(labels, 0.0) | weights, powers):
        members[labels[node]].append(node)
    bloc_names = {}
    for number, (label, own) in enumerate(members.items()):
        if not isinstance(label, Number):
            bloc_names[number] = f"{shortened(label, _LONGEST)} ({len(own):,})"
        elif len(own) > 1:
            name = bloc_name(own, lambda node: shortened(called.get(node, node)), powers)
            bloc_names[number] = name if isinstance(given, Partition) else f"{label}: {name}"
    membership = {node: number for number, own in enumerate(members.values()) for node in own}
    return Stage(shortened(heading, _LONGEST), membership, bloc_names, {})

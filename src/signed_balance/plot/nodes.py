"""What the drawings of a partition share: the order and names of its nodes, and a line about it."""

from collections.abc import Hashable, Mapping

import numpy as np

from signed_balance.errors import InputError, warn
from signed_balance.graph import Ints, split
from signed_balance.plot.fonts import note_on_fonts
from signed_balance.plot.style import shortened
from signed_balance.result import Partition


def check_partition(partition: object) -> None:
    if not isinstance(partition, Partition):
        raise InputError("a plot needs a partition, such as the result of solve or evaluate")


def node_order(partition: Partition) -> Ints:
    """Order the nodes by cluster and, within one, so that those with similar ties are adjacent."""
    from scipy.cluster.hierarchy import leaves_list, linkage

    check_partition(partition)
    rank = np.zeros(partition.graph.n)
    for members, part in split(partition.graph, partition.labels):
        if 2 < part.n <= 600:
            ties = np.sign(part.adjacency().toarray()) + np.eye(part.n)
            rank[members[leaves_list(linkage(ties, "average", optimal_ordering=True))]] = np.arange(part.n)
    return np.lexsort((rank, partition.labels))


def node_names(partition: Partition, names: Mapping[Hashable, str] | None) -> list[str]:
    called = {**(partition.graph.names or {}), **(names or {})}
    shown = [shortened(called.get(node, node)) for node in partition.graph.nodes]
    if note := note_on_fonts(shown):
        warn(note)
    return shown


def summary(partition: Partition) -> str:
    """Describe a partition in one line: its number of clusters, its score, and whether it is proved."""
    proof = ", proved optimal" if partition.proved else ""
    count = len(partition.clusters)
    clusters = "1 cluster" if count == 1 else f"{count} clusters"
    return f"{clusters}; {partition.objective} {round(partition.score, 3):.10g}{proof}"

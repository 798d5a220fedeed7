"""The consensus of the variants' partitions of one year."""

from collections.abc import Hashable, Mapping, Sequence

import numpy as np

from signed_balance.graph import Floats, Ints, SignedGraph, node_key, reweighted

LOW_AGREEMENT = 0.5  # under this, a state's bloc in a variant mostly has other members than in the consensus
_NO_TIES = -1


class Votes:
    """The variants' partitions of one year, and how often each pair shares a bloc.

    `labels` has a row for each variant, and a column for each of the `codes`: the states with a tie in any.
    """

    def __init__(self, memberships: Sequence[Mapping[Hashable, int]]) -> None:
        self.codes = sorted({code for membership in memberships for code in membership}, key=node_key)
        rows = [[membership.get(code, _NO_TIES) for code in self.codes] for membership in memberships]
        self.labels = np.array(rows, np.int64).reshape(len(memberships), len(self.codes))
        # For each two states, the number of variants in which both have ties and are in one bloc.
        self.together = np.zeros((len(self.codes), len(self.codes)), np.int64)
        for labels in self.labels:
            self.together += _same_bloc(labels)

    def network(self) -> SignedGraph:
        """Build the consensus network, in which each pair weighs its share less a half.

        The weights are scaled to whole numbers, which changes no optimum.
        """
        u, v = np.triu_indices(len(self.codes), 1)
        weights = 2.0 * self.together[u, v] - len(self.labels)
        return reweighted(SignedGraph(tuple(self.codes), u, v, weights), weights)

    def agreement(self, consensus: Ints) -> Floats:
        """Compute each state's mean Jaccard overlap of its bloc in a variant with its bloc in the consensus."""
        fellows, overlaps = _same_bloc(consensus), []
        for labels in self.labels:
            bloc = _same_bloc(labels) | np.eye(len(labels), dtype=bool)  # a state with no tie is alone
            overlaps.append((bloc & fellows).sum(axis=1) / (bloc | fellows).sum(axis=1))
        return np.mean(overlaps, axis=0)

    def condensed(self) -> tuple[list[int], list[list[int]]]:
        """Compress `together` for the page, as each state's group and the lower triangle of the groups' counts.

        A group is the states that every variant treats alike.
        """
        _, first, group = np.unique(self.labels, axis=1, return_index=True, return_inverse=True)
        return group.ravel().tolist(), [self.together[i, first[: row + 1]].tolist() for row, i in enumerate(first)]


def _same_bloc(labels: Ints) -> np.ndarray:
    return (labels[:, None] == labels) & (labels != _NO_TIES)

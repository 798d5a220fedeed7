"""ties.csv, which has the parts of each pair's weight, and edges.csv, which has their sums."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from signed_balance.cow.layers import ALLIANCE, DISPUTE, Cause, Pair, Part, Ties
from signed_balance.files.write import write_csv
from signed_balance.graph import node_key

TIE_COLUMNS = ["year", "ccode1", "ccode2", "layer", "id", "weight"]
_CANCELS = 1e-12  # as a share of its parts: a sum of a user's decimals this small is 0 but for rounding


class Network(NamedTuple):
    """One year's ties. A part's weight is its units over `scale`."""

    year: int
    ties: Ties
    scale: int

    def in_order(self) -> list[tuple[Pair, dict[Cause, Part]]]:
        codes = sorted({code for pair in self.ties for code in pair}, key=node_key)
        place = {code: i for i, code in enumerate(codes)}
        return sorted(self.ties.items(), key=lambda tie: (place[tie[0][0]], place[tie[0][1]]))


class Edge(NamedTuple):
    """A row of edges.csv.

    `weight` is `alliance` less `dispute` plus `other`. `treaties` and `disputes` hold the numbers behind those.
    """

    year: int
    ccode1: str
    ccode2: str
    alliance: float
    dispute: float
    weight: float
    treaties: str
    disputes: str
    other: float


def edges_of(network: Network, panel: Collection[str]) -> Iterator[Edge]:
    """Yield a year's edges: the sums of each pair's parts, unless they cancel.

    The layers of a `panel` count as alliances or as disputes, by their signs.
    """
    year, _, scale = network
    for pair, parts in network.in_order():
        plus: float = 0  # whole numbers stay whole, and so exact
        minus = other = size = plus
        treaties, disputes = [], []
        for (layer, number), (units, _) in parts.items():
            size += abs(units)
            if layer not in (ALLIANCE, DISPUTE) and layer not in panel:
                other += units
            elif units > 0:
                plus += units
                treaties.append(number)
            else:
                minus -= units
                disputes.append(number)
        total = plus - minus + other
        rounding = 0 if isinstance(total, int) else _CANCELS * size
        if abs(total) > rounding:
            sums = (plus / scale, minus / scale, total / scale)
            yield Edge(year, *pair, *sums, _listed(treaties), _listed(disputes), other / scale)


def _listed(numbers: Sequence[int | None]) -> str:
    return "; ".join(map(str, sorted(number for number in numbers if number is not None)))


def write_ties(path: str, kinds: str, networks: Sequence[Network], order: Mapping[str, int]) -> None:
    """Write ties.csv, and the working file `kinds`, which has the kind of each of its rows for `why`.

    `order` has each layer's place.
    """
    rows = [
        (network.year, *pair, *cause, parts[cause].units / network.scale, parts[cause].kind)
        for network in networks
        for pair, parts in network.in_order()
        for cause in sorted(parts, key=lambda cause: (order[cause[0]], cause[1] or 0))
    ]
    write_csv(path, TIE_COLUMNS, (row[:-1] for row in rows))
    write_csv(kinds, ["year", "kind"], ((row[0], row[-1]) for row in rows))

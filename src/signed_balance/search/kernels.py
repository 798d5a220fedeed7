"""The compiled loops of the multilevel search.

They maximise, over clusters, the weight inside minus a penalty: for each layer l, `price[l]` times the
products of the members' sizes in l. No layer gives the imbalance, one CPM, two signed modularity, and one
per slice temporal CPM. Graphs and sizes are both compressed rows (start, column, value).

numba's cache notices changes to a kernel's own file only, so kernels call nothing outside theirs. They
use plain loops because array expressions multiply the time to compile. The innermost loops cast labels
to unsigned, for the reason given in `graph.indices`.
"""

import numpy as np

from signed_balance.compiled import kernel
from signed_balance.graph import Floats, Indices, Ints, indices

Rows = tuple[Indices, Indices, Floats]

_STRANGERS = 12  # random nodes' clusters that a node tries: enough to meet any cluster with a tenth of the nodes
_SETTLING = 200  # sweeps allowed after cooling. A few are needed; the limit only guards against a rounding loop.
_FROZEN = 9  # temperatures of loss, past which a move has a chance of one in 8,000 and is not even drawn for


def compact(start: Ints, column: Ints, value: Floats) -> Rows:
    """Return compressed rows with their indices in the unsigned type that the kernels take."""
    return indices(start), indices(column), value


@kernel(inline="always")
def _next(state: int) -> int:
    """A 48-bit linear congruential step. Use the high bits."""
    return (state * 25214903917 + 11) & 0xFFFFFFFFFFFF


@kernel()
def move_nodes(
    graph: Rows,
    sizes: Rows,
    price: Floats,
    label: Ints,
    room: int,
    capped: bool,
    order: Ints,
    heat: float,
    sweeps: int,
    tiny: float,
    state: int,
) -> float:
    """Move single nodes, cooling from `heat` over `sweeps` sweeps, then until none gains. Returns the gain.

    Labels lie below `room`. If `capped`, a node considers them all; otherwise its neighbours' and an empty
    one. `slack[i]` is what moving i would lose at least, so that settled nodes are passed over unread.
    """
    start, neighbour, weight = graph
    size_start, layer, size = sizes
    n, layers = len(label), len(price)
    total = np.zeros(room * layers)
    count = np.zeros(room, np.int64)
    for i in range(n):
        count[label[i]] += 1
        for s in range(size_start[i], size_start[i + 1]):
            total[label[i] * layers + layer[s]] += size[s]
    empty = np.zeros(room, np.int64)
    empties = 0
    for c in range(room):
        if count[c] == 0:
            empty[empties] = c
            empties += 1
    # A negative price draws nodes together that share no edge, so they also try random nodes' clusters.
    strangers = 0
    for s in range(layers):
        if price[s] < 0:
            strangers = _STRANGERS
    pull = np.zeros(room)
    seen = np.zeros(room, np.int64)
    options = np.zeros(room + 1, np.int64)
    slack = np.zeros(n)
    gained, visit = 0.0, 0
    for sweep in range(sweeps + _SETTLING):
        temperature = heat * (1 - sweep / sweeps) if sweep < sweeps else 0.0
        improved = False
        for i in order:
            if slack[i] > _FROZEN * temperature:
                continue
            state = _next(state)
            allowed = -tiny
            if sweep < sweeps:
                allowed = tiny
                if temperature > 0:
                    allowed -= temperature * np.log(((state >> 16) + 1) / 4294967296.0)
                if slack[i] > allowed:
                    continue
            own = label[i]
            visit += 1
            found = 0
            if capped:
                found = room
                for c in range(room):
                    options[c] = c
                    pull[c] = 0.0
                for a in range(start[i], start[i + 1]):
                    pull[np.uint32(label[neighbour[a]])] += weight[a]
            else:
                seen[own] = visit
                pull[own] = 0.0
                for a in range(start[i], start[i + 1]):
                    met = np.uint32(label[neighbour[a]])
                    if seen[met] != visit:
                        seen[met] = visit
                        pull[met] = 0.0
                        options[found] = met
                        found += 1
                    pull[met] += weight[a]
                for extra in range(strangers + 1):
                    c = own
                    if extra:
                        state = _next(state)
                        c = label[(state >> 16) % n]
                    elif empties and count[own] > 1:
                        c = empty[empties - 1]
                    if seen[c] != visit:
                        seen[c] = visit
                        pull[c] = 0.0
                        options[found] = c
                        found += 1
            stay = pull[own]
            for s in range(size_start[i], size_start[i + 1]):
                stay -= price[layer[s]] * size[s] * (total[own * layers + layer[s]] - size[s])
            target, best, ties = own, -np.inf, 0
            for o in range(found):
                c = options[o]
                if c == own:
                    continue
                value = pull[c]
                for s in range(size_start[i], size_start[i + 1]):
                    value -= price[layer[s]] * size[s] * total[c * layers + layer[s]]
                if value > best + tiny:
                    target, best, ties = c, value, 1
                elif value >= best - tiny:
                    ties += 1
                    state = _next(state)
                    if (state >> 16) % ties == 0:
                        target, best = c, value
            loss = stay - best
            state = _next(state)
            # One idle move in four is refused, or neighbours would swap in step for ever.
            if loss > allowed or (loss > -tiny and (state >> 30) & 3 == 0):
                slack[i] = loss if sweep < sweeps else max(loss, tiny)
                continue
            gained -= loss
            improved = True
            slack[i] = -loss
            label[i] = target
            if not capped:
                if count[target] == 0:
                    empties -= 1
                if count[own] == 1:
                    empty[empties] = own
                    empties += 1
            count[own] -= 1
            count[target] += 1
            for s in range(size_start[i], size_start[i + 1]):
                total[own * layers + layer[s]] -= size[s]
                total[target * layers + layer[s]] += size[s]
            for a in range(start[i], start[i + 1]):
                slack[neighbour[a]] -= 2 * abs(weight[a])
        if sweep >= sweeps and not improved:
            break
    return gained


@kernel()
def group_nodes(graph: Rows, label: Ints, order: Ints, state: int) -> tuple[Ints, int]:
    """Gather each cluster's nodes into small groups that hold together. Returns the groups and their number."""
    start, neighbour, weight = graph
    n = len(label)
    group = np.zeros(n, np.int64)
    volume, heft = np.zeros(n), np.zeros(n)
    for i in range(n):
        group[i] = i
        for a in range(start[i], start[i + 1]):
            volume[i] += abs(weight[a])
        heft[i] = np.sqrt(np.sqrt(volume[i] + 1e-300))
    joined = np.zeros(n, np.int64)
    pull = np.zeros(n)
    options = np.zeros(n, np.int64)
    seen = np.zeros(n, np.int64)
    for i in order:
        if joined[i]:
            continue
        found = 0
        for a in range(start[i], start[i + 1]):
            if label[neighbour[a]] == label[i]:
                met = np.uint32(group[neighbour[a]])
                options[found] = met
                found += seen[met] != i + 1
                seen[met] = i + 1
                pull[met] += weight[a]
        target, best = i, 0.0
        for o in range(found):
            g = options[o]
            state = _next(state)
            # Up to twice the pull, at random, and a mild preference for light groups, which keeps them even.
            value = pull[g] * (1 + (state >> 16) / 4294967296.0) / heft[g]
            pull[g] = 0.0
            if value > best:
                target, best = g, value
        if target != i:
            group[i] = target
            joined[target] = 1
            volume[target] += volume[i]
            heft[target] = np.sqrt(np.sqrt(volume[target] + 1e-300))
    groups = 0
    for i in range(n):
        if group[i] == i:
            options[i] = groups
            groups += 1
    for i in range(n):
        group[i] = options[group[i]]
    return group, groups


@kernel()
def merge_rows(rows: Rows, group: Ints, groups: int, columns: int, square: bool) -> Rows:
    """Add up the rows of each group. If `square`, do so for the columns too and drop the diagonal."""
    start, column, value = rows
    first = np.zeros(groups, np.int64)
    after = np.zeros(len(group), np.int64)
    for i in range(len(group)):
        after[i] = first[group[i]]
        first[group[i]] = i + 1
    new_start = np.zeros(groups + 1, np.uint32)
    new_column = np.zeros(len(column), np.uint32)
    new_value = np.empty(len(column))
    place = np.zeros(columns, np.int64)
    used = 0
    for g in range(groups):
        begin = used
        i = first[g] - 1
        while i >= 0:
            for a in range(start[i], start[i + 1]):
                c = np.uint32(group[column[a]]) if square else column[a]
                if square and c == g:
                    continue
                if place[c] > begin:
                    new_value[np.uint32(place[c] - 1)] += value[a]
                else:
                    new_column[np.uint32(used)] = c
                    new_value[np.uint32(used)] = value[a]
                    used += 1
                    place[c] = used
            i = after[i] - 1
        new_start[g + 1] = used
    return new_start, new_column[:used], new_value[:used]


@kernel()
def align(label: Ints, other: Ints, room: int) -> None:
    """Rename the clusters of `other` so that most nodes keep the label that they have in `label`."""
    choice = np.zeros(room, np.int64)
    votes = np.zeros(room, np.int64)
    for i in range(len(label)):
        c = other[i]
        if votes[c] == 0:
            choice[c] = label[i]
        votes[c] += 1 if choice[c] == label[i] else -1
    owner = np.zeros(room, np.int64)
    for c in range(room):
        if votes[c] and (owner[choice[c]] == 0 or votes[c] > votes[owner[choice[c]] - 1]):
            owner[choice[c]] = c + 1
    free = room - 1
    for c in range(room):
        if owner[choice[c]] != c + 1:
            while owner[free]:
                free -= 1
            choice[c] = free
            owner[free] = c + 1
    for i in range(len(label)):
        other[i] = choice[other[i]]


@kernel()
def graft(graph: Rows, sizes: Rows, price: Floats, label: Ints, other: Ints, room: int, tiny: float) -> float:
    """Copy into `label` each separate patch of `other` that does no harm. Returns the gain."""
    start, neighbour, weight = graph
    size_start, layer, size = sizes
    n, layers = len(label), len(price)
    total = np.zeros(room * layers)
    for i in range(n):
        for s in range(size_start[i], size_start[i + 1]):
            total[label[i] * layers + layer[s]] += size[s]
    patch = np.zeros(n, np.int64)
    before = np.zeros(n, np.int64)
    taken = np.zeros(n, np.int64)
    gained = 0.0
    for root in range(n):
        if taken[root] or label[root] == other[root]:
            continue
        patch[0] = root
        taken[root] = 1
        done, length, gain = 0, 1, 0.0
        while done < length:
            i = patch[done]
            done += 1
            old, new = label[i], other[i]
            for a in range(start[i], start[i + 1]):
                j = neighbour[a]
                effect = int(label[j] == new) - int(label[j] == old)
                gain += effect * weight[a]
                if not taken[j] and effect != int(other[j] == new) - int(other[j] == old):
                    taken[j] = 1
                    patch[length] = j
                    length += 1
            for s in range(size_start[i], size_start[i + 1]):
                total[old * layers + layer[s]] -= size[s]
                change = total[new * layers + layer[s]] - total[old * layers + layer[s]]
                gain -= price[layer[s]] * size[s] * change
                total[new * layers + layer[s]] += size[s]
            before[i] = old
            label[i] = new
        if gain >= -tiny:
            gained += gain
            continue
        for p in range(length):
            i = patch[p]
            for s in range(size_start[i], size_start[i + 1]):
                total[label[i] * layers + layer[s]] -= size[s]
                total[before[i] * layers + layer[s]] += size[s]
            label[i] = before[i]
    return gained

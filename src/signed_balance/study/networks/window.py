"""The key `window`: a pair weighs the mean of its weights in the last few years."""

from collections import defaultdict
from collections.abc import Collection, Mapping

from signed_balance.cow.codes import successor
from signed_balance.cow.layers import Part, Ties
from signed_balance.cow.states import States
from signed_balance.graph import node_key


def sum_over_window(
    ties: Mapping[int, Ties], year: int, window: int, states: States, continuous: Collection[str] = ()
) -> tuple[Ties, int]:
    """Return each part's sum over the window that ends with this year, and the number of its years that the data cover.

    A state that has left the state list takes its past ties with it. One that has ties this year all the same, as under
    the chapter's timing, keeps them, and so does a node that the list never had. The `continuous` layers have one code
    for a state before and after its union, so there the united state inherits the ties.
    """
    covered = [past for past in range(year, year - window, -1) if past in ties]
    if len(covered) == 1:
        return ties[year], 1
    present = states.members(year) | {code for pair in ties[year] for code in pair}
    summed: Ties = defaultdict(dict)
    for past in covered:
        for (a, b), parts in ties[past].items():
            for cause, part in parts.items():
                ends = [a, b]
                if cause[0] in continuous:
                    ends = sorted({successor(a, year), successor(b, year)}, key=node_key)
                if len(ends) == 2 and all(code in present or code not in states for code in ends):
                    own = summed[ends[0], ends[1]]
                    later = own.get(cause)
                    own[cause] = Part(later.units + part.units, later.kind) if later else part
    return summed, len(covered)

"""Structural balance in signed networks.

The names in `__all__` are the public API; the modules under them may change. Each is imported on first use.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from signed_balance.api.blockmodel import blockmodel, relaxed_blockmodel
    from signed_balance.api.bounds import irsa, laplacian, spectral
    from signed_balance.api.chance import null_model
    from signed_balance.api.measures import is_balanced, switch, triad_census, walk_balance
    from signed_balance.api.optima import evaluate, margins, optima, optimum, solve
    from signed_balance.api.through_time import temporal
    from signed_balance.errors import InputError, InputWarning
    from signed_balance.explore.flows import plot_flow
    from signed_balance.explore.maps import plot_map
    from signed_balance.explore.study import open_study
    from signed_balance.files.load import load, load_panel
    from signed_balance.graph import SignedGraph
    from signed_balance.measures.comparison import compare
    from signed_balance.measures.cycles import degree_of_balance, path_sign
    from signed_balance.partition.factions import fewest_factions
    from signed_balance.partition.modularity import modularity
    from signed_balance.plot.matrix import plot_matrix
    from signed_balance.plot.network import plot_network
    from signed_balance.result import Partition

_HOMES = {
    "api.bounds": ["irsa", "laplacian", "spectral"],
    "api.chance": ["null_model"],
    "api.measures": ["is_balanced", "switch", "triad_census", "walk_balance"],
    "api.optima": ["evaluate", "margins", "optima", "optimum", "solve"],
    "api.through_time": ["temporal"],
    "errors": ["InputError", "InputWarning"],
    "explore.flows": ["plot_flow"],
    "explore.maps": ["plot_map"],
    "explore.study": ["open_study"],
    "files.load": ["load", "load_panel"],
    "graph": ["SignedGraph"],
    "measures.comparison": ["compare"],
    "measures.cycles": ["degree_of_balance", "path_sign"],
    "api.blockmodel": ["blockmodel", "relaxed_blockmodel"],
    "partition.factions": ["fewest_factions"],
    "partition.modularity": ["modularity"],
    "plot.matrix": ["plot_matrix"],
    "plot.network": ["plot_network"],
    "result": ["Partition"],
}

__all__ = [
    "InputError", "InputWarning", "Partition", "SignedGraph", "blockmodel", "compare", "degree_of_balance", "evaluate",
    "fewest_factions", "irsa", "is_balanced", "laplacian", "load", "load_panel", "margins", "modularity", "null_model",
    "open_study", "optima", "optimum", "path_sign", "plot_flow", "plot_map", "plot_matrix", "plot_network",
    "relaxed_blockmodel", "solve", "spectral", "switch", "temporal", "triad_census", "walk_balance",
]  # fmt: skip


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__

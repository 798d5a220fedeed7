"""What the preloader does once, so that no job need do it. None of it changes a result."""

import io
import os
import sys
from functools import cache
from importlib import import_module

from signed_balance.pipeline.job import function_of
from signed_balance.publish.versions import own_versions


def rehearse_early() -> None:
    """Load what the first jobs of most runs need. Snakemake is still working out those jobs, and a core is free."""
    if len(os.sched_getaffinity(0)) > 1:
        rehearse("study.steps.gamma.partition", compiled=False)


def rehearse_figures() -> None:
    """Load what the last jobs of most runs need, while long jobs keep the cores busy. Later they would stand idle."""
    rehearse("publish.drawings.world", compiled=False)


def rehearse(step: str, compiled: bool) -> None:
    """Load a step's code, and the kernels if they are `compiled`. Libraries that load more on first use are used."""
    function_of(step)
    own_versions()
    for library, use in (("numba", _compile), ("matplotlib.figure", _draw)):
        if library in sys.modules:
            use()
    if compiled:
        _load_kernels()


@cache
def _load_kernels() -> None:
    from signed_balance.study.steps.kernels import use_kernels

    use_kernels()


@cache
def _compile() -> None:
    import numba

    import_module("signed_balance.bounds.exact")
    numba.njit(lambda: 0)()


@cache
def _draw() -> None:
    from signed_balance.plot.fonts import without_layout_tables
    from signed_balance.plot.style import new_figure, styled

    with styled():
        figure = new_figure(1, "Title, γ", "Subtitle, γ")  # a PDF embeds a font again for letters beyond Latin
    with without_layout_tables(read_ahead=True):
        for kind in ("pdf", "png"):
            figure.savefig(io.BytesIO(), format=kind)

"""A map of any partition of states."""

import os
from collections.abc import Hashable
from pathlib import Path

from matplotlib.figure import Figure

from signed_balance.cow.codes import plain_code
from signed_balance.cow.columns import Row
from signed_balance.cow.fetch import obtain
from signed_balance.cow.sources import BORDER_YEARS, SOURCES, has_borders
from signed_balance.cow.states import REGIONS, States
from signed_balance.errors import InputError, check_whole
from signed_balance.explore.networks import Blocs, YearNetwork, weights_at_nodes
from signed_balance.plot.nodes import check_partition
from signed_balance.publish.bloc_colours import fills_by_year
from signed_balance.publish.bloc_map import BlocMap, World
from signed_balance.publish.partition_captions import optimal
from signed_balance.result import Partition
from signed_balance.study.results import Results
from signed_balance.study.settings import About

_BORDERS = "work/inputs/borders.json"  # within a study's folder


def plot_map(
    partition: Partition, *, year: int | None = None, region: str | None = None, title: str | None = None
) -> Figure:
    """Draw a partition of states on a map with the borders of its year.

    The map is drawn as the study's are, but without margins, and its colours follow from that year alone.

    Parameters
    ----------
    partition : Partition
        Blocs of an opened study, or any other partition whose nodes are Correlates of War (CoW) state codes.
    year : int, optional
        The year of the borders, from 1886 on. Those of 2019 serve for later years. A partition of a study's network
        knows its own year, and any other needs this.
    region : str, optional
        "world", or one of CoW's regions, such as "middle_east". By default it follows the scenario's `states`.
    title : str, optional
        The title of the figure, in place of "Blocs in" and the year.

    Returns
    -------
    matplotlib.figure.Figure
        The figure. Save it with its `savefig`.

    Notes
    -----
    The borders are those that the study's run used. For an archive, or a partition that is not of a study's network,
    CShapes is fetched as a run would fetch it, into the folder `data`. The demo's borders are only in its folder of
    results, so its archive cannot be mapped.

    Examples
    --------
    After `snakemake demo`:

    >>> import signed_balance as sb
    >>> figure = plot_map(sb.open_study("results/demo")["demo"].blocs(1962), region="europe")
    >>> figure.texts[0].get_text()
    'Blocs in 1962'
    """
    check_partition(partition)
    graph = partition.graph
    if region not in (None, "world", *REGIONS):
        raise InputError(f"region must be one of world, {', '.join(REGIONS)}, not {region!r}")
    if year is None and not isinstance(graph, YearNetwork):
        raise InputError("this partition is not of a study's network, so give the `year` of its borders")
    when: int = getattr(graph, "year", 0) if year is None else year
    check_whole("year", when, 0)
    if not has_borders([when]):
        raise InputError(f"there are borders only from {BORDER_YEARS[0]} on, and not for {when}")
    membership: dict[Hashable, int] = {plain_code(str(node)): bloc for node, bloc in partition.membership.items()}
    is_coded = graph.results.about.coded if isinstance(graph, YearNetwork) else any(map(_is_code, membership))
    if not is_coded:
        raise InputError("a map needs states that go by CoW's codes; in a study, give the panel its `codes`")

    world = _world_of_study(graph, when, region) if isinstance(graph, YearNetwork) else _plain_world(when, region)
    fills = fills_by_year({when: membership}, coded=True, lasting=False)[when]
    drawn = BlocMap(
        world, membership, fills=fills, holds={}, weights=dict(zip(membership, weights_at_nodes(graph), strict=True))
    )
    if title is None:
        own_year = getattr(graph, "year", when)
        title = f"Blocs in {own_year}" + (f", on the borders of {when}" if when != own_year else "")
    return drawn.plot(loose="", title=title, subtitle=_subtitle(partition), note=drawn.note("").strip())


def _subtitle(partition: Partition) -> str:
    kind = f"Under {partition.kind.in_words}: " if isinstance(partition, Blocs) else ""
    proof = optimal(partition.unique) if partition.proved else "not proved"
    if partition.extra is not None:
        proof = f"proved best under conditions that cost {partition.extra:.3f}"
    return f"{kind}{partition.objective} {partition.score:.3f}, {proof}"


def _is_code(node: Hashable) -> bool:
    return str(node).isdecimal()


def _world_of_study(graph: YearNetwork, year: int, region: str | None) -> World:
    results, folder = graph.results, graph.results.origin.folder
    if results.states.kept and year not in results.states.kept:
        results.check_year(year)
    if folder.exists(_BORDERS):
        borders = Results({"borders": _BORDERS}, folder.read).source("borders")
    elif results.about.invented:
        raise InputError(
            f"{results.origin.title} lacks the borders of the demo's world, which no archive has. "
            "For maps, open the folder that `snakemake demo` writes"
        )
    else:
        borders = _fetched_borders()
    return World(year, borders, results.states, results.about, region)


def _plain_world(year: int, region: str | None) -> World:
    """Build the base map for a partition that is not of a study, with the states' names taken from the borders."""
    borders = _fetched_borders()
    begun = sorted((row for row in borders if row["start"] <= f"{year}-12-31"), key=lambda row: row["start"])
    states = States(
        [{"ccode": row["ccode"], "name": row["name"], "start_year": year, "end_year": year} for row in begun]
    )
    return World(year, borders, states, About("", [year]), region)


def _fetched_borders() -> list[Row]:
    mirror = os.environ.get("COW_MIRROR")
    return obtain(SOURCES["borders"], Path("data"), mirror, official_only=False, own=False)["rows"]

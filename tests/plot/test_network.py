from itertools import combinations

import numpy as np
import pytest
import shapely
from brute import random_graph
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_hex
from shapely import affinity

import signed_balance as sb
from signed_balance.plot.sheet import PAGE
from signed_balance.plot.style import INK


def drawn_names(figure):
    """Each name's box on the canvas."""
    FigureCanvasAgg(figure).draw()
    boxes = []
    for text in figure.axes[0].texts:
        angle, anchor = text.get_rotation(), figure.axes[0].transData.transform(text.get_position())
        text.set_rotation(0)
        boxes.append(affinity.rotate(shapely.box(*text.get_window_extent().extents), angle, tuple(anchor)))
    return boxes


def places(figure):
    return {text.get_text(): np.array(text.get_position()) for text in figure.axes[0].texts}


@pytest.mark.slow
@pytest.mark.parametrize("layout", ["plane", "ring"])
@pytest.mark.parametrize(("n", "balance"), [(2, "weak"), (5, "weak"), (55, "weak"), (200, "weak"), (200, "strong")])
def test_names_neither_overlap_nor_leave_the_page(layout, n, balance):
    partition = sb.solve(random_graph(0, n, 4 / n), balance, effort=0.1)
    figure = sb.plot_network(partition, names={i: "Name " + "m" * (i % 17) for i in range(n)}, layout=layout)
    assert layout == "ring" or {text.get_rotation() for text in figure.axes[0].texts} == {0}
    boxes = drawn_names(figure)
    assert len(boxes) == n and shapely.box(*figure.bbox.extents).contains(shapely.union_all(boxes))
    assert not any(a.intersects(b) for a, b in combinations(boxes, 2))


@pytest.mark.slow
@pytest.mark.parametrize("n", [5, 40, 200])
def test_each_outline_holds_its_cluster_and_no_other_node_on_a_journals_page(n):
    partition = sb.solve(random_graph(1, n, 4 / n), effort=0.1)
    figure = sb.plot_network(partition)
    points, outlines = places(figure), [shapely.Polygon(patch.get_xy()) for patch in figure.axes[0].patches]
    held = [[int(name) for name, point in points.items() if shapely.contains_xy(shape, *point)] for shape in outlines]
    assert held == [members for members in partition.clusters.values() if len(members) > 1]
    assert not any(a.intersects(b) for a, b in combinations(outlines, 2))
    assert figure.get_figwidth() == pytest.approx(PAGE)


@pytest.mark.parametrize("seed", range(3))
def test_enemies_are_apart_and_those_with_the_same_enemies_side_by_side(seed):
    ties = [(a + i, a + j, 1) for a in "AB" for i, j in combinations("123", 2)] + [("A1", "B1", -1)]
    ties += [(foe, a + "2", -1) for a, foes in (("A", "pqr"), ("B", "xyz")) for foe in foes]
    at = places(sb.plot_network(sb.solve(ties), seed=seed))
    alike = max(np.linalg.norm(at[a] - at[b]) for foes in ("pqr", "xyz") for a, b in combinations(foes, 2))
    assert alike < min(np.linalg.norm(at[a] - at[b]) for a, b in (("p", "x"), ("q", "A2"), ("y", "B2"), ("A1", "B1")))


def test_width_shows_weight_and_a_light_frustrated_tie_is_light():
    figure = sb.plot_network(sb.solve([("a", "b", 2), ("b", "c", 1), ("a", "c", -0.25)]))
    lines = [(to_hex(c.get_color()[0]) == INK, c.get_linewidth()[0]) for c in figure.axes[0].collections]
    assert [frustrated for frustrated, _ in lines] == [False, False, True]
    assert [width / lines[1][1] for _, width in lines] == pytest.approx([0.5, 1, 0.125], abs=0.03)
    assert {"weight 0.25", "weight 2"} <= {text.get_text() for text in figure.legends[0].texts}


@pytest.mark.slow
def test_a_network_too_large_for_the_plane_gets_the_ring_and_bad_options_a_message():
    partition = sb.solve([(i, i + 1, -1) for i in range(400)])
    assert len(sb.plot_network(partition).axes[0].patches) == 401  # the ring encircles lone nodes too
    with pytest.raises(sb.InputError, match="layout must"):
        sb.plot_network(partition, layout="spring")

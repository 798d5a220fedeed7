import numpy as np
import pytest

from signed_balance.plot.blocs import plot_blocs
from signed_balance.plot.export import pixels_of, save
from signed_balance.plot.style import PALETTE


def figure_of(years, names):
    return plot_blocs(years, {"Region": names}, {0: "First", 1: "Second"}, {0: 0, 1: 1}, "", "", "")


def test_a_row_breaks_at_a_change_of_bloc_and_at_a_missing_year():
    together, apart = {"a": 0, "b": 0}, {"a": 0, "b": 1}
    years = {1900: together, 1902: together, 1904: apart, 1906: together, 1910: together, 1912: {"b": 0}}
    axes = figure_of(years, {"a": "A", "b": "B"}).axes[0]
    spans = [
        [(box[:, 0].min(), box[:, 0].max()) for box in patch.get_path().to_polygons() if box[:, 1].max() < 1.5]
        for patch in axes.patches
    ]
    assert spans == [[(1903, 1905)], [(1899, 1903), (1905, 1907), (1909, 1911)]]


@pytest.mark.slow
def test_each_name_stands_whole_beside_its_row(tmp_path):
    names = {"a": "W" * 20, **dict.fromkeys("bcdefg", "i" * 30), "h": r"$\bad{$"}
    figure = figure_of({year: {"a": 0, "b": 0} for year in (1900, 1901)}, names)
    save(figure, tmp_path / "a.png", tmp_path / "a.pdf", tmp_path / "a.svg")
    pixels, axes = np.asarray(pixels_of(figure))[::-1], figure.axes[0]
    edge, y = axes.get_yaxis_transform().transform((1, 1)).astype(int)
    assert "#" + bytes(pixels[y, edge - 5]).hex().upper() == PALETTE[0]
    inked = np.flatnonzero(pixels[y, edge + 1 :].min(axis=1) < 128) + edge + 1
    assert inked[0] < edge + 20 and pixels.shape[1] - 30 < inked[-1] < pixels.shape[1] - 3


def test_a_single_year_is_the_only_label_on_the_axis():
    axes = figure_of({1900: {"a": 0, "b": 0}}, {"a": "A", "b": "B"}).axes[0]
    shown = [label for label in axes.get_xticklabels() if abs(label.get_position()[0] - 1900) <= 0.5]
    assert {label.get_text() for label in shown} == {"1900"}

import math
from pathlib import Path

import matplotlib
import numpy as np
import pandas as pd
import pytest
import shapely
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from matplotlib.colors import to_rgb
from matplotlib.ft2font import FT2Font

import signed_balance as sb
from signed_balance.cow.borders import Shape
from signed_balance.cow.extents import extent_of, on_equal_earth, project_azimuthal
from signed_balance.plot import fonts
from signed_balance.plot.export import save
from signed_balance.plot.fills import fill, lasting_fills, yearly_fills
from signed_balance.plot.style import PALETTE
from signed_balance.plot.timeline import plot_scenarios, plot_timeline
from signed_balance.plot.world import Area, Bloc, plot_world
from signed_balance.publish.bloc_colours import bloc_fills


def test_the_matrix_is_blocked():
    result = sb.solve([("a", "c", 1), ("b", "d", 2), ("a", "b", -3)])
    image = sb.plot_matrix(result).axes[0].images[0].get_array()
    assert np.array_equal(image, [[0, 1, -3, 0], [1, 0, 0, 0], [-3, 0, 0, 2], [0, 0, 2, 0]])


@pytest.mark.slow
@pytest.mark.parametrize("suffix", ["pdf", "png", "svg", "eps", "tiff"])
@pytest.mark.parametrize("ties", [[], [(r"$\bad{$", "<b>", -1)]])
def test_odd_graphs_draw_the_same_bytes_twice(tmp_path, suffix, ties):
    for draw in (sb.plot_network, sb.plot_matrix):
        for name in "ab":
            save(draw(sb.solve(ties)), tmp_path / f"{name}.{suffix}")
        assert (tmp_path / f"a.{suffix}").read_bytes() == (tmp_path / f"b.{suffix}").read_bytes()


def test_blocs_that_meet_never_share_a_fill():
    years = [{state: state // 2 + year for state in range(30)} for year in range(20)]
    fills = lasting_fills(years)
    assert all(len({fills[bloc] for bloc in year.values()}) == 15 for year in years)


def timeline(**changes):
    """Three decades with one gap, in which everything is proved and every method agrees."""
    strong = np.array([0.5, 9.5, 1, 0.5, 4, 0.5])
    columns = {"year": [1900, 1901, 1902, 1928, 1929, 1930], "irsa_lower": strong, "irsa_upper": strong}
    for balance, values in (("strong", strong), ("weak", strong / 2)):
        columns |= {name.format(balance): values for name in ("exact_{}", "exact_{}_lower", "cpm_{}")}
        columns[f"frustrated_share_{balance}"] = values / 100
    frame = pd.DataFrame(columns | changes)
    return frame.assign(**{f"proved_{b}": frame[f"exact_{b}"] == frame[f"exact_{b}_lower"] for b in ("strong", "weak")})


def test_the_timeline_draws_doubt_only_where_there_is_some():
    def drawn(frame):
        above = plot_timeline(frame, lambda year: f"war of {year}", "", "", "").axes[0]
        return above, dict(zip(*above.get_legend_handles_labels()[::-1], strict=True))

    above, key = drawn(timeline())
    assert list(key) == ["Strong balance (two clusters)", "Weak balance (any number)"]
    assert [text.get_text() for text in above.texts] == ["1901: 9.5\nwar of 1901", "1929: 4\nwar of 1929"]
    assert np.isnan(key["Strong balance (two clusters)"].get_ydata()[3])  # the gap
    lower = [0.5, 8, 1, 0.5, 4, 0.5]
    _, key = drawn(timeline(exact_strong_lower=lower, irsa_lower=lower))
    assert key["Not proved, strong: the stalk reaches its bound"].get_xdata().tolist() == [1901]
    assert key["Between IRSA's bounds, strong"].get_linewidth() == 0


@pytest.mark.parametrize("region", range(len(PALETTE)))
def test_two_blocs_of_one_region_get_colours_far_apart(region):
    fills = lasting_fills([dict(zip("abcde", [0, 0, 0, 1, 1], strict=True))], lambda member: (region, 1))
    assert math.dist(*(to_rgb(fill(index)["facecolor"]) for index in fills.values())) > 0.45


def test_a_bloc_keeps_its_colour_when_others_come_and_go():
    west, east, arab = ["2", "200", "220"], ["365", "290", "310"], ["651", "652", "670", "678"]

    def colours(*blocs):
        fills = bloc_fills({1962: {code: b for b, codes in enumerate(blocs) for code in codes}}, coded=True)
        return [fills[b] for b in range(len(blocs))]

    apart = colours(west, east, arab)
    assert len(set(apart)) == 3 and colours(arab, ["432", "433"], east, west)[::-1][:2] == apart[:2]
    assert colours(east + arab, west) == [apart[1], apart[0]]


def test_small_blocs_are_numbered_apart_in_the_inset_and_holds_are_keyed():
    small = [
        Area(i, shapely.box(100 * i, 0, 100 * i + 90, 90), None, hold)
        for i, hold in enumerate(["", "loose", "toss-up"])
    ]
    areas = [*small, Area(3, shapely.box(-15000, -5000, -5000, 5000), None)]
    figure = plot_world(
        areas, [Bloc(i + 1, f"bloc {i}", i) for i in range(4)], (-300, -300, 600, 400), "Thin", "", "", ""
    )
    figure.draw_without_rendering()
    main, inset = figure.axes
    assert [[text.get_text() for text in axes.texts] for axes in (main, inset)] == [["4"], ["1", "2", "3"]]
    boxes = [text.get_bbox_patch().get_window_extent() for text in inset.texts]
    assert all(box.count_overlaps(boxes) == 1 for box in boxes)
    assert [text.get_text()[:4] for text in figure.legends[0].texts[-2:]] == ["Thin", "Toss"]


def test_text_in_a_pdf_is_text_in_an_embedded_truetype_font(tmp_path):
    save(sb.plot_network(sb.solve([("Zoë", "b", -1)]), title="γ"), tmp_path / "a.pdf")
    content = (tmp_path / "a.pdf").read_bytes()
    assert b"/FontFile2" in content and b"/ToUnicode" in content and b"/Type3" not in content


@pytest.mark.slow
def test_panels_land_on_the_very_same_place_each_time():
    """A PDF prints enough digits to show the layout solver's rounding, which follows memory addresses."""
    frame = timeline()
    figures = [plot_scenarios({"one": frame}, "Title", "Subtitle", "Note") for _ in range(12)]
    for figure in figures:
        figure.draw_without_rendering()
    assert len({tuple(axes.get_position().bounds for axes in figure.axes) for figure in figures}) == 1


def test_a_letter_that_the_usual_font_lacks_is_drawn_in_one_that_has_it(monkeypatch, tmp_path, recwarn):
    other = Path(matplotlib.get_data_path(), "fonts/ttf/STIXGeneral.ttf")  # it stands for the machine's fonts
    monkeypatch.setattr(fonts, "_installed", lambda: [("STIXGeneral", FT2Font(str(other)))])
    figure = sb.plot_matrix(sb.solve([("\u2a0a", "b", 1), ("b", "c", -1)]))
    save(figure, tmp_path / "m.pdf")
    assert b"STIXGeneral" in (tmp_path / "m.pdf").read_bytes() and not recwarn.list


def test_a_font_with_postscript_outlines_is_not_embedded_as_truetype(monkeypatch, tmp_path, caplog):
    letter, pen = "\ue5a0", T2CharStringPen(600, None)  # of private use, so the usual font lacks it
    pen.moveTo((100, 0)), pen.lineTo((300, 700)), pen.lineTo((500, 0)), pen.closePath()
    glyphs = dict.fromkeys([".notdef", "peak"], pen.getCharString())
    font = FontBuilder(1000, isTTF=False)
    font.setupGlyphOrder(list(glyphs))
    font.setupCharacterMap({ord(letter): "peak"})
    font.setupCFF("Peak", {}, glyphs, {})
    font.setupHorizontalMetrics(dict.fromkeys(glyphs, (600, 100)))
    font.setupHorizontalHeader(ascent=800, descent=-200)
    font.setupNameTable({"familyName": "Peak", "styleName": "Regular", "psName": "Peak"})
    font.setupOS2()
    font.setupPost()
    font.save(tmp_path / "peak.otf")
    monkeypatch.setattr(fonts, "_installed", lambda: [("Peak", FT2Font(str(tmp_path / "peak.otf")))])
    save(sb.plot_matrix(sb.solve([("a", "b", -1)]), title=letter), tmp_path / "m.pdf", tmp_path / "m.eps")
    pdf, eps = (tmp_path / "m.pdf").read_bytes(), (tmp_path / "m.eps").read_bytes()
    assert b"Peak" in pdf and b"/FontFile2" not in pdf
    assert b"Peak" in eps and b"/FontType 42" not in eps
    assert not caplog.records  # the title is bold, and the font has no such face


def test_thousands_of_blocs_that_meet_get_a_fill_each():
    assert sorted(lasting_fills([{node: node // 2 for node in range(10_000)}]).values()) == list(range(5000))


def test_a_bloc_keeps_its_fill_while_its_core_stays_whatever_its_number():
    years = [dict(zip("abcdef", clusters, strict=True)) for clusters in ([0, 0, 0, 0, 1, 1], [1, 1, 1, 0, 0, 0])]
    first, second = yearly_fills(years)
    assert (second[1], second[0]) == (first[0], first[1])


@pytest.mark.parametrize(
    ("regions", "whole"),
    [(["europe"], False), (["europe", "middle_east"], False), (["americas", "asia"], True), (["world"], True)],
)
def test_a_map_shows_its_regions_unless_they_span_the_world(regions, whole):
    assert (extent_of(regions) is None) == whole


def test_a_region_is_drawn_true_to_area_and_upright():
    def square(west, south):
        outline = shapely.box(*on_equal_earth((west, south, west + 2, south + 2)))
        return Shape(1, "", "", "", False, outline.centroid.coords[0], outline.wkt)

    shapes = [square(16, 40), square(16, 66), square(-150, -50)]
    (south, north, far), window = project_azimuthal(shapes, extent_of(["europe"]))
    assert north.geometry.area == pytest.approx(shapes[1].geometry.area, rel=0.01)
    assert abs(north.capital[0] - south.capital[0]) < 50 and not far.geometry.intersects(shapely.box(*window))

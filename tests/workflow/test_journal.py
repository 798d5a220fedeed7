"""Figures as a journal asks for them."""

import re
import shutil

import numpy as np
import pytest
from PIL import Image
from running import snakemake, times, would_make

FOR_PRINT = "figures={width: column, colour: false, dpi: 150, formats: [svg, eps, tiff], region: europe}"


def test_other_looks_redraw_the_figures_and_nothing_else(demo):
    planned = would_make(demo.parents[1], "demo", "--config", FOR_PRINT)
    others = {name for name in planned if "figures/" not in name}
    assert others == {"demo/report.html", "demo/provenance.json", "demo/INDEX.md"}
    assert {name for name in planned if name.endswith(".txt")} == {
        f"demo/{n}" for n in times(demo) if n.endswith(".txt")
    }


@pytest.mark.full
def test_every_figure_of_a_whole_run_is_fit_for_a_column_in_grey(demo, tmp_path):
    shutil.copytree(demo.parents[1], tmp_path, dirs_exist_ok=True)
    results = tmp_path / "results/demo"
    before = times(results)
    said = snakemake(tmp_path, "demo", "--config", FOR_PRINT)
    assert not list(results.rglob("figures/*.png")) and "transparen" not in said

    pictures = list(results.rglob("figures/*.tiff"))
    assert len(pictures) == len([name for name in before if name.endswith(".png") and "figures/" in name])
    for path in pictures:
        pixels, drawing = np.asarray(Image.open(path), dtype=int), path.with_suffix(".svg").read_text()
        assert np.ptp(pixels, axis=2).max() <= 1, f"{path} has colour"
        if f"{path.stem} keeps the page's width" in said:
            assert pixels.shape[1] == 1080
            continue
        assert pixels.shape[1] == 510 and 'width="244.8pt"' in drawing
        assert min(map(float, re.findall(r"font(?:-size)?: (?:\d+ )?([\d.]+)px", drawing))) >= 7, path
        assert b"CreationDate" not in path.with_suffix(".eps").read_bytes()
    assert "azimuthal equal-area" in (results / "figures/map_1962_gamma0.txt").read_text()
    assert said.count("keeps the page's width") <= 2, said


def test_a_caption_names_the_weights_and_what_a_margin_is(real):
    caption = (real / "defense/figures/map_2010_gamma0.1.txt").read_text()
    assert "ententes are left out" in caption and "half the least loss of Q" in caption and "imbalance" not in caption

"""The default run against values computed independently."""

import json

import pandas as pd
import pytest

from signed_balance.cli import main


@pytest.mark.parametrize("scenario", ["paper", "corrected"])
def test_every_year_equals_the_reference(real, shared, scenario):
    ours, reference = (pd.read_csv(real / scenario / "timeline.csv"), pd.read_csv(shared / f"reference/{scenario}.csv"))
    counts = ["year", "nodes", "positive", "negative", "ppp", "ppn", "pnn", "nnn"]
    pd.testing.assert_frame_equal(ours[counts], reference[counts])
    for balance in ("strong", "weak"):
        for method in ("exact", "cpm"):
            assert (42 * ours[f"{method}_{balance}"]).tolist() == pytest.approx(reference[f"{balance}42"].tolist())
    assert ours.proved.all()


def test_2010_is_proved(real):
    row = pd.read_csv(real / "paper/gamma.csv").set_index(["year", "gamma"]).loc[2010, 0.1]
    assert (round(row.quality, 3), row.proved) == (2050.229, True)
    step = pd.read_csv(real / "paper/resolution.csv").query("year == 2010 and gamma_from <= 0.1 < gamma_to")
    assert step.clusters.tolist() == [row.clusters]


def test_verdicts(real):
    claims = pd.read_csv(real / "claims.csv").set_index("id")
    assert set(claims.index[claims.verdict == "does not hold"]) == {
        "weak_1944",
        "weak_above_strong_1939",
        "arab_world_1962",
        "arab_world_only_1962",
        "africa_apart_2010",
    }
    assert set(claims.verdict) == {"holds", "does not hold", "consistent"}


def test_a_state_without_a_shape_is_reported(real):
    assert "German Federal Republic" in (real / "paper/logs/plot_map_2010_gamma0.log").read_text()


def test_archive_and_page(real):
    (archive,) = real.glob("archive/*.zip")
    assert main(["verify", str(archive), str(real)]) == 0
    assert (real / "report.html").stat().st_size < 8_000_000
    inputs = json.loads((real / "provenance.json").read_text())["inputs"]
    assert [(record["origin"], record["own_table"]) for record in inputs] == [("mirror", False)] * 7

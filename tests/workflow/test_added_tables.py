"""A run with a table added to the sources, on some of the states, in windows, and at a γ of its own."""

import json
import zipfile

import pandas as pd
import pytest
import yaml
from invented import write_own_study
from running import command, snakemake

import signed_balance as sb


def test_every_result_names_the_table_and_a_change_to_it_is_noticed(tmp_path):
    config = yaml.safe_load((write_own_study(tmp_path) / "config.yaml").read_text())
    (tmp_path / "rivals.csv").write_text("a,b,start,end\n10,11,1940,1944\n")
    table = {"name": "rivalry", "file": "rivals.csv", "columns": ["a", "b"], "scale": -3}
    config["scenarios"]["mine"] |= {"add": [table], "states": ["americas", "europe"], "window": 2, "gamma": 0.05}
    config["scenarios"]["mine"] |= {"drop": [{"layer": "dispute", "state": 12}], "years": [1938, 1945]}
    config["camps"] = {"near": {"sides": [12, 212]}, "far": {"sides": [12, 412]}}
    config["robustness"] = {"scenario": "mine", "gamma": 0, "vary": {"a": [{}, {"add": None}, {"window": 1}]}}
    (tmp_path / "config.yaml").write_text(yaml.safe_dump(config | {"archive": {"include_inputs": True}}))

    assert "camps.far is not tested on mine, whose `states` leave out 412" in snakemake(tmp_path, "all", "archive")
    results = tmp_path / "results"
    caption = (results / "mine/figures/map_1944_gamma0.05.txt").read_text()
    assert all(
        words in caption
        for words in ("plus rivalry", "rivals.csv", "the Americas and the states of Europe", "last 2 years")
    )
    assert "the ties of state 12 in the layer dispute are dropped" in caption
    assert "rivals.csv" in [
        record["file"] for record in json.loads((results / "provenance.json").read_text())["inputs"]
    ]
    assert set(pd.read_csv(results / "claims.csv").verdict) == {"not tested"}
    assert pd.read_csv(results / "mine/state_years.csv").ccode.max() < 400
    assert pd.read_csv(results / "mine/camps.csv").gamma[0] == 0.05
    assert json.loads((results / "mine/work/page.json").read_text())["partitions"][0]["key"] == "gamma0.05"
    assert pd.read_csv(results / "robustness/timeline.csv").query("year == 1940").imbalance.nunique() == 3
    assert not list(results.glob("**/next_disputes.*"))  # nothing else reads MID 5.0
    with zipfile.ZipFile(next(results.glob("archive/*.zip"))) as archive:
        assert "inputs/rivals.csv" in archive.namelist() and b"rivals.csv" in archive.read("README.md")
    assert (
        json.loads((results / "provenance.json").read_text())["config"]["scenarios"]["mine"]["drop"][0]["state"] == "12"
    )
    said = " ".join(command(tmp_path, "why", "results/mine", "--year", 1940, "--state", 10, "--with", 11).split())
    assert "γ = 0.05" in said and "-1.500 your table rivalry in rivals.csv" in said and "last 2 years" in said

    (tmp_path / "rivals.csv").write_text("a,b,start,end\n10,11,1939,1944\n")
    snakemake(tmp_path, "results/mine/edges.csv")
    assert pd.read_csv(results / "mine/edges.csv").query("year == 1940").other.min() == -3
    with pytest.raises(sb.InputError, match=r"outdated.*partitions\.csv|partitions\.csv.*outdated"):
        sb.open_study(results)["mine"].why(10, 1940)
    (results / "OUTDATED.txt").unlink()  # which a run that is killed never writes
    with pytest.raises(sb.InputError, match=r"outdated.*partitions\.csv|partitions\.csv.*outdated"):
        sb.open_study(results)["mine"].why(10, 1940)

"""A scenario's `edges` as tables with options."""

import json

import pandas as pd
import pytest

import signed_balance as sb
from signed_balance.cow.sources import SOURCES
from signed_balance.cow.tables import parse
from signed_balance.pipeline.plan.study import Plan
from signed_balance.study.config.reading import check_config
from signed_balance.study.steps.networks import networks

STATES = [(2, "United States of America", 1816, 2016), (255, "Germany", 1990, 2016), (260, "West", 1955, 1990)]
TREATIES = "one,other,start,end\n2,260,1988,\n"
CONFLICTS = "a,b,date,level\n2.0,260.0,1989-03-01,war\n2.0,260.0,1989-09-01,threat\n255.0,2.0,1991-01-01,threat\n"


@pytest.fixture
def built(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "treaties.csv").write_text(TREATIES)
    (tmp_path / "conflicts.csv").write_text(CONFLICTS)
    listed = [dict(zip(["ccode", "name", "start_year", "end_year"], state, strict=True)) for state in STATES]
    (tmp_path / "states.json").write_text(json.dumps({"rows": listed}))

    def build(**scenario):
        config = check_config({"run": "mine", "scenarios": {"mine": scenario}})
        assert check_config(config.portable()).portable() == config.portable()
        plan = Plan(config).scenarios["mine"]
        tables = ["states.json"] if plan.networks.sources else []
        networks(tables, plan.networks.own_files, "edges.csv", "roster.json", plan.networks.recipe)
        edges = pd.read_csv("edges.csv", dtype={"ccode1": str, "ccode2": str})
        assert sorted(set(edges.year)) == plan.years
        return edges[["year", "ccode1", "ccode2", "weight"]].values.tolist()

    return build


def test_the_weights_of_spells_and_of_dated_events_are_added(built, caplog):
    levels = {"columns": ["a", "b", "level"], "values": {"war": "4", "threat": 1}, "repeats": "sum", "scale": "-1/2"}
    tables = [{"file": "treaties.csv", "columns": ["one", "other"]}, {"file": "conflicts.csv", **levels}]
    assert built(edges=tables) == [
        [1988, "2", "260", 1],
        [1989, "2", "260", -1.5],
        [1990, "2", "260", 1],
        [1991, "2", "255", -0.5],
        [1991, "2", "260", 1],
    ]
    assert "go on until 1991" in caplog.text and "conflicts.csv: it has no rows in 1988, 1990" in caplog.text
    assert "no edge is negative" not in caplog.text
    with open("roster.json") as file:
        assert [record["file"] for record in json.load(file)["records"]] == ["treaties.csv", "conflicts.csv"]
    assert [row[0] for row in built(edges=tables[0], years=[1989, 1990])] == [1989, 1990]
    assert "no edge is negative" in caplog.text


def test_a_name_that_two_tables_spell_differently_gets_a_note(built, tmp_path, caplog):
    (tmp_path / "padded.csv").write_text("year,source,target,weight\n1988,002,260,-1\n")
    built(edges=[{"file": "treaties.csv", "columns": ["one", "other"]}, "padded.csv"])
    assert "over all the tables, names that differ only in leading zeros were kept apart: '002' / '2'" in caplog.text


def test_iso_codes_become_the_states_of_their_year(built, tmp_path, caplog):
    (tmp_path / "iso.csv").write_text(
        "year,source,target,weight\n1950,USA,DEU,1\n1970,usa,DEU,2\n1990,USA,DEU,3\n1990,USA,XYZ,-1\n"
    )
    assert built(edges="iso.csv", codes="iso3") == [
        [1950, "2", "255", 1],
        [1970, "2", "260", 2],
        [1990, "2", "255", 3],
        [1990, "2", "XYZ", -1],
    ]
    assert (
        "fit no state in their year, kept all the same (1): DEU, taken for Germany, in 1950" in caplog.text
        and "(1): XYZ" in caplog.text
    )


def test_the_studys_advice_names_keys_and_can_be_followed(built, tmp_path):
    (tmp_path / "gap.csv").write_text("year,source,target,weight\n1990,a,b,yes\n1990,a,c,\n1990,b,c,no\n")
    with pytest.raises(sb.InputError, match=r"`skip_missing: true`.*`values`.* as in edges: {file: gap.csv") as refusal:
        built(edges="gap.csv")
    assert "--" not in str(refusal.value)
    with pytest.raises(sb.InputError, match="has skip_missing, which goes beside the file"):
        built(edges="gap.csv", skip_missing=True)
    table = {"file": "gap.csv", "skip_missing": "True", "values": {True: 1, False: -1}}  # as YAML reads yes and no
    assert [row[3] for row in built(edges=table)] == [1, -1]


@pytest.mark.parametrize(
    ("edges", "words"),
    [
        ({"file": "a", "colums": []}, "scenarios.mine.edges has the unknown key 'colums'"),
        ({"columns": ["a", "b"]}, "scenarios.mine.edges.file is missing"),
        ([{"file": "a", "scale": "much"}], "has 'much' in scale"),
        ({"file": "a", "columns": ["a"]}, "two or three"),
        ([], "must not be empty"),
    ],
)
def test_a_bad_table_is_named(edges, words):
    with pytest.raises(sb.InputError, match=words):
        check_config({"scenarios": {"mine": {"edges": edges}}})


def test_repeated_rows_of_an_own_alliance_table_get_a_note(tmp_path, caplog):
    header = "version4id,ccode1,ccode2,dyad_st_year,dyad_end_year,defense,neutrality,nonaggression,entente\n"
    alliances = parse(
        f"{header}7,2,260,1970,1971,1,0,0,0\n7,260,2,1970,1971,1,0,0,0".encode(), "", SOURCES["alliances"].columns
    )
    tables = {"alliances": alliances, "states": [], "mida_4.01": [], "midb_4.01": []}
    for key, rows in tables.items():
        (tmp_path / f"{key}.json").write_text(json.dumps({"rows": rows, "record": {"own_table": True, "file": key}}))
    recipe = Plan(check_config({})).scenarios["paper"].networks.recipe
    networks([tmp_path / f"{key}.json" for key in tables], [], tmp_path / "edges.csv", tmp_path / "roster.json", recipe)
    assert "in either direction: 1. The timing paper adds them up" in caplog.text

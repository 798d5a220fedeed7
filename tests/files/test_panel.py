"""Tables with a row for each pair and year."""

import json

import pandas as pd
import pytest
from files.writers import saver

import signed_balance as sb
from signed_balance.cli import main

pytestmark = pytest.mark.filterwarnings("ignore::signed_balance.InputWarning")

ROWS = [(1990, "NA", "007", 1.5), (1990, "007", "Zoë", -1), (1994, "NA", "007", -2), (1994, "007", "Zoë", 1)]
BODY = "".join(",".join(map(str, row)) + "\n" for row in ROWS)
CLEAN = "year,source,target,weight\n" + BODY
FRAME = pd.DataFrame(ROWS, columns=["year", "source", "target", "weight"])
EXPECTED = {1990: {("007", "NA", 1.5), ("007", "Zoë", -1)}, 1994: {("007", "NA", -2), ("007", "Zoë", 1)}}


def edges_of(graphs):
    return {year: set(graph.to_frame().itertuples(index=False, name=None)) for year, graph in graphs.items()}


@pytest.fixture
def saved(tmp_path):
    return saver(tmp_path, "panel.csv")


SAVED = {
    "clean": CLEAN,
    "a spreadsheet's": ("My panel\n\n" + CLEAN.replace(",", ";").replace(".", ",")).encode("utf-16"),
    "other words and order": "From,To,Sign,YR,note\n" + "".join(f"{a},{b},{w},{y},x\n" for y, a, b, w in ROWS),
    "unknown words": "Jahr,von,nach,Gewicht\n" + BODY,
    "an unknown word for year": "when,source,target,weight\n" + BODY,
    "no header": BODY,
    "no header, the year last": "".join(f"{a} {b} {w} {y}\n" for y, a, b, w in ROWS),
    "a comment for a header": "# year source target weight\n" + BODY.replace(",", " "),
    "years as floats, unsorted": "year,u,v,w\n" + "".join(f"{y}.0,{a},{b},{w}\n" for y, a, b, w in ROWS[::-1]),
}


@pytest.mark.parametrize("form", SAVED)
def test_as_people_save_it(saved, form):
    panel = sb.load_panel(saved(SAVED[form]))
    assert edges_of(panel) == EXPECTED and list(panel) == [1990, 1994]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (CLEAN + ",a,b,1\n", r"line 6: the year \(year\) is missing"),
        (CLEAN + "1990.5,a,b,1\n", "line 6: .* not a whole number"),
        (CLEAN + "1990-91,a,b,1\n", "line 6: .*'1990-91'"),
        (CLEAN + "1990,a,b,x\n", "line 6: the weight"),
        (BODY + "199O,a,b,1\n", "line 5: the year"),
        ("source,target,weight\na,b,1\n", "no column of years"),
        ("1990,1500,1600,1\n1991,1500,1600,1\n", "no column of years|columns"),
    ],
)
def test_a_bad_row_is_named(saved, content, words):
    with pytest.raises(sb.InputError, match=rf"panel\.csv.*({words})"):
        sb.load_panel(saved(content))


def test_load_pools_and_says_so_or_picks_a_year(saved):
    for data in (saved(CLEAN), FRAME):
        with pytest.warns(sb.InputWarning, match="2 years in the column 'year' were pooled"):
            assert sb.load(data).w.tolist() == [-0.25]
        assert edges_of({1994: sb.load(data, year=1994)}) == {1994: EXPECTED[1994]}
        with pytest.raises(sb.InputError, match="no rows for 1992"):
            sb.load(data, year=1992)
    assert sb.load(FRAME.head(2)).notes == ()


def test_the_year_column_can_be_named(saved):
    text = CLEAN.replace("year", "term").replace("199", "")
    assert list(sb.load_panel(saved(text), year_column="Term")) == [0, 4]
    assert list(sb.load_panel(saved(text), year_column="1")) == [0, 4]
    with pytest.raises(sb.InputError, match="no header has the column when"):
        sb.load_panel(saved(text), year_column="when")


def test_notes_count_over_all_years(saved):
    assert sb.load_panel(saved(CLEAN + "1990,a,a,1\n1994,b,b,1\n"))[1990].notes == ("loops dropped: 2",)


def test_temporal_takes_a_panel_in_any_form(saved):
    renamed = FRAME.set_axis(["term", "x", "y", "amount"], axis=1)
    for data in (FRAME, FRAME.groupby("year"), FRAME.groupby(["year"]), renamed.groupby("term"), saved(CLEAN)):
        slices = sb.temporal(data, coupling=0).slices
        assert edges_of({year: part.graph for year, part in slices.items()}) == EXPECTED
        assert {type(year) for year in slices} == {int}


def test_temporal_refuses_a_table_without_years_or_with_one_missing():
    gap = FRAME.assign(year=[1990, 1990, None, 1994])
    for data, words in (
        (FRAME.drop(columns="year"), "no column of years"),
        (gap, "row 2"),
        (gap.groupby("year"), "row 2"),
    ):
        with pytest.raises(sb.InputError, match=words):
            sb.temporal(data)


def test_the_commands(saved, capsys):
    def run(*words):
        assert main([*map(str, words), "--json"]) == 0
        out, err = capsys.readouterr()
        return json.loads(out), err

    assert list(run("temporal", saved(CLEAN))[0]["membership"]) == ["1990", "1994"]
    assert "column 'year' were pooled" in run("solve", saved(CLEAN))[1]
    facts, said = run("solve", saved(CLEAN), "--year", 1994)
    assert (facts["membership"], said) == ({"007": 0, "NA": 1, "Zoë": 0}, "")
    assert "the only slice" in run("temporal", saved("a,b,-1\n"))[1]

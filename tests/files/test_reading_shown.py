"""What `read` shows, the options that a reading may need, and that no reading hangs on the order of rows."""

import ast
import io
import json
import re
import struct
from itertools import permutations

import numpy as np
import pandas as pd
import pytest
import yaml
from files.test_panel_kinds import notes, rows, weights
from hypothesis import HealthCheck, settings
from hypothesis import given as for_all
from hypothesis import strategies as st

import signed_balance as sb
from signed_balance.cli import main
from signed_balance.study.config.tables import Table

pytestmark = pytest.mark.filterwarnings("ignore::signed_balance.InputWarning")


def ties(panel):
    return {year: sorted(map(tuple, graph.to_frame().astype(str).values)) for year, graph in panel.items()}


YEARLY = {2004: [-2, 5], 2005: [3], 2006: [-1]}


def yearly(titles, cells):
    body = ["2004,Ost,Pel,5", "2005,Ost,Pel,3", "2006,Pel,Ost,-1"]
    return rows(f"year,source,target,weight,{titles}", *(f"{row},{cells}" for row in body), "2004,Ost,Qua,-2")


@pytest.mark.parametrize(
    ("titles", "cells"),
    [("endyear", "2006"), ("end", "2010"), ("end_date", "2006-05-01"), ("endyear", "9999"), ("endyear", ""),
     ("last_year", "1998"), ("endyear", "1"), ("ally_st_year,ally_end_year", "2004,2006"), ("start,end", "2001,2008"),
     ("treatybegins,endyear", "2004,2007")],
)  # fmt: skip
@pytest.mark.parametrize("options", [{}, {"year_column": "year"}])
def test_a_yearly_table_is_not_expanded_by_its_end(given, titles, cells, options):
    assert weights(sb.load_panel(given(yearly(titles, cells)), **options)) == YEARLY


def test_waves_and_a_single_year_are_yearly_too(given):
    waves = rows("year,source,target,weight,endyear", *(f"{year},a,b,-1,2003" for year in (1990, 1995, 2000)))
    assert list(sb.load_panel(given(waves))) == [1990, 1995, 2000]
    one = rows("year,source,target,weight,endyear", *(f"1990,a,n{i},-1,199{i}" for i in range(5)))
    assert list(sb.load_panel(given(one))) == [1990]


def test_true_spells_stay_even_if_a_pair_has_two_or_their_end_is_rare(given):
    twice = rows("year,source,target,weight,endyear", "1990,a,b,1,1992", "1991,a,b,-3,1993")
    assert weights(sb.load_panel(given(twice))) == {1990: [1], 1991: [-1], 1992: [-1], 1993: [-3]}
    rare = rows("source,target,weight,year,end", *(f"hub,n{i},1,1984," for i in range(50)), "a,b,-1,1980,1982")
    assert list(sb.load_panel(given(rare))) == [1980, 1981, 1982, 1984]
    assert len(sb.load_panel(given(yearly("endyear", "2008")), end_column="endyear")) == 5


@pytest.mark.parametrize(
    ("lines", "options", "right"),
    [
        (["year,endyear", "1990,", "1991,1991"], {}, [1990, 1991]),
        (["year,endyear", "1990,1991", "1991,1992", "1992,1993", "1993,1994"], {}, [1990, 1991, 1992, 1993]),
        (["date,end_date", *(f"1990-0{i}-01,1991-01-01" for i in range(1, 6))], {}, [1990, 1991]),
        (["signed_on,endyear", "1950,", "1952,"], {"year_column": "signed_on"}, [1950, 1951, 1952]),
        (["start,end", "1950,1951"], {}, [1950, 1951]),
        (["year,endyear", "1990,1996", "1992,1996", "1995,1996"], {}, [1990, 1992, 1995]),
        (["date,end_date", "1990-01-01,1993-01-01", "1991-01-01,1993-01-01"], {}, [1990, 1991]),
        (["date,end_date", "1990-02-07,1992-01-01", "1991-06-19,1992-05-01"], {}, [1990, 1991, 1992]),
        (["date,end_date", "19900207,19920101", "19910619,19920501"], {}, [1990, 1991, 1992]),
        (["congress,end_date", "88,1965-01-03", "89,1967-01-03"], {}, [88, 89]),
        (["period,end_date", "195001,1950-01-31", "195002,1950-02-28"], {}, [195001, 195002]),
        (["ym", "199001", "199002", "-9", "999999"], {"year_column": "ym", "keep_periods": True}, [199001, 199002]),
    ],
)
def test_the_times_of_one_pairs_rows(given, lines, options, right):
    table = rows(f"from,to,weight,{lines[0]}", *(f"a,b,{2**i},{line}" for i, line in enumerate(lines[1:])))
    panel = sb.load_panel(given(table), skip_missing=True, **options)
    assert list(panel) == right and all(
        graph.w[0] in (1, 2, 4, 8) for graph in panel.values() if "year," in lines[0][:5]
    )


# A table, its options, and the weights of each year once the advice of its notes is followed.
ADVISED = {
    "onsets": (
        rows("source,target,weight,begyear,endyear", "a,b,-1,1970,1972"), {"year_column": "begyear"}, {1970: [-1]},
    ),
    "years that do not recur": (
        rows("year,source,target,weight,endyear", "1970,a,b,-1,1972", "1980,a,c,1,1981"), {}, {1970: [-1], 1980: [1]},
    ),
    "months": (
        rows("ym,source,target,weight", "200311,a,b,2", "200312,a,b,-1"), {"year_column": "ym"},
        {200311: [2], 200312: [-1]},
    ),
    "months as pandas saves them": (
        rows("ym,source,target,weight", "200311.0,a,b,2", "200312.0,a,b,-1"), {"year_column": "ym"},
        {200311: [2], 200312: [-1]},
    ),
    "several names, of which one is known": (
        rows("year,source,target,weight", "1950,Ost|Pel,Qua,-2", "1950,Ost,Ria,1"), {}, {1950: [-2, -2, 1]},
    ),
    "several codes, of which one is known": (
        rows("year,source,target,weight", '1950,"OST, PEL",QUA,-2', "1950,OST,RIA,1"), {}, {1950: [-2, -2, 1]},
    ),
    "several long names, of which one is known": (
        rows("year,source,target,weight", '1950,"Duchy of Ost, Duchy of Pel",Qua,-2', "1950,Duchy of Ost,Ria,1"), {},
        {1950: [-2, -2, 1]},
    ),
    "a code among weights": (
        rows("year,ccode1,ccode2,deaths", "1950,1,2,40", "1950,2,3,-9", "1950,1,3,700"), {"scale": -1},
        {1950: [-700, -40]},
    ),
    "a code far out": (
        rows("year,source,target,weight", "1950,a,b,0.5", "1950,b,c,-1", "1950,a,c,999"), {}, {1950: [-1, 0.5]},
    ),
    "a code among names": (
        rows("year,one,other", "1950,Ost,-8", "1950,Pel,-9", "1950,Ost,Pel"), {"columns": ["one", "other"]},
        {1950: [-1]},
    ),
    "several in a cell": (
        rows("year,source,target,weight", '1950,"1, 2","3, 4",-2', "1950,1,2,1"), {}, {1950: [-2, -2, -2, -2, 1]},
    ),
}  # fmt: skip


def advice_in(said):
    found = {name: ast.literal_eval(value) for name, value in re.findall(r"`(\w+)=([^`]+)`", said)}
    return found | {name: True for name in ("skip_missing", "keep_periods") if f"`{name}`" in said}


@pytest.mark.parametrize("case", ADVISED)
def test_following_a_note_gives_the_right_reading_and_ends_the_note(given, case):
    table, options, right = ADVISED[case]
    advice = advice_in(notes(sb.load_panel(given(table), **options)))
    panel = sb.load_panel(given(table), **options | advice)
    assert advice and weights(panel) == right and not advice_in(notes(panel))


@pytest.mark.parametrize(
    "table",
    [
        rows("year,source,target,weight", '1950,"Congo, Rep.",Congo,-1', '1950,"1,000",Congo,1'),
        rows("year,source,target,weight", "1950,a,b,-9", "1950,b,c,-7", "1950,a,c,-10", "1950,a,d,10"),
        rows("year,source,target,weight", '1950,"Ost, Pel",Qua,-1', "1950,Ost,Pel,1", '1950,"Korea, Rep.",Ost,1'),
        rows("year,source,target,weight", "1950,98,99,1", "1950,97,98,99", "1950,97,99,-1"),
        rows("source,target,weight,year,lapse", "a,b,-1,1950,1951", "a,b,1,1951,1951"),
        rows("source,target,weight,date,dyad", "a,b,-1,1950-01-02,2001", "a,c,1,1951-03-04,2002"),
    ],
)
def test_no_advice_where_the_reading_is_right(given, table):
    assert not advice_in(notes(sb.load_panel(given(table))))


@pytest.mark.parametrize(
    ("table", "options", "words"),
    [
        (rows("2020,1950,0.5", "2020,1951,-1", "2365,1950,1"), {}, "second column holds only years"),
        (rows("2020,1950,0.5", "2020,1951,-1", "2040,1950,1", "2040,1951,1"), {}, "second column holds only years"),
        (rows("pair,jaar,weight", "2365,1950,0.5", "2365,1951,-1"), {}, "second column holds only years"),
        (
            rows("from,to,weight,start1_year,end1_year,start2_year,end2_year", "x,y,1,1850,1851,1853,1854"), {},
            "second spell in 'start2_year', 'end2_year'",
        ),
        (
            rows("a,b,StartYear1,EndYear1,StartYear2,EndYear2", "x,y,1850,1851,1853,1854"), {"columns": ["a", "b"]},
            "second spell in 'StartYear2', 'EndYear2' was not read",
        ),
        (
            rows("onset,terminus,tail,head", "1850,1852,1,2"),
            {"columns": ["tail", "head"], "year_column": "onset", "end_column": "terminus"}, "first time without",
        ),
    ],
)  # fmt: skip
def test_what_no_option_mends_is_told(saved, table, options, words):
    assert words in notes(sb.load(saved(table), **options))


@pytest.mark.parametrize(
    ("titles", "cells", "options", "words"),
    [
        ("date", "5479", {}, "may count days"),
        ("date", "29000.5", {}, "may count days"),
        ("when", '"<(1950.0, 1951.0]>"', {"year_column": "when"}, "as GEXF"),
        ("date", "-3650", {}, "may count days"),
        ("start,end", "29000,29500", {}, "may count days"),
        ("start,end", "4000,4500", {}, "may count days"),
        ("timeset", '"<[1950.0, 1951.0]>"', {"year_column": "timeset"}, "as GEXF"),
    ],
)
def test_a_time_that_is_none_is_refused_for_what_it_is(given, titles, cells, options, words):
    with pytest.raises(sb.InputError, match=words):
        sb.load_panel(given(rows(f"source,target,weight,{titles}", f"a,b,1,{cells}")), **options)


def test_weeks_are_refused_with_a_way_out(given):
    table = given(rows("week,source,target,weight", "195012,a,b,1", "195013,a,b,-1"))
    with pytest.raises(sb.InputError, match="`keep_periods`"):
        sb.load_panel(table, year_column="week")
    assert weights(sb.load_panel(table, year_column="week", keep_periods=True)) == {195012: [1], 195013: [-1]}


def test_a_code_among_the_signs_is_told(given):
    table = given(rows("source,target,weight,sign", "a,b,2,-9", "a,c,3,1", "b,c,1,-1"))
    assert "read as a sign, though it may mark a missing one: -9" in notes(sb.load(table))
    graph = sb.load(table, missing=[-9], skip_missing=True)
    assert graph.w.tolist() == [3, -1] and "as a sign" not in notes(graph)


def test_a_missing_code_that_is_also_a_nodes_number_is_told(given):
    table = given(rows("member,bill,vote", "a,1,1", "a,9,6", "b,1,9", "b,9,1"))
    options = {"columns": ["member", "bill", "vote"], "two_mode": True, "skip_missing": True}
    assert "took 9 for a missing name in 'bill'" in notes(sb.load(table, values={1: 1, 6: -1}, missing=[9], **options))
    assert sb.load(table, values={1: 1, 6: -1, 9: None}, **options).m == 3


def test_a_title_with_a_comma_may_stand_above_an_unknown_header(saved):
    for body in permutations(["a,b,1950,2", "b,c,1951,-1", "a,c,1950,NA"]):
        file = saved(rows("Our ties, revised", "one,other,year,level", *body))
        assert weights(sb.load_panel(file, skip_missing=True)) == {1950: [2], 1951: [-1]}
    with pytest.raises(sb.InputError, match="line 1: the weight is missing"):
        sb.load(saved(rows("x,y", "a,b,2", "b,c,-1")))


def test_a_year_that_can_only_be_a_period_finds_its_rows(given):
    table, options, _ = ADVISED["months"]
    assert sb.load(given(table), year=200312, **options).w.tolist() == [-1]


def test_missing_codes_hold_for_times_and_for_other_inputs(saved):
    spells = saved(rows("source,target,weight,start,end", "a,b,1,1950,unk", "b,c,-1,1951,1951", "a,c,1,UNK,1951"))
    assert weights(sb.load_panel(spells, missing=["unk"], skip_missing=True)) == {1950: [1], 1951: [-1, 1]}
    matrix = np.array([[0, 2, -9], [2, 0, -1], [-9, -1, 0]])
    pajek = saved("*Vertices 3\n*Edges\n1 2 2\n1 3 -9\n2 3 -1\n", "a.net")
    for data in (matrix, pd.DataFrame(matrix), [(0, 1, 2), (0, 2, -9.0), (1, 2, -1), (1, -9, 1)], pajek):
        assert sb.load(data, missing=[-9], skip_missing=True).w.tolist() == [2, -1]
        with pytest.raises(sb.InputError, match="skip_missing"):
            sb.load(data, missing=[-9])
    with pytest.raises(sb.InputError, match="`split` is for a table"):
        sb.load(pajek, split=",")


@pytest.mark.parametrize(
    ("unit", "shown"), [("tc", "%tC"), ("td", "%-td"), ("tm", "%tm"), ("tq", "%tq"), ("ty", "%ty")]
)
def test_statas_dates_and_labels_that_repeat(tmp_path, unit, shown):
    frame = pd.DataFrame({"source": [1, 2], "target": [3, 3], "weight": [1.0, -1.0]})
    frame["date"] = pd.to_datetime(["1955-12-31", "2004-01-01"])
    labels = {end: {1: "Ost", 2: "Ost", 3: "Pel"} for end in ("source", "target")}
    frame.to_stata(file := tmp_path / "a.dta", write_index=False, convert_dates={"date": unit}, value_labels=labels)
    file.write_bytes(file.read_bytes().replace(*(struct.pack("5s", text.encode()) for text in (f"%{unit}", shown))))
    panel = sb.load_panel(file)
    assert {year: graph.nodes for year, graph in panel.items()} == {1955: ("Ost (1)", "Pel"), 2004: ("Ost (2)", "Pel")}


def test_statas_labels_name_the_codes_that_are_used_and_not_missing(tmp_path):
    frame = pd.DataFrame({"source": [1, 1, 3, 3], "target": [3, -9, 4, 999], "weight": -1.0})
    names = {1: "Ost", 2: "Ost", 3: "Pel", 4: "Qua", 999: "Unknown"}
    frame.to_stata(tmp_path / "a.dta", write_index=False, value_labels={"source": names, "target": names})
    assert sb.load(tmp_path / "a.dta", missing=[-9, 999], skip_missing=True).nodes == ("Ost", "Pel", "Qua")


def test_pajeks_relations_go_by_number_where_their_labels_are_no_years(saved):
    file = saved('*Vertices 3\n*Edges :70 "70-73"\n1 2 1\n*Edges :71 "71-74"\n2 3 -1\n', "a.net")
    panel = sb.load_panel(file, year_column="relation")
    assert weights(panel) == {70: [1], 71: [-1]} and "their numbers were taken" in notes(panel)


SAVINGS = {
    "semicolons": lambda frame: frame.to_csv(index=False, sep=";").encode(),
    "tabs in UTF-16": lambda frame: frame.to_csv(index=False, sep="\t").encode("utf-16"),
    "capitals": lambda frame: frame.rename(columns=str.upper).to_csv(index=False).encode("utf-8-sig"),
    "a title": lambda frame: b"Table 2. Our ties\n\n" + frame.to_csv(index=False, lineterminator="\r\n").encode(),
}


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("case", [*ADVISED, "yearly"])
def test_a_table_reads_the_same_however_it_is_saved(saved, saving, case):
    table, options, right = ADVISED.get(case, (yearly("endyear", "2006"), {}, YEARLY))
    options = options | advice_in(notes(sb.load_panel(saved(table), **options)))
    frame = pd.read_csv(io.StringIO(table), dtype=str)
    assert weights(sb.load_panel(saved(SAVINGS[saving](frame)), **options)) == right


@st.composite
def tables(draw):
    """A header, and rows of which the telling ones may be few among many that tell nothing."""
    start = draw(st.sampled_from(["year", "start", "styear", "date", "period"]))
    titles = ["source", "target", "weight", start, draw(st.sampled_from(["end", "endyear", "last", "lapse", "to"]))]
    name, year = st.sampled_from(["a", "b", "c", "7", "-9"]), st.integers(1990, 1994)
    end = st.one_of(year, st.sampled_from(["", 9999, 0, 1, "1993-04-05"]))
    row = st.tuples(name, name, st.sampled_from([1, -1, 2, -9]), year, end)
    filler = [(f"n{i}", "hub", 1, 1994, "") for i in range(draw(st.sampled_from([0, 40])))]
    body = [",".join(map(str, cells)) for cells in draw(st.lists(row, min_size=1, max_size=6)) + filler]
    return ",".join(titles), body, draw(st.permutations(body))


@settings(suppress_health_check=list(HealthCheck))
@for_all(tables())
def test_shuffling_the_rows_changes_no_reading(given, table):
    def reading(body):
        try:
            panel = sb.load_panel(given(rows(table[0], *body)))
        except sb.InputError:
            return "refused"
        return ties(panel), notes(panel)

    assert reading(table[1]) == reading(table[2]) == reading(table[1][::-1])


def read(capsys, *words, status=0):
    assert main(["read", *map(str, words)]) == status
    out, err = capsys.readouterr()
    return json.loads(out) if "--json" in words else out + err


def test_read_shows_what_would_go_into_the_analysis(saved, capsys):
    file = saved(
        rows("id,ccode1,ccode2,deaths,styear,endyear", "1,5,6,3,1950,1951", "2,5,7,-9,1951,1951", "3,6,6,1,1950,1950")
    )
    facts = read(capsys, file, "--scale", -1, "--json")
    assert facts["columns"]["weight"] == {"column": "deaths", "why": "as no other was left"}
    assert (facts["unused"], facts["rows"], facts["years"]) == (["id"], "spells", [1950, 1951])
    assert [facts[key] for key in ("nodes", "positive", "negative", "range")] == [3, 1, 2, [-3, 9]]
    assert facts["commonest"][0] == [-3, 2] and facts["best_connected"][0] == ["5", 3]
    assert facts["first_ties"][1] == {"source": "5", "target": "7", "weight": 9, "time": "1951", "end": "1951"}
    said = read(capsys, file, "--scale", -1)
    assert "loops dropped: 1" in said and "`--missing -9`" in said and len(said.splitlines()) < 30
    assert read(capsys, file, "--missing", -9, "--skip-missing", "--year", 1951, "--json")["positive"] == 1


@pytest.mark.parametrize(
    ("table", "kind"),
    [
        (yearly("endyear", "2006"), "years"),
        (rows("1950,a,b,1", "1951,a,b,-1"), "years"),
        (rows("who,whom,tone,date", "a,b,-1,1950-03-04"), "events"),
        (rows("source,target,weight,sign,start,end", "a,b,2,-1,1950,1951"), "spells"),
        (rows("year,from,to,weight,until", "1950,a,b,1,1952", "1951,a,b,-1,1952", "1950,b,c,1,1952"), "years"),
        (rows("source,target,1950,1951,1952", "a,b,1,-1,2"), "years"),
        (rows("0,1,2", "a,b,1", "b,c,-1"), "ties"),
        (rows(",a,b", "a,0,-1", "b,-1,0"), "ties"),
        ("*Vertices 2\n*Edges\n1 2 -1 [1-2]\n", "times"),
    ],
)
def test_the_options_that_read_prints_give_its_reading(saved, capsys, table, kind):
    file = saved(table)
    pasted = Table(**yaml.safe_load(read(capsys, file).split("for a config")[1]))
    load = sb.load_panel if kind != "ties" else lambda *data, **options: {0: sb.load(*data, **options)}
    assert ties(load(pasted.file, **pasted.model_extra)) == ties(load(file))
    assert read(capsys, file, "--json")["rows"] == kind


def test_a_refusal_points_to_read_which_shows_the_columns(saved, capsys):
    file = saved(rows("a;b;c;d", "x;y;1;2"))
    assert main(["solve", str(file)]) == 1 and f"`signed-balance read {file}`" in capsys.readouterr().err
    said = read(capsys, file, status=1)
    assert "split by semicolons" in said and "column 3      c | 1" in said and "`--columns`" in said


@pytest.mark.parametrize("time", ["year", "t"])
@pytest.mark.parametrize("years", [(1990, 1991, 1992), (1990, 1995, 2000)])
@pytest.mark.parametrize("ends", [(2001, 2002, 2003), ("",), ("", 2002)])
def test_yearly_rows_of_several_treaties_or_of_waves_stay_yearly(given, time, years, ends):
    body = [f"{year},a,b,{year - 1989},{end}" for year in years for end in ends]
    panel = sb.load_panel(given(rows(f"{time},source,target,weight,endyear", *body)), year_column=time)
    assert weights(panel) == {year: [pytest.approx(year - 1989)] for year in years}


def test_a_pairs_spells_that_do_not_meet_stay_spells(given):
    table = rows("year,source,target,weight,endyear", *(f"{year},a,b,-1,{year + 1}" for year in (1950, 1960, 1970)))
    assert list(sb.load_panel(given(table))) == [1950, 1951, 1960, 1961, 1970, 1971]


@pytest.mark.parametrize(
    ("header", "body"),
    [
        ([], ["a,b,1,1990-02-03", "b,c,-1,1990-02-03", "a,c,2,1991-02-03"]),
        (["who,whom,tone,size"], ["a,b,1,", "b,c,-1,4", "a,c,2,5"]),
        (["who,whom,tone,size"], ["a,b,1,", "b,c,-1,", "a,c,2,5"]),
    ],
)
def test_the_first_row_does_not_decide_a_layout(saved, header, body):
    def reading(order):
        try:
            return sb.load(saved(rows(*header, *order))).w.tolist()
        except sb.InputError:
            return "refused"

    assert len({str(reading(order)) for order in permutations(body)}) == 1


def test_an_unknown_header_over_a_fourth_column_with_a_gap_is_read_as_it_was(saved):
    graph = sb.load(saved(rows("who,whom,tone,size", "a,b,1,", "b,c,-1,4", "a,c,2,5")))
    assert graph.w.tolist() == [1, 2, -1] and "columns after the third were ignored" in graph.notes


def test_the_mark_between_names_is_not_taken_for_the_separator(saved):
    file = saved(rows("year,source,target,weight", "1950,1;2,3;4,-1"))
    assert weights(sb.load_panel(file, split=";")) == {1950: [-1] * 4}
    spaced = saved(rows("year, source, target, weight", '1950,"1, 2", 3, -1'))
    assert weights(sb.load_panel(spaced, split=",")) == {1950: [-1] * 2}


@pytest.mark.parametrize(
    "table",
    [
        rows("year,source,target,weight", "1950,-9,1,-1", "1950,1,2,-9", "1950,1,3,-10", "1950,2,3,8"),
        rows("congress,source,target,weight", "98,a,b,99", "99,a,c,1", "99,b,c,-1"),
    ],
)
def test_missing_is_not_advised_for_a_code_that_is_also_a_true_weight_or_time(given, table):
    said = notes(sb.load_panel(given(table)))
    assert "empty those cells" in said and not advice_in(said)


def test_spells_of_months_are_not_counted_through_a_thirteenth(given):
    table = given(rows("source,target,weight,start,end", "a,b,-1,195011,195102"))
    with pytest.raises(sb.InputError, match="without gaps"):
        sb.load_panel(table, keep_periods=True)
    assert list(sb.load_panel(table)) == [1950, 1951] and sb.load(table, year=195101).m == 1


def test_a_loaded_graph_refuses_codes_that_it_could_not_drop():
    with pytest.raises(sb.InputError, match="loaded already"):
        sb.load(sb.load([("a", "b", -9)]), missing=[-9])


def test_pythons_refusals_point_to_read_too(saved):
    file = saved(rows("a;b;c;d", "x;y;1;2"))
    for function in (sb.load, sb.load_panel, sb.triad_census):
        with pytest.raises(sb.InputError, match="`signed-balance read ") as refusal:
            function(file)
        assert str(refusal.value).count("signed-balance read") == 1


def test_read_shows_arcs_and_a_table_whose_times_alone_are_refused(saved, capsys):
    facts = read(capsys, saved(rows("source,target,weight", "a,b,1", "b,a,-3", "b,c,1")), "--directed", "--json")
    assert [facts[key] for key in ("positive", "negative", "range")] == [2, 1, [-3, 1]]
    said = read(capsys, saved(rows("source,target,weight,date", "a,b,1,5479", "b,c,-1,5480")), status=1)
    assert "1 positive and 1 negative" in said and "may count days" in said

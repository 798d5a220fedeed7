"""Panels as researchers have them, as files and as frames: spells, dates, codes to be recoded, and gaps."""

import bz2
import gzip
import inspect
import json
import lzma
import re
import shlex

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import signed_balance as sb
from signed_balance.cli import main
from signed_balance.commands.arguments import build_parser
from signed_balance.files.options import USER_OPTIONS
from signed_balance.study.config.tables import Table

pytestmark = pytest.mark.filterwarnings("ignore::signed_balance.InputWarning")


def rows(*lines):
    return "\n".join(lines) + "\n"


def weights(panel):
    return {year: sorted(graph.w.tolist()) for year, graph in panel.items()}


def notes(result):
    return "; ".join((next(iter(result.values())) if isinstance(result, dict) else result).notes)


SPELLS = rows("ccode1,ccode2,{},{},sign", "1,2,1970,1972,1", "2,3,1971,1971,-1", "1,3,1972,1973,-1")


@pytest.mark.parametrize(
    "titles",
    ["styear endyear", "start end", "from to", "Start_Year End_Year", "dyad_st_year dyad_end_year", "yrent yrexit",
     "begin_date end_date", "year endyear", "onset termination", "firstyear lastyear", "year end", "year year_ended",
     "start_year mid_end_year", "startTime endTime", "signed expired"],
)  # fmt: skip
def test_a_spell_counts_in_every_year_from_its_first_to_its_last(given, titles):
    panel = sb.load_panel(given(SPELLS.format(*titles.split())))
    assert weights(panel) == {1970: [1], 1971: [-1, 1], 1972: [-1, 1], 1973: [-1]}
    assert "every year from its {!r} to its {!r}".format(*titles.split()) in notes(panel)


def test_a_spells_columns_can_be_named_and_one_year_picked(given):
    text, options = SPELLS.format("signed", "lapsed"), {"year_column": "signed", "end_column": "lapsed"}
    assert list(sb.load_panel(given(text), **options)) == list(
        sb.load_panel(given(text), year_column="3", end_column="4")
    )
    assert sb.load(given(text), year=1971, **options).m == 2
    usual = SPELLS.format("styear", "endyear")
    assert len(sb.load_panel(given(usual), year_column="styear")) == 4
    assert len(sb.load_panel(given(usual), year_column="styear", end_column="styear")) == 3
    assert "spells from 'styear' to 'endyear' were pooled" in notes(sb.load(given(usual)))


def test_an_end_is_read_or_named_whichever_start_is_chosen(given):
    congresses = rows("source,target,start,end,weight", "a,b,101,103,1", "b,c,102,102,-1")
    assert list(sb.load_panel(given(congresses), year_column="start")) == [101, 102, 103]
    both = rows("source,target,start_year,start_date,end_date,weight", "a,b,1990,1990-05-01,1991-02-03,-1")
    assert list(sb.load_panel(given(both), year_column="start_date")) == [1990, 1991]
    panel = sb.load_panel(given(SPELLS.format("von", "bis")), year_column="von")
    assert len(panel) == 3 and "`end_column` names its end" in notes(panel)


def test_a_flag_or_a_nodes_number_is_no_end(given):
    flags = rows("source,target,year,onset,end,weight", "a,b,1990,1,0,-1", "a,b,1992,0,0,-1", "a,b,1993,0,1,-1")
    numbered = rows("from,to,year,weight", "1995,2001,1990,-1", "1996,2003,1992,1", "1996,2001,1993,1")
    for table in (flags, numbered, numbered.replace("from,to", "start,end")):
        panel = sb.load_panel(given(table))
        assert list(panel) == [1990, 1992, 1993] and "end_column" not in notes(panel)


@pytest.mark.parametrize(
    ("start", "ends"),
    [
        ("19900101", ["99991231", "19911299", "19930101"]),
        ("25121990", ["99999999", "1011991", "01011993"]),
        ("640000000", ["253402300799", "680000000", "740000000"]),
    ],
)
def test_one_coded_date_leaves_the_others_as_they_are(given, start, ends):
    table = rows("source,target,start,end,weight", *(f"a,n{i},{start},{end},{i + 1}" for i, end in enumerate(ends)))
    panel = sb.load_panel(given(table))
    assert weights(panel) == {1990: [1, 2, 3], 1991: [1, 2, 3], 1992: [1, 3], 1993: [1, 3]}


@pytest.mark.parametrize("start", ["", "-9", "9999", "99999999", "0"])
def test_an_unknown_start_is_a_missing_year(given, start):
    table = rows("source,target,start,end,weight", f"a,b,{start},1995,-1", "b,c,1993,1994,1", "a,c,1994,1994,-1")
    with pytest.raises(sb.InputError, match=r"(line 2|row 0): the year \(start\) is .*missing.*skip_missing"):
        sb.load_panel(given(table))
    assert weights(sb.load_panel(given(table), skip_missing=True)) == {1993: [1], 1994: [-1, 1]}


def test_a_title_with_a_year_in_it_does_not_hide_the_rows_own_time(given):
    table = rows("one,two,start,end,gdp2000,gdp2010", "1,2,1970,1971,500,600", "2,3,1971,1971,700,800")
    assert weights(sb.load_panel(given(table), columns=["one", "two"], scale=-1)) == {1970: [-1], 1971: [-1, -1]}


def test_a_single_year_on_top_is_no_edge_unless_the_weights_are_as_large(saved):
    assert weights(sb.load_panel(saved(rows("country,partner,1990", "A,B,1", "B,C,-2")))) == {1990: [-2, 1]}
    assert sb.load(saved(rows("Ann,Bob,1990", "Cy,Di,1500", "Di,Ed,-20"))).m == 3


def test_periods_that_look_like_dates_stay_apart(given):
    months = rows("{},source,target,weight", "199001,a,b,1", "199002,a,b,-2")
    assert weights(sb.load_panel(given(months.format("period")))) == {199001: [1], 199002: [-2]}
    panel = sb.load_panel(given(months.format("date")))
    assert list(panel) == [1990] and "give `keep_periods`" in notes(panel)


def test_counts_of_days_get_a_note(given):
    panel = sb.load_panel(given(rows("source,target,weight,at", "a,b,-1,32874")), year_column="at")
    assert list(panel) == [32874] and "if they are days" in notes(panel)


def test_start_and_end_may_be_the_ends_of_a_tie_or_only_describe_a_years_row(given):
    assert sb.load(given(rows("start,end,year,weight", "a,b,1990,-1"))).nodes == ("a", "b")
    panel = sb.load_panel(given(rows("source,target,year,styear,endyear,weight", "a,b,1991,1990,1995,-1")))
    assert list(panel) == [1991] and "taken from the column 'year'" in notes(panel)


@pytest.mark.parametrize("end", ["", "9999", "-9", "0", "ongoing", "9999-12-31", "99", "NA"])
def test_a_spell_without_an_end_goes_on_to_the_last_year_named(given, end):
    panel = sb.load_panel(given(rows("source,target,start,end,weight", f"a,b,1990,{end},1", "b,c,1991,1992,-1")))
    assert weights(panel) == {1990: [1], 1991: [-1, 1], 1992: [-1, 1]}
    assert "empty or a code such as 9999, taken to go on until 1992" in notes(panel)


def test_a_spell_that_runs_backwards_or_is_too_long_is_refused(given):
    with pytest.raises(sb.InputError, match=r"(line 2|row 0): the end \(endyear\) is '1980', which is before"):
        sb.load_panel(given(rows("source,target,styear,endyear,weight", "a,b,1990,1980,1")))
    long = rows("source,target,styear,endyear,weight", *(f"a,n{i},1001,2000,1" for i in range(5001)))
    with pytest.raises(sb.InputError, match=r"5,001,000 rows.* limit is 5,000,000"):
        sb.load_panel(given(long))
    assert sb.load(given(long), year=1500).m == 5001


@pytest.mark.parametrize(
    "time",
    ["2011-03-04", "03/04/2011", "31.12.2011", "12/31/2011 11:59 PM", "2011-12-31T23:00:00-05:00", "4 March 2011",
     "Mar 4th 2011", "04mar2011", "20110304", "201103", "2011-03", "2011Q1", "2.011e3", "2011.0", "1299196800",
     "1299196800.5", "1299196800000", "Fri Mar 04 10:00:00 2011"],
)  # fmt: skip
def test_a_time_is_read_as_its_year(given, time):
    assert list(sb.load_panel(given(rows("source,target,weight,at", f"a,b,1,{time}")), year_column="at")) == [2011]


@pytest.mark.parametrize(
    ("times", "words"),
    [
        (["03/04/11"], "two digits"),
        (["4-Mar-11"], "two digits"),
        (["2011", "12"], "two digits"),
        (["98", "99", "00", "01"], "two digits"),
        (["19900101", "901225"], "neither a year nor a date"),
        (["13/13/2011"], "not a whole number or a date"),
        (["before 2011"], "not a whole number or a date"),
        (["40606"], "may count days"),
        (["1299196800", "2011"], "among Unix times"),
    ],
)
def test_a_time_that_could_be_misread_is_refused(given, times, words):
    with pytest.raises(sb.InputError, match=rf"the year \(date\) is .*{words}"):
        sb.load_panel(given(rows("source,target,weight,date", *(f"a,b,1,{time}" for time in times))))


def test_dated_events_are_grouped_by_year_wherever_they_come_from(saved, tmp_path):
    frame = pd.DataFrame({"source": "a", "target": "b", "weight": [-1, -3, 5]})
    frame["date"] = pd.to_datetime(["1958-01-02", "1958-12-31", "1961-06-01"])
    frame.to_stata(tmp_path / "a.dta", write_index=False, convert_dates={"date": "td"})
    frame.to_excel(tmp_path / "a.xlsx", index=False)
    graph = nx.from_pandas_edgelist(frame, edge_attr=True, create_using=nx.MultiGraph)
    for data in (frame, tmp_path / "a.dta", tmp_path / "a.xlsx", saved(frame.to_csv(index=False)), graph):
        panel = sb.load_panel(data, repeats="sum")
        assert weights(panel) == {1958: [-4], 1961: [5]} and "from the column 'date'" in notes(panel)


@pytest.mark.parametrize("header", ["source,target,2001,2002", "a1,a2,2001,2002", "from,to,X2001,X2002"])
def test_years_across_the_top_are_a_panel(given, header):
    table = rows(header, "a,b,1,-2", "b,c,3,")
    with pytest.raises(sb.InputError, match="skip_missing"):
        sb.load_panel(given(table))
    assert weights(sb.load_panel(given(table), skip_missing=True)) == {2001: [1, 3], 2002: [-2]}
    assert sb.load(given(table), year=2001, skip_missing=True).m == 2


def test_a_number_is_one_node_however_it_is_spelt(saved):
    graph = sb.load(saved(rows("source,target,weight", "1,2.0,1", "2,100000.0,1", "1e+05,1.0,-1")))
    assert graph.nodes == ("1", "2", "100000") and "however it is spelt" in notes(graph)
    assert sb.load(pd.DataFrame({"source": [1, 2], "target": ["2", "3"], "weight": -1})).nodes == (1, 2, 3)
    graph = sb.load(saved(rows("source,target,weight", "007,7,-1")))
    assert graph.n == 2 and "leading zeros were kept apart: '007' / '7'" in notes(graph)
    assert sb.load(saved(rows("source,target,weight", "web,2.0,-1", "web,3,1"))).nodes == ("3", "2.0", "web")


@pytest.mark.parametrize("mark", ["NA", ".", "", "NaN"])
def test_a_missing_code_is_no_node(given, mark):
    table = rows("ccode1,ccode2,weight", "1,2,1", f"1,{mark},1", "2,3,-1")
    with pytest.raises(sb.InputError, match=r"(line 3|row 1): a node's name is missing in the column 'ccode2'"):
        sb.load(given(table))
    graph = sb.load(given(table), skip_missing=True)
    assert (graph.n, graph.m) == (3, 2) and "rows with no name for a node skipped: 1" in notes(graph)


def test_a_node_that_may_be_a_missing_one_gets_a_note(given):
    assert "may mark a missing one" in notes(sb.load(given(rows("ccode1,ccode2,weight", "2,20,1", "2,-9,-1"))))


def test_among_names_na_is_namibia(saved):
    assert sb.load(saved(rows("source,target,weight", "ZA,NA,1", "NA,AO,-1"))).nodes == ("AO", "NA", "ZA")


@pytest.mark.parametrize(
    ("gap", "words"), [("2002,a,b,", "none of their 1 rows has a weight: 2002"), (",a,b,1", "no year skipped: 1")]
)
def test_no_row_vanishes_unreported(given, gap, words):
    table = rows("year,source,target,weight", "2001,a,b,-1", gap)
    with pytest.raises(sb.InputError, match="skip_missing"):
        sb.load_panel(given(table))
    panel = sb.load_panel(given(table), skip_missing=True)
    assert list(panel) == [2001] and words in notes(panel)


def test_a_guessed_column_is_named(given):
    header = "ccode1,ccode2,hostility,strength"
    assert "from the column 'strength'" in notes(sb.load(given(rows(header, "1,2,-3,4"))))
    with pytest.raises(sb.InputError, match="strength"):
        sb.load(given(rows(header, "1,2,-3,4", "2,3,1,")))
    assert "from the columns 'a' and 'b'" in notes(sb.load(given(rows("a,b,weight,c", "x,y,-1,z"))))


def test_a_zero_in_one_direction(given):
    table = rows("source,target,weight", "a,b,-6", "b,a,0", "b,c,0")
    graph = sb.load(given(table))
    assert graph.w.tolist() == [-6] and "`keep_zeros` would count: 1" in notes(graph)
    assert sb.load(given(table), keep_zeros=True).w.tolist() == [-3]
    assert sb.load(np.array([[0, -6], [0, 0]]), keep_zeros=True).w.tolist() == [-3]


def test_codes_are_looked_up_centred_and_scaled(given):
    table = rows("source,target,cast", "a,b,1", "b,c,6.0", "a,c,9")
    assert sb.load(given(table), values={1: 3, "6": 0, 9: 1}, center=1, scale=-2).w.tolist() == [-4, 2]
    assert sb.load(given(table), values={1: 1, 6: -1, 9: None}, skip_missing=True).m == 2
    with pytest.raises(sb.InputError, match=r"\(cast\) is '6.0', which is not among the `values`, as are '9"):
        sb.load(given(table), values={1: 1})
    words = rows("who,whom,stance", "a,b,Yea", "b,c,nay")
    assert sb.load(given(words), values={"yea": 1, "nay": -1}).w.tolist() == [1, -1]


def test_codes_that_look_alike_keep_their_own_weights(saved):
    table = saved(rows("source,target,event", "a,b,010", "a,c,10", "a,d,A", "a,e,a"))
    assert sb.load(table, values={"010": 1, "10": -5, "A": 2, "a": -2}).w.tolist() == [1, -5, 2, -2]
    with pytest.raises(sb.InputError, match=r"'010', which is not among.*needs quotes"):
        sb.load(table, values={8: 1, 10: -5, "a": 2})  # what YAML makes of 010 and 012


def test_a_loaded_graph_is_not_recoded_in_silence():
    graph = sb.load([("a", "b", 1), ("b", "c", -2)])
    with pytest.raises(sb.InputError, match="to_frame"):
        sb.load(graph, scale=-1)
    assert sb.load(graph.to_frame(), scale=-1).w.tolist() == [-1, 2]


FORMS = {
    "a.net": '*Vertices 3\n1 "a"\n2 "b"\n3 "c"\n*Edges\n1 2 1\n1 3 0\n2 3 6\n',
    "a.dl": "dl n=3 format=edgelist1\ndata:\n1 2 1\n1 3 0\n2 3 6\n",
    "b.dl": "dl n=3\ndata:\n0 1 0\n1 0 6\n0 6 0\n",
    "a.sif": "a 1 b\na 0 c\nb 6 c\n",
    "a.mtx": "%%MatrixMarket matrix array real general\n3 3\n0\n1\n0\n1\n0\n6\n0\n6\n0\n",
    "a.gml": "graph [" + "".join(f'node [id "n{i}"] ' for i in range(3))
    + "".join(f'edge [source "n{a}" target "n{b}" weight {w}] ' for a, b, w in [(0, 1, 1), (0, 2, 0), (1, 2, 6)]) + "]",
    "a.csv": ",a,b,c\na,0,1,0\nb,1,0,6\nc,0,6,0\n",
}  # fmt: skip


@pytest.mark.parametrize("form", [*FORMS, "array", "frame", "list"])
def test_every_kind_of_input_is_recoded_once(saved, form):
    matrix = np.array([[0, 1, 0], [1, 0, 6], [0, 6, 0]])
    objects = {"array": matrix, "frame": pd.DataFrame(matrix), "list": [(0, 1, 1), (0, 2, 0), (1, 2, 6)]}
    data = objects[form] if form in objects else saved(FORMS[form], form)
    assert sb.load(data, center=2, scale=3).w.tolist() == [-3, -6, 12]
    assert sb.load(data, values={0: 4, 1: 1, 6: -1}, center=2).w.tolist() == [-1, 2, -3]


def test_what_a_sparse_matrix_does_not_store_stays_no_edge():
    assert sb.load(scipy.sparse.csr_array([[0, 1, 0], [1, 0, 6], [0, 6, 0]]), center=2).w.tolist() == [-1, 4]


def test_the_two_ends_alone(given):
    table = rows("title,one,other,start,end,type", "The first war,1,2,1970,1971,3", "Another,2,3,1971,1971,")
    for columns in (["one", "other"], ["2", "3"]):
        assert weights(sb.load_panel(given(table), columns=columns, scale=-1)) == {1970: [-1], 1971: [-1, -1]}


def test_the_real_rivalries(shared):
    panel = sb.load_panel(shared / "inputs/panels/real/rivalries.csv", columns=["ccode1", "ccode2"], scale=-1)
    assert "220" in panel[1914].nodes
    assert [int((panel[year].w < 0).sum()) for year in (1914, 1947, 1985)] == [41, 28, 67]


def test_pajeks_relations_as_times(saved):
    file = saved('*Vertices 3\n*Edges :1 "2001"\n1 2 1\n2 3 -1\n*Edges :2 "2002"\n1 2 -2\n', "a.net")
    assert weights(sb.load_panel(file, year_column="relation")) == {2001: [-1, 1], 2002: [-2]}
    with pytest.raises(sb.InputError, match="no column term"):
        sb.load(file, year_column="term")


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress, bytes])
@pytest.mark.parametrize(("name", "head", "call"), [("a.rds", b"", 'readRDS("'), ("a.rda", b"RDX3\n", 'get(load("')])
def test_a_file_of_rs_gets_the_line_that_saves_it(saved, pack, name, head, call):
    with pytest.raises(sb.InputError, match=re.escape(f"write.csv({call}") + r'.*a\.csv", row.names = FALSE\)'):
        sb.load(saved(pack(head + b"X\n\0\0\0\3" + bytes(50)), name))


def test_an_option_has_one_name_everywhere():
    flags = vars(build_parser().parse_args(["solve", "x"]))
    for name, option in USER_OPTIONS.items():
        assert inspect.signature(sb.load).parameters[name].default == flags[name] == option.default
        assert name in inspect.signature(sb.load_panel).parameters
        assert getattr(Table(file="x", **{name: None}).options, name) == option.default
    with pytest.raises(TypeError, match="'panel'"):
        sb.load([], panel=True)


LIKE_A_MATRIX = rows("id,one,two,tone,name1,name2,site", "1,5,6,2,A,B,C", "2,5,7,-1,A,C,B", "3,6,7,1,B,C,A")
# The command, its table, and what to put after a flag that its advice names without a value.
ADVISED = [
    ("solve", rows("source,target,weight", "a,b,-1", "a,,1"), {}),
    ("solve", LIKE_A_MATRIX, {"--columns": "one two tone"}),
    ("solve", rows("source,target,stance", "a,b,yea", "b,c,nay"), {"--values": "yea=1,nay=-1"}),
    ("temporal", rows("one,two,styear,endyear", "a,b,1990,1991"), {}),
    ("temporal", rows("year,source,target,weight", "1990,a,b,-1", ",a,b,1"), {}),
    ("temporal", '*Vertices 2\n*Edges :1 "2001"\n1 2 -1\n*Edges :2 "2002"\n1 2 1\n', {}),
    ("solve", rows("source,target,weight", "a,b,-4", "b,a,0"), {}),
]  # fmt: skip


@pytest.mark.parametrize(("command", "table", "arguments"), ADVISED)
def test_following_the_commands_advice_ends_its_complaint(saved, capsys, command, table, arguments):
    file = str(saved(table))
    main([command, file])
    complaint = capsys.readouterr().err.splitlines()
    line = next(line for line in complaint if "`--" in line)
    advice = re.findall(r"`(--[^`]*)`", line)[0]
    assert main([command, *shlex.split(f"{advice} {arguments.get(advice, '')}"), "--json", file]) == 0
    out, err = capsys.readouterr()
    assert line not in err and "Python" not in err and json.loads(out)["membership"]


@pytest.mark.parametrize("command", ["solve", "temporal", "factions", "check"])
def test_only_a_command_that_has_directed_advises_it(saved, capsys, command):
    file = str(saved(rows("year,source,target,weight", "1990,a,b,3", "1990,b,a,-1")))
    assert main([command, file]) == 0
    said = capsys.readouterr().err
    assert "it is directed" in said and ("--directed" in said) == (command == "solve")


def test_columns_takes_two_names_or_three_on_either_side_of_the_file(saved, capsys):
    file = str(saved(rows("a,b,w", "x,y,-3")))
    for words in (["--columns", "a", "b", file], [file, "--columns", "a", "b"], ["--columns", "a", "b", "w", file]):
        assert main(["solve", "--json", "--k", "1", "--scale", "-1" if len(words) == 4 else "1", *words]) == 0
        assert json.loads(capsys.readouterr().out)["imbalance"] == (1 if len(words) == 4 else 3)


def test_a_temporal_partition_counts_its_own_nodes_and_edges(saved, capsys):
    assert main(["temporal", str(saved(rows("year,source,target,weight", "1,a,b,-1", "2,a,b,-2")))]) == 0
    said = capsys.readouterr().out
    assert "2 nodes in 2 slices, 0 positive and 2 negative edges" in said and "0 of 2" in said

"""Files and frames are read alike, and so are tables that list members or positions in place of pairs."""

import io
import pickle
import warnings
from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from files.test_panel_kinds import notes, rows, weights
from hypothesis import HealthCheck, settings
from hypothesis import given as for_all
from hypothesis import strategies as st

import signed_balance as sb
from signed_balance.cli import main
from signed_balance.errors import advice
from signed_balance.files.advice import as_flags, as_keys
from signed_balance.study.config.tables import Table

pytestmark = pytest.mark.filterwarnings("ignore::signed_balance.InputWarning")


def ties(graph):
    return {(str(a), str(b)): weight for a, b, weight in graph.to_frame().itertuples(index=False)}


@pytest.mark.parametrize("titles", [("Weight", "weight"), ("score+", "score-")])
def test_an_exact_title_wins(given, titles):
    table = rows("a,b,{},{},Year,year".format(*titles), "x,y,1,-2,1990,2000")
    assert [sb.load(given(table), columns=["a", "b", title]).w[0] for title in titles] == [1, -2]
    assert list(sb.load_panel(given(table), columns=["a", "b", titles[0]], year_column="year")) == [2000]
    with pytest.raises(sb.InputError, match="two columns are called"):
        sb.load(given(table), columns=["a", "b", titles[0][:-1].upper() + titles[0][-1].strip("+").upper()])


def test_weights_as_text_and_years_without_a_known_title(given):
    assert weights(sb.load_panel(given(rows("p,q,wann,x", 'a,b,1990,"1,5"', "b,c,1991,−1")))) == {
        1990: [1.5],
        1991: [-1],
    }


def test_only_text_is_trimmed(saved):
    table = rows("source,target,weight", "a ,b,1", "a,c,1")
    assert (sb.load(saved(table)).n, sb.load(pd.read_csv(io.StringIO(table))).n) == (3, 4)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
@pytest.mark.parametrize("name", ["够鳞贷", "Zoë", "\x1b[32mgreen", "🙂"])
def test_text_that_is_no_prose_keeps_its_letters(tmp_path, encoding, name):
    (tmp_path / "t.csv").write_bytes(f"{name},b,−1\n".encode(encoding))
    graph = sb.load(tmp_path / "t.csv")
    assert (set(graph.nodes), graph.w.tolist()) == ({name, "b"}, [-1])


def test_each_call_is_warned_at_its_own_line():
    with warnings.catch_warnings(record=True, action="default") as told:
        sb.optimum([("a", "a", 1), ("a", "b", -1)])
        sb.temporal([[("a", "a", 1), ("a", "b", -1)]])
        sb.load(sb.load([("a", "b", -1)]), repeats="sum", two_mode=True)
    assert [one.filename for one in told] == [__file__] * 3 and "no effect: repeats, two_mode" in str(told[2].message)


def test_advice_is_respelt_and_a_users_text_is_not():
    note = pickle.loads(pickle.dumps("'`split`' is odd; " + advice("give {missing} and {skip_missing}", missing=[-9])))
    assert note == "'`split`' is odd; give `missing=[-9]` and `skip_missing`"
    assert as_flags(note) == "'`split`' is odd; give `--missing -9` and `--skip-missing`"
    assert as_keys(note, "f.csv", "add").startswith("'`split`' is odd; give `missing: [-9]` and `skip_missing: true`")
    assert Table(file="f.csv", split="~").options.split == "~"


@pytest.mark.parametrize(
    ("table", "options"),
    [
        (rows("source,target,sign", "x,y,negative", "#topic,y,positive"), {}),
        (rows("p,q", "x,y", "%topic,y"), {"columns": ["p", "q"]}),
        (rows("p,q,vote", "#topic,y,yea", "x,y,nay"), {"values": {"yea": 1, "nay": -1}}),
        (rows("member,v,w", "x,1,-1", "#topic,1,1", "z,-1,1"), {"two_mode": True}),
        (rows("source,target,1990,1991", "x,y,1,-1", "#topic,y,1,1"), {}),
    ],
)
def test_a_row_that_is_taken_for_a_comment_is_named(saved, table, options):
    assert "topic' is a name, put it in quotes" in notes(sb.load(saved(table), **options))


def test_votes_under_numbers_with_decimals(saved):
    graph = sb.load(saved(rows("member,7.0,12.0,40.0", "x,1,-1,1", "y,-1,1,0")), two_mode=True)
    assert (graph.n, graph.m, np.abs(graph.w).max()) == (5, 5, 1)


@for_all(st.sampled_from([1, 0.1, -1 / 3]), st.integers(1, 60), st.booleans())
def test_the_mean_of_equal_weights_is_that_weight(weight, count, directed):
    assert set(sb.load([("a", "b", weight)] * count, directed=directed).to_frame().weight) == {weight}


@pytest.mark.parametrize("suffix", ["net", "gml", "graphml", "gexf"])
def test_a_table_under_another_formats_suffix_gets_advice_that_works(tmp_path, suffix):
    (file := tmp_path / f"t.{suffix}").write_text("0 1 -1\n1 2 1\n")
    with pytest.raises(sb.InputError, match="give `format='edges'`"):
        sb.load(file)
    assert sb.load(file, format="edges").m == 2


def test_read_shows_the_header_under_many_titles(saved, capsys):
    file = saved(rows(*["A line of prose."] * 9, "deal,giver,taker,item,year,amount", "1,x,y,boat,2001,4"))
    assert main(["read", str(file)]) == 1 and "giver | x" in capsys.readouterr().out


@pytest.mark.parametrize("cell", ["<[2010.0, 5]>", "<[2010.0, 5]; [2011.0, -1]>"])
def test_gephis_timed_weights_get_advice_to_export(given, cell):
    with pytest.raises(sb.InputError, match="as GEXF") as refusal:
        sb.load(given(rows("source,target,weight", f'x,y,"{cell}"')))
    assert "`values`" not in str(refusal.value)


def test_a_cell_may_list_years_and_ranges(given):
    table = rows("source,target,weight,years", "x,y,1,1971-1973; 1976", "y,z,-1,1972")
    with pytest.raises(sb.InputError, match="several years; with `split=';'`"):
        sb.load_panel(given(table))
    assert weights(sb.load_panel(given(table), split=";")) == {1971: [1], 1972: [-1, 1], 1973: [1], 1976: [1]}
    assert list(sb.load_panel(given(rows("source,target,weight,date", "x/z,y,1,5/3/1990")), split="/")) == [1990]


@pytest.mark.parametrize(("open_ends", "years", "pooled"), [("last", 7, 2), ("start", 3, 2), ("skip", 2, 1)])
def test_a_spell_with_no_end(given, open_ends, years, pooled):
    table = rows("source,target,weight,startyear,endyear", "x,y,1,1960,", "y,z,-1,1965,1966")
    panel = sb.load_panel(given(table), open_ends=open_ends)
    assert (len(panel), sb.load(given(table), open_ends=open_ends).m) == (years, pooled)
    assert ("`open_ends='start'`" in notes(panel)) == (open_ends == "last")


PARTIES = st.lists(st.lists(st.sampled_from([2, 20, 200, 365, 710]), max_size=4), min_size=1, max_size=5)


@settings(suppress_health_check=list(HealthCheck), max_examples=25)
@for_all(PARTIES.filter(lambda pacts: any(len(set(own)) > 1 for own in pacts)))
def test_every_two_members_get_the_rows_weight(given, pacts):
    right = {}
    for size, own in enumerate(pacts, 1):
        for pair in combinations(sorted(set(own)), 2):
            right[tuple(map(str, pair))] = right.get(tuple(map(str, pair)), 0) + size
    across = [",".join([str(i), *map(str, own), *[""] * (4 - len(own))]) for i, own in enumerate(pacts, 1)]
    in_one = [f"{i},{';'.join(map(str, own))}" for i, own in enumerate(pacts, 1)]
    options = {"columns": ["depth"], "repeats": "sum"}
    assert (
        ties(sb.load(given(rows("depth,m1,m2,m3,m4", *across)), members=["m1", "m2", "m3", "m4"], **options)) == right
    )
    assert ties(sb.load(given(rows("depth,parties", *in_one)), members=["parties"], split=";", **options)) == right


def test_members_may_have_spells_and_those_left_out_are_told(given, saved, capsys):
    table = rows("pact,start,end,m1,m2,m3", "N,1970,1971,x,y,z", "R,1971,1971,v,w,")
    assert weights(sb.load_panel(given(table), members=["m1", "m2", "m3"])) == {1970: [1] * 3, 1971: [1] * 4}
    assert "give `members=['m1', 'm2', 'm3']`" in notes(sb.load(given(table), columns=["m1", "m2"]))
    assert main(["read", "--columns", "end", str(saved(table)), "--members", "m1", "m3"]) == 0
    assert 'members: ["m1", "m3"]' in capsys.readouterr().out


PLACES = rows("year,node,x,y", "2001,a,0,0", "2001,b,0.3,0.4", "2001,c,3,4", "2002,a,0,0", "2002,b,3,4", "2002,c,,1")


def test_positions_give_each_pair_of_a_year_its_distance(given):
    options = {"positions": ["node", "x", "y"], "center": 1, "scale": -1}
    with pytest.raises(sb.InputError, match=r"the score \(x\) is missing"):
        sb.load_panel(given(PLACES), **options)
    assert weights(sb.load_panel(given(PLACES), **options, skip_missing=True)) == {2001: [-4, -3.5, 0.5], 2002: [-4]}
    assert ties(sb.load(given(PLACES), positions=["node", "y"], year=2002))["a", "c"] == 1
    with pytest.raises(sb.InputError, match=r"'a' has a second position; .*`year_column`"):
        sb.load(given(PLACES.replace("year", "round")), positions=["node", "y"])


@pytest.mark.parametrize("options", [{"members": ["node"], "split": ";"}, {"positions": ["node", "x"]}])
def test_too_many_pairs_are_refused_before_they_are_made(options):
    names = [f"n{i}" for i in range(10_000)]
    frame = pd.DataFrame({"node": [";".join(names)] if "members" in options else names, "x": 1})
    with pytest.raises(sb.InputError, match="49,995,000 pairs"):
        sb.load(frame, **options)


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"members": "m1"}, "members must name a list"),
        ({"positions": ["node"]}, "positions must name the column of nodes"),
        ({"members": ["a"], "columns": ["b", "c"]}, "one column beside members"),
        ({"positions": ["a", "b"], "two_mode": True}, "`positions` cannot go with `two_mode`"),
        ({"members": ["a"], "values": {1: 1}}, "names no weight"),
        ({"open_ends": "first"}, "open_ends must be one of"),
        ({"members": ["a", "b"]}, "is for a table with columns of nodes"),
    ],
)
def test_options_that_cannot_hold_are_refused(options, said):
    with pytest.raises(sb.InputError, match=said):
        sb.load(np.zeros((2, 2)), **options)


def test_the_un_ideal_points_need_no_script(shared):
    file = shared / "data/yardsticks/Idealpointestimates1946-2025.tab"
    with pytest.raises(sb.InputError, match="`positions`"):
        sb.load_panel(file)
    graph = sb.load(file, year=2023, positions=["ccode", "IdealPointFP"], center=1, scale=-1, skip_missing=True)
    points = pd.read_csv(file, sep="\t").query("year == 2023").set_index("ccode").IdealPointFP
    assert graph.n == points.count() and ties(graph)["2", "365"] == pytest.approx(1 - abs(points[2] - points[365]))


def test_a_column_past_the_last_is_named(saved):
    with pytest.raises(sb.InputError, match="no column 9"):
        sb.load(saved(rows("a,b,1", "b,c,-1")), columns=["1", "9"])

from fractions import Fraction

import pytest

from signed_balance.cow.layers import data_sets, ties_of_sources
from signed_balance.cow.sources import SOURCES
from signed_balance.cow.states import States
from signed_balance.cow.tables import fingerprint, parse
from signed_balance.errors import InputError
from signed_balance.study.config.scenarios import Weights
from signed_balance.study.networks.sums import Network, edges_of

MIDA = SOURCES["mida_4.01"].columns
UNITS = {name: int(42 * Fraction(value)) for name, value in Weights(coalition="1/21", patron="10/14")}
HEADERS = {
    "alliances": "version4id,ccode1,ccode2,dyad_st_year,dyad_end_year,defense,neutrality,nonaggression,entente",
    "mida_4.01": "DispNum3,HiAct",
    "midb_4.01": "DispNum3,ccode,SideA,StYear,StMon,StDay,EndYear,EndMon,EndDay",
    "atop": "atopid,member,yrent,moent,dayent,yrexit,moexit,dayexit,defense,offense,neutral,nonagg,consul",
    "dyadic_mid": "disno,statea,stateb,year,highact,mid5hiact",
    "states": "ccode,statenme,styear,endyear",
    "sides_4.01": "DispNum3,ccode,SideA,StYear,StMon,StDay,EndYear,EndMon,EndDay,HiAct",
    "arms": "ccode,year,us_arms,uk_arms,fra_arms,rus_arms,chi_arms",
}


def table(kind, rows):
    return parse("\n".join([HEADERS[kind], *rows]).encode(), "invented.csv", SOURCES[kind].columns) if rows else []


def forty_seconds(timing, alliances=(), mida=(), midb=(), last_year_of_2=2016, atop=(), dyadic=(), sides=()):
    states = ["1,One,1816,2016", f"2,Two,1816,{last_year_of_2}"]
    given = dict(zip(HEADERS, (alliances, mida, midb, atop, dyadic, states, sides, ()), strict=True))
    tables = {kind: table(kind, rows) for kind, rows in given.items()}
    layers = data_sets("atop" if atop else "cow", "dyadic" if dyadic else "4.01", ["coalition"] if sides else [])
    ties = ties_of_sources(layers, tables, timing, range(1900, 2015), UNITS)
    return {edge.year: edge.weight for year in ties for edge in edges_of(Network(year, ties[year], 1), panel=())}


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (["1,1,1900,3,1,1902,9,1,20", "2,1,1901,3,1,1903,9,1,7"], {1901: 14, 1902: 14}),  # the lower of their own
        (["1,1,1900,3,1,1900,9,1,20", "2,1,1900,3,1,1900,9,1,0"], {}),  # one took no action
        (["1,1,1900,3,1,1900,9,1,20", "2,0,1900,3,1,1900,9,1,20"], {}),  # opponents
        (["1,1,1900,1,1,1900,5,3,7", "2,1,1900,5,4,1902,1,1,7"], {}),  # they miss by a day
        (["1,0,1900,1,1,1900,5,-9,7", "2,0,1900,5,31,1902,1,1,7"], {1900: 14}),  # an unknown last day
        (["1,1,1900,1,1,1900,2,1,4", "1,1,1900,6,1,1900,7,1,12", "2,1,1900,1,1,1900,9,1,16"], {1900: 24}),  # once
    ],
)
def test_coalitions(rows, expected):
    assert forty_seconds("year_end", sides=[f"5,{row}" for row in rows]) == expected


@pytest.mark.parametrize(
    ("arms", "expected"),
    [
        (["1,1950,9,0,0,0,0"], {(year, "1", "2", 2) for year in range(1950, 1955)}),
        (["1,1950,5,3,2,0,0"], set()),  # half is not more than half
        (
            ["1,1950,5,0,0,0,0", "1,1952,0,6,0,0,0"],
            {(1950, "1", "2", 2), (1951, "1", "2", 2), *((year, "1", "200", 200) for year in range(1952, 1957))},
        ),
        (["200,1950,0,0,1,0,0", "220,1950,0,1,0,0,0"], {(year, "200", "220", 200) for year in range(1950, 1955)}),
        (["1,1950,0,0,0,9,0"], set()),  # that supplier is not in this state list
    ],
)
def test_patrons(arms, expected):
    states = table("states", [f"{code},S,1816,2016" for code in (1, 2, 200, 220)])
    layers = {"patron": data_sets("cow", "4.01", ["patron"])["patron"]}
    ties = ties_of_sources(layers, {"states": states, "arms": table("arms", arms)}, "overlap", range(1945, 1960), UNITS)
    found = {(y, *pair, n): part.units for y in ties for pair in ties[y] for (_, n), part in ties[y][pair].items()}
    assert found == dict.fromkeys(expected, 30)


def test_a_treatys_last_year_and_an_open_end():
    rows = ["7,2,1,1900,1902,1,0,1,", "8,1,2,2011,,0,1,0,1"]
    assert forty_seconds("paper", rows) == {1900: 36, 1901: 36, 2011: 6, 2012: 6}
    assert forty_seconds("overlap", rows) == {1900: 36, 1901: 36, 1902: 36, 2011: 6, 2012: 6}
    assert forty_seconds("year_end", rows) == {1900: 36, 1901: 36, 2011: 6, 2012: 6}


def test_a_treaty_is_not_added_to_the_one_that_it_replaces():
    rows = ["7,1,2,1900,1901,1,0,0,0", "8,1,2,1901,1902,1,0,0,0"]
    assert forty_seconds("overlap", rows) == {1900: 30, 1901: 60, 1902: 30}
    assert forty_seconds("year_end", rows) == {1900: 30, 1901: 30}


@pytest.mark.parametrize(
    ("rows", "overlap", "year_end"),
    [
        # Either member's promise counts, and offense weighs as defense, once.
        (["1,1900,1,1,1901,6,1,1,1,0,0,0", "2,1900,1,1,1905,1,1,0,0,0,1,1"], {1900: 39, 1901: 39}, {1900: 39}),
        (["1,2013,1,1,0,0,0,0,1,0,0,0", "2,2014,5,,0,0,0,0,0,0,0,0"], {2014: 30}, {2014: 30}),  # still in force
        (["1,1900,1,1,1900,5,3,0,0,1,0,0", "2,1900,5,4,1902,1,1,0,0,1,0,0"], {}, {}),  # they miss by a day
        (["1,1900,1,1,1900,5,,0,0,1,0,0", "2,1900,5,31,1902,1,1,0,0,1,0,0"], {1900: 3}, {}),  # an unknown last day
        (  # two phases of one treaty count once, and a state is not its own ally
            ["1,1900,1,1,1901,5,1,1,0,0,0,0", "1,1901,5,1,1902,5,1,0,0,0,1,0", "2,1900,1,1,1902,5,1,0,0,0,0,0"],
            {1900: 30, 1901: 30, 1902: 6},
            {1900: 30, 1901: 6},
        ),
    ],
)
def test_atop(rows, overlap, year_end):
    for timing, expected in (("overlap", overlap), ("year_end", year_end)):
        assert forty_seconds(timing, atop=[f"9,{row}" for row in rows]) == expected


def dated(monkeypatch, kind, columns):
    monkeypatch.setitem(HEADERS, kind, f"{HEADERS[kind]},{columns}")


@pytest.mark.parametrize(("month", "day", "counts"), [(12, 31, True), (12, "", True), (12, 30, False), (11, "", False)])
def test_an_alliance_is_in_force_on_its_last_day(monkeypatch, month, day, counts):
    dated(monkeypatch, "alliances", "dyad_end_month,dyad_end_day")
    cow = [f"7,1,2,1900,1901,1,0,0,0,{month},{day}"]
    atop = [f"9,{member},1900,1,1,1901,{month},{day},1,0,0,0,0" for member in (1, 2)]
    expected = {1900: 30, 1901: 30} if counts else {1900: 30}
    assert forty_seconds("year_end", cow) == forty_seconds("year_end", atop=atop) == expected
    assert forty_seconds("paper", cow) == {1900: 30}


def test_atop_pairs_members_within_a_phase(monkeypatch):
    dated(monkeypatch, "atop", "phase")
    for phases, expected in (((2, 2), {1900: 30}), ((2, 3), {})):
        rows = [f"9,{member},1900,1,1,1901,6,1,1,0,0,0,0,{phase}" for member, phase in enumerate(phases, 1)]
        assert forty_seconds("year_end", atop=rows) == expected


def test_a_dyadic_dispute_counts_once_a_year_at_its_highest_action():
    rows = ["5,1,2,1900,23,7", "5,2,1,1900,23,12", "5,1,2,1902,23,4", "6,1,2,1902,23,1", "6,1,2,1903,23,1"]
    assert forty_seconds("year_end", dyadic=rows, last_year_of_2=1902) == {1900: -24, 1902: -10}


def test_states_are_called_what_they_were_called_then():
    rows = table("states", ["1,Germany,1816,1945", "1,Germany,1990,2016", "2,Russia,1816,2016", "3,Turkey,1816,2016"])
    states = States(rows)
    assert [states.called("1", year) for year in (1870, 1871)] == ["Prussia", "Germany"]
    assert [states.called("2", year) for year in (1900, 1962, 2000)] == ["Russia", "Soviet Union", "Russia"]
    assert (states.called("3", 1914), states.listed("3"), states.listed("9")) == ("Ottoman Empire", "Turkey", "State 9")
    assert (states.members(1962), states.members(2020)) == ({"2", "3"}, {"1", "2", "3"})
    assert States(rows, coded=False).called("1", 1850) == "Germany"


def test_repeated_rows_and_states_that_ended():
    rows = ["7,1,2,1900,1902,1,0,0,0", "7,1,2,1900,1902,0,0,1,0"]
    assert forty_seconds("paper", rows, last_year_of_2=1900) == {1900: 36, 1901: 36}
    assert forty_seconds("overlap", rows, last_year_of_2=1900) == {1900: 30}


@pytest.mark.parametrize(
    ("first", "second", "paper", "overlap"),
    [
        ("1900,3,1,1900,9,1", "1900,3,1,1900,9,1", [], [1900]),  # within one year
        ("1900,3,1,1901,2,1", "1900,3,1,1903,1,1", [1900, 1901, 1902], [1900, 1901]),  # one leaves early
        ("1900,1,1,1900,5,3", "1900,5,4,1902,1,1", [1900, 1901], []),  # they miss by a day
        ("1900,1,1,1900,5,-9", "1900,5,31,1900,6,1", [], [1900]),  # an unknown last day
    ],
)
def test_dispute_timings(first, second, paper, overlap):
    midb = [f"5,1,1,{first}", f"5,2,0,{second}"]
    for timing, years in (("paper", paper), ("overlap", overlap)):
        assert forty_seconds(timing, mida=["5,17"], midb=midb) == dict.fromkeys(years, -34)


def test_ties_that_cancel_leave_no_edge():
    midb = ["5,1,1,1900,1,1,1901,1,1", "5,2,0,1900,1,1,1901,1,1", "5,1,0,1900,1,1,1901,1,1"]
    assert forty_seconds("paper", ["7,1,2,1900,1902,1,0,1,0"], ["5,18"], midb) == {1901: 36}


def test_a_fingerprint_sees_content_and_not_form():
    clean = fingerprint(table("mida_4.01", ["1,7", "2,20"]))
    saved = "My copy;;\r\nnote;HIACT;dispnum\r\nx;20,0;2\r\n\r\ny;7;1\r\n".encode("utf-16")
    assert fingerprint(parse(saved, "saved.csv", MIDA)) == clean != fingerprint(table("mida_4.01", ["1,7", "2,21"]))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("dispnum,x\n1,2", "no column hiact"),
        ("dispnum,hiact\n1,2\n2,", "line 3: hiact is missing"),
        ("dispnum,hiact\n1,-3", "line 2"),
    ],
)
def test_bad_tables(text, words):
    with pytest.raises(InputError, match=words):
        parse(text.encode(), "bad.csv", MIDA)

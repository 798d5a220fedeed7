from fractions import Fraction

import pytest

from signed_balance.cow.networks import yearly_ties
from signed_balance.cow.tables import fingerprint, parse
from signed_balance.errors import InputError
from signed_balance.study.config import Weights

WEIGHTS = {name: Fraction(value) for name, value in Weights()}
HEADERS = {
    "alliances": "version4id,ccode1,ccode2,dyad_st_year,dyad_end_year,defense,neutrality,nonaggression,entente",
    "mida": "DispNum3,HiAct",
    "midb": "DispNum3,ccode,SideA,StYear,StMon,StDay,EndYear,EndMon,EndDay",
    "states": "ccode,statenme,styear,endyear",
}


def table(kind, rows):
    return parse("\n".join([HEADERS[kind], *rows]).encode(), "invented.csv", kind) if rows else []


def forty_seconds(timing, alliances=(), mida=(), midb=(), last_year_of_2=2016):
    states = table("states", ["1,One,1816,2016", f"2,Two,1816,{last_year_of_2}"])
    tables = (table("alliances", alliances), table("mida", mida), table("midb", midb), states)
    return {tie.year: round(tie.weight * 42, 9) for tie in yearly_ties(*tables, timing, range(1900, 2013), WEIGHTS)}


def test_a_treatys_last_year_and_an_open_end():
    rows = ["7,2,1,1900,1902,1,0,1,", "8,1,2,2011,,0,1,0,1"]
    assert forty_seconds("paper", rows) == {1900: 36, 1901: 36, 2011: 6, 2012: 6}
    assert forty_seconds("overlap", rows) == {1900: 36, 1901: 36, 1902: 36, 2011: 6, 2012: 6}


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
    clean = fingerprint(table("mida", ["1,7", "2,20"]))
    saved = "My copy;;\r\nnote;HIACT;dispnum\r\nx;20,0;2\r\n\r\ny;7;1\r\n".encode("utf-16")
    assert fingerprint(parse(saved, "saved.csv", "mida")) == clean != fingerprint(table("mida", ["1,7", "2,21"]))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("dispnum,x\n1,2", "no column hiact"),
        ("dispnum,hiact\n1,2\n2,", "line 3: hiact is missing"),
        ("dispnum,hiact\n1,-9", "line 2"),
    ],
)
def test_bad_tables(text, words):
    with pytest.raises(InputError, match=words):
        parse(text.encode(), "bad.csv", "mida")

"""Tables that name states in other systems than CoW's numbers, and the names that users type."""

import json

import pandas as pd
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from signed_balance.cow.iso import iso3
from signed_balance.cow.states import States
from signed_balance.errors import InputError
from signed_balance.study.config.scenarios import scenario_of
from signed_balance.study.networks.state_codes import add_layer, codes_from_state_list
from signed_balance.study.networks.tables import read_tables
from signed_balance.study.steps.networks import networks

# Only the codes and names are real, as the mappings go by those.
LISTED = [
    (225, "SWZ", "Switzerland"), (305, "AUS", "Austria"), (325, "ITA", "Italy"), (345, "YUG", "Yugoslavia"),
    (365, "RUS", "Russia"), (484, "CON", "Congo"), (490, "DRC", "Democratic Republic of the Congo"),
    (572, "SWA", "Swaziland"), (731, "PRK", "North Korea"), (732, "ROK", "South Korea"), (775, "MYA", "Myanmar"),
    (816, "DRV", "Vietnam"), (817, "RVN", "Republic of Vietnam"), (900, "AUL", "Australia"), (946, "KIR", "Kiribati"),
    (970, "NAU", "Nauru"), (437, "CDI", "Ivory Coast"), (260, "GFR", "German Federal Republic", 1950, 1990),
    (255, "GMY", "Germany", 1990, 2020), (678, "YAR", "Yemen Arab Republic", 1950, 1990),
    (679, "YEM", "Yemen", 1990, 2020), (730, "KOR", "Korea", 1887, 1905), (366, "EST", "Estonia", 1991, 2020),
    (840, "PHI", "Philippines"), (2, "USA", "United States of America"), (696, "UAE", "United Arab Emirates"),
]  # fmt: skip
KEYS = ("ccode", "abbreviation", "name", "start_year", "end_year")
ROWS = [dict(zip(KEYS, (*row, 1950, 2020), strict=False)) for row in LISTED]
STATES = States(ROWS)


@pytest.fixture
def coded(tmp_path):
    def read(codes, *rows, ends="source;target", **keys):
        (tmp_path / "t.csv").write_text("\n".join([f"year;{ends};weight", *rows]), encoding="utf-8")
        scenario = scenario_of({"edges": {"file": str(tmp_path / "t.csv"), "codes": codes, **keys}})
        (table,) = read_tables(scenario, is_state=lambda name: bool(STATES.find(name)))
        found = {}
        for year, own in codes_from_state_list(table, STATES, keep_strangers=False).items():
            add_layer(found.setdefault(year, {}), table.layer, table.graphs[year], own, 1)
        weights = {(year, *pair): parts["t.csv", None].units for year in found for pair, parts in found[year].items()}
        return weights, "; ".join(table.notes)

    return read


@pytest.mark.parametrize(
    ("codes", "italy", "node", "year", "state"),
    [
        ("gw", "325", "260", 1980, "260"), ("gw", "325", "260", 2000, "255"), ("gw", "325", "678", 1980, "678"),
        ("gw", "325", "678", 2000, "679"), ("gw", "325", "340", 2010, "345"), ("gw", "325", "970", 2010, "946"),
        ("gw", "325", "971", 2010, "970"), ("cow_abb", "ITA", "AUS", 2010, "305"),
        ("cow_abb", "ITA", "swz", 2010, "225"),
        ("cow_abb", "ITA", "USR", 1960, "365"), ("iso3", "ITA", "AUS", 2010, "900"),
        ("iso2", "IT", "DE", 1970, "260"), ("iso2", "IT", "su", 1970, "365"),
        ("iso_numeric", "380", "036", 2010, "900"), ("iso_numeric", "380", "276", 2010, "255"),
        ("name", "Italy", "Germany", 1970, "260"), ("name", "Italy", "Germany", 2000, "255"),
        ("name", "Italy", "Federal Republic of Germany", 1970, "260"),
        ("name", "Italy", "Yemen, Rep.", 1980, "678"), ("name", "Italy", "Serbia", 2010, "345"),
    ],
)  # fmt: skip
def test_a_code_means_the_state_of_its_year(coded, codes, italy, node, year, state):
    weights, said = coded(codes, f"{year};{italy};{node};-1")
    assert weights == {(year, *sorted(["325", state])): -1} and not said


def test_two_nodes_that_are_one_state_are_merged(coded):
    weights, said = coded("gw", "2006;340;365;1", "2006;345;365;-2", "2006;340;345;1")
    assert weights == {(2006, "345", "365"): -0.5} and "340 and 345 in 2006" in said


@pytest.mark.parametrize(
    ("codes", "row", "ends", "words"),
    [
        ("cow", "2000;260;325", "source;target", "`codes: gw`"),
        ("cow", "2000;365;325", "gwno_a;gwno_b", "column 'gwno_a' holds Gleditsch"),
        ("gw", "2000;255;325", "source;target", "`codes: cow`"),
        ("iso3", "2000;GMY;ITA", "source;target", "`codes: cow_abb`"),
        ("iso3", "2000;AUS;ITA", "stateabb1;stateabb2", "`codes: cow_abb`"),
        ("cow_abb", "2000;DEU;ITA", "source;target", "`codes: iso3`"),
        ("iso3", "1970;VNM;ITA", "country_text_id1;country_text_id2", "may be V-Dem's"),
        ("iso3", "1970;VDR;ITA", "source;target", "V-Dem has them the other way"),
    ],
)
def test_codes_of_another_system_are_told(coded, codes, row, ends, words):
    assert words in coded(codes, f"{row};-1", ends=ends)[1]


def test_a_table_with_no_state_is_refused_with_the_systems(coded):
    with pytest.raises(InputError, match="name for names of states"):
        coded("cow", "2000;Italy;Austria;-1")


@pytest.mark.parametrize(
    ("name", "codes"),
    [
        ("Russian Federation", ["365"]), ("Korea, Republic of", ["732"]), ("Korea, Rep.", ["732"]),
        ("Korea (the Democratic People's Republic of)", ["731"]), ("Korea, Dem. People’s Rep.", ["731"]),
        ("Congo, Dem. Rep.", ["490"]), ("Congo, Rep.", ["484"]), ("Viet Nam", ["816"]),
        ("Vietnam, Republic of", ["817"]), ("Viet-Nam, Democratic Republic of", ["816"]), ("U.S.S.R.", ["365"]),
        ("Korea, Dem. Rep.", ["731"]), ("Germany, Federal Republic of", ["260", "255"]),
        ("COTE D'IVOIRE", ["437"]), ("Myanmar (Burma)", ["775"]), ("Congo (DRC)", ["490"]),
        ("Congo (Zaire)", []), ("Korea", ["732", "730"]), ("the", []),
    ],
)  # fmt: skip
def test_a_state_goes_by_the_spellings_of_iso_the_un_and_the_world_bank(name, codes):
    assert STATES.find(name) == codes


@pytest.mark.parametrize(
    ("name", "meant"),
    [("Republic of Austria", "Austria"), ("Russain Federation", "Russian Federation"), ("Itlay", "Italy")],
)
def test_a_suggestion_is_a_name_within_the_one_given_or_one_that_is_near(name, meant):
    assert STATES.suggestion(name) == f"; did you mean {meant!r}?"


def test_a_doubtful_code_says_which_state_it_was_taken_for_and_an_alias_settles_it(coded):
    weights, said = coded("iso3", "1967;ITA;VNM;1")
    assert (1967, "325", "817") in weights and "VNM for South Vietnam (817) in 1967" in said and "`aliases`" in said
    assert coded("iso3", "1967;ITA;VNM;-1", aliases={"VNM": 816}) == ({(1967, "325", "816"): -1}, "")
    weights, said = coded("name", "2008;Italy;Korea;1")
    assert (2008, "325", "732") in weights and "Korea for South Korea (732)" in said
    said = coded("cow", "1996;840;380;1", "1996;840;756;1", "1996;840;325;1")[1]
    assert (
        "codes: iso_numeric" in said and "840 for Philippines and not United States" in said and "codes: gw" not in said
    )
    with pytest.raises(InputError, match="give 'Itlay' for 'X', which is no state; did you mean 'Italy'"):
        coded("name", "2008;Russia;X;1", aliases={"X": "Itlay"})


def test_split_parts_no_states_name(coded):
    weights, _ = coded("name", "2001;Italy, Korea, Rep.;Congo, Dem. Rep., Congo;1", split=",")
    assert set(weights) == {
        (2001, *sorted(pair)) for pair in (("325", "490"), ("325", "484"), ("732", "490"), ("732", "484"))
    }


def test_unknown_names_come_by_their_ties_with_suggestions_and_all_in_the_log(coded, caplog):
    caplog.set_level("INFO")
    said = coded("name", *(f"1985;Italy;Front {i};1" for i in range(30)), "1985;UAE;Italy;1", "1985;UAE;Russia;1")[1]
    assert "(31): UAE (perhaps United Arab Emirates); Front" in said and "Front 9" not in said
    assert "Front 9" in caplog.text


# Italy, Germany, Yemen and Estonia, of which the last three change in the state list within these years.
SPELT = {
    "iso3": ["ITA", "DEU", "YEM", "EST"], "iso2": ["IT", "DE", "YE", "EE"], "iso_numeric": [380, 276, 887, 233],
    "gw": [325, 260, 678, 366], "name": ["Italy", "Germany", "Yemen", "Estonia"],
}  # fmt: skip
TIES = st.sets(st.tuples(st.integers(1988, 1993), st.integers(1, 3)), min_size=1)


@settings(suppress_health_check=list(HealthCheck))
@given(TIES, st.sampled_from(list(SPELT)), st.integers(1, 4), st.sampled_from([None, *SPELT["name"][1:], "DEU"]))
def test_one_state_is_one_node_under_every_codes_window_and_states(tmp_path, ties, codes, window, kept):
    ties |= {
        (year, other) for year in range(1988, 1994) for other in [kept == "DEU" or SPELT["name"].index(kept or "Yemen")]
    }
    lines = [f"{year},{SPELT[codes][0]},{SPELT[codes][other]},1" for year, other in ties]
    (tmp_path / "t.csv").write_text("\n".join(["year,source,target,weight", *lines]))
    (tmp_path / "states.json").write_text(json.dumps({"rows": ROWS}))
    recipe = {"edges": str(tmp_path / "t.csv"), "codes": codes, "window": window, "states": kept and ["Italy", kept]}
    networks([str(tmp_path / "states.json")], [], str(tmp_path / "e.csv"), str(tmp_path / "r.json"), recipe)
    which = {255: 1, 260: 1, 678: 2, 679: 2, 366: 3}
    edges = pd.read_csv(tmp_path / "e.csv")
    found = [
        (year, which[a + b - 325], weight)
        for year, a, b, weight in edges[["year", "ccode1", "ccode2", "weight"]].values
    ]
    right = {}
    for year in range(1988, 1994):
        past = range(max(year - window + 1, 1988), year + 1)
        for other in {1, 2, 3} if kept is None else {1 if kept == "DEU" else SPELT["name"].index(kept)}:
            is_there = other != 3 or year >= 1991 or (year, 3) in ties
            if is_there and (share := sum((then, other) in ties for then in past) / len(past)):
                right[year, other] = pytest.approx(share)
    assert len(found) == len(right) and {(year, other): weight for year, other, weight in found} == right


def test_a_state_that_ended_before_iso_has_no_code():
    assert [iso3(code, 1850) for code in ("327", "300", "245", "325")] == [None, None, None, "ITA"]

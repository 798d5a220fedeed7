"""Tables that name states in other systems than CoW's numbers, and the names that users type."""

import pytest

from signed_balance.cow.states import States
from signed_balance.errors import InputError
from signed_balance.study.config.scenarios import scenario_of
from signed_balance.study.networks.coding import add_layer, by_state_list
from signed_balance.study.networks.tables import read_tables

# Only the codes and names are real, as the mappings go by those.
LISTED = [
    (225, "SWZ", "Switzerland"), (305, "AUS", "Austria"), (325, "ITA", "Italy"), (345, "YUG", "Yugoslavia"),
    (365, "RUS", "Russia"), (484, "CON", "Congo"), (490, "DRC", "Democratic Republic of the Congo"),
    (572, "SWA", "Swaziland"), (731, "PRK", "North Korea"), (732, "ROK", "South Korea"), (775, "MYA", "Myanmar"),
    (816, "DRV", "Vietnam"), (817, "RVN", "Republic of Vietnam"), (900, "AUL", "Australia"), (946, "KIR", "Kiribati"),
    (970, "NAU", "Nauru"), (437, "CDI", "Ivory Coast"), (260, "GFR", "German Federal Republic", 1950, 1990),
    (255, "GMY", "Germany", 1990, 2020), (678, "YAR", "Yemen Arab Republic", 1950, 1990),
    (679, "YEM", "Yemen", 1990, 2020),
]  # fmt: skip
KEYS = ("ccode", "abbreviation", "name", "start_year", "end_year")
STATES = States([dict(zip(KEYS, (*row, 1950, 2020), strict=False)) for row in LISTED])


@pytest.fixture
def coded(tmp_path):
    def read(codes, *rows, ends="source;target"):
        (tmp_path / "t.csv").write_text("\n".join([f"year;{ends};weight", *rows]), encoding="utf-8")
        (table,) = read_tables(scenario_of({"edges": {"file": str(tmp_path / "t.csv"), "codes": codes}}))
        found = {}
        for year, own in by_state_list(table, STATES, keep_strangers=False).items():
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
        ("COTE D'IVOIRE", ["437"]), ("Myanmar (Burma)", ["775"]), ("Congo (DRC)", []), ("Korea", []), ("the", []),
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

"""The keys `add`, `states`, `window`, `drop` and `multilateral`, on the demo's world and on invented panels."""

import json
import re
from collections import Counter

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import signed_balance as sb
from signed_balance.cow.camps import SHIPPED_CAMPS
from signed_balance.pipeline.plan.study import DEMO_SOURCES, Plan
from signed_balance.study.config.reading import check_config
from signed_balance.study.results import Results
from signed_balance.study.steps import next_disputes
from signed_balance.study.steps.invent import invent
from signed_balance.study.steps.networks import networks

KEY = ["year", "ccode1", "ccode2"]
WORLD = {
    "mid_version": "4.01",
    "timing": "overlap",
    "years": [1970, 1980],
    "weights": {"coalition": "1/21", "patron": 1},
}


@pytest.fixture(scope="module")
def world(tmp_path_factory):
    folder = tmp_path_factory.mktemp("world")
    invent(str(folder), [str(folder / f"{key}.json") for key in DEMO_SOURCES], seed=1)
    return folder


@pytest.fixture
def build(world, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def build(**scenario):
        """The weights of edges.csv, after a check that ties.csv adds up to them."""
        config = check_config({"run": "mine", "scenarios": {"mine": scenario}})
        assert check_config(config.portable()).portable() == config.portable()
        own = Plan(config).scenarios["mine"].networks
        sources = [world / f"{key}.json" for key in own.sources]
        networks(sources, own.own_files, "edges.csv", "states.json", own.recipe, "ties.csv", "kinds.csv", "mine")
        edges, ties = (pd.read_csv(f"{name}.csv") for name in ("edges", "ties"))
        weights, sums = edges.set_index(KEY).weight.to_dict(), ties.groupby(KEY).weight.sum()
        assert sums[sums.abs() > 1e-9].to_dict() == pytest.approx(weights)
        assert (edges.alliance - edges.dispute + edges.other).tolist() == pytest.approx(edges.weight.tolist())
        return weights

    return build


def test_an_added_table_is_a_layer_and_may_cancel_the_others(build, tmp_path, caplog):
    plain = build(**WORLD)
    a, b = next((a, b) for (year, a, b), weight in plain.items() if year == 1972 and weight == pytest.approx(10 / 14))
    (tmp_path / "r.csv").write_text(f"x,y,start,end\n{b},{a},1972,1972\n20,420,1974,1975\n20,999,1970,1970\n")
    added = build(**WORLD, add=[{"name": "rivalry", "file": "r.csv", "columns": ["x", "y"], "scale": "-10/14"}])
    del plain[1972, a, b]
    assert added == pytest.approx(plain | {(1975, 20, 420): -10 / 14})
    cancelled = pd.read_csv("ties.csv").query(f"year == 1972 and ccode1 == {a} and ccode2 == {b}")
    assert cancelled.layer.tolist() == ["alliance", "rivalry"]
    assert "left out with their ties (1): 999" in caplog.text and re.search(
        r"\(1\): 420, taken for \w+, in 1974", caplog.text
    )


def test_an_added_table_of_names_is_refused(build, tmp_path):
    (tmp_path / "r.csv").write_text("year,source,target,weight\n1972,Iran,Iraq,-1\n")
    with pytest.raises(sb.InputError, match=r"r.csv: none of its nodes is a state .* Iran; Iraq"):
        build(**WORLD, add="r.csv")
    (tmp_path / "r.csv").write_text("year,source,target,weight\n1972,10,11,\n")
    with pytest.raises(sb.InputError, match=r"as in add: {file: r.csv"):
        build(**WORLD, add="r.csv")


def test_a_window_reaches_back_before_the_years_and_never_ahead(build):
    yearly, expected = build(**WORLD | {"years": [1967, 1990]}), Counter()
    for (year, a, b), weight in yearly.items():
        expected.update({(later, a, b): weight / 4 for later in range(max(year, 1970), min(year + 4, 1981))})
    assert build(**WORLD, window=4) == pytest.approx({key: w for key, w in expected.items() if abs(w) > 1e-9})


def test_a_state_that_has_ended_takes_its_ties_out_of_the_window(build, tmp_path):
    listed = [{"ccode": code, "name": "S", "start_year": 1816, "end_year": end} for code, end in ((1, 2016), (2, 1991))]
    (tmp_path / "list/").mkdir()
    (tmp_path / "list/states.json").write_text(json.dumps({"rows": listed}))
    (tmp_path / "p.csv").write_text("year,source,target,weight\n1990,1,2,3\n1991,1,7,2\n1992,1,8,3\n")
    recipe = {"edges": "p.csv", "codes": "cow", "window": 3}
    networks(["list/states.json"], [], "edges.csv", "states.json", recipe)
    rows = pd.read_csv("edges.csv")[[*KEY, "weight"]].round(3).values.tolist()
    assert rows == [[1990, 1, 2, 3], [1991, 1, 2, 1.5], [1991, 1, 7, 1], [1992, 1, 7, 0.667], [1992, 1, 8, 1]]


ROWS = st.dictionaries(
    st.tuples(st.integers(2000, 2006), st.sampled_from(["ab", "ac", "bc"])), st.sampled_from([-2, -1, 1]), min_size=1
)


@given(rows=ROWS, window=st.integers(1, 4))
def test_a_panels_window_is_a_mean_over_the_years_that_it_has(build, tmp_path, rows, window):
    lines = [f"{year},{a},{b},{weight}" for (year, (a, b)), weight in rows.items()]
    (tmp_path / "p.csv").write_text("\n".join(["year,source,target,weight", *lines]))
    years, expected = {year for year, _ in rows}, {}
    for year in years:
        covered = [past for past in years if year - window < past <= year]
        for pair in ("ab", "ac", "bc"):
            if total := sum(rows.get((past, pair), 0) for past in covered):
                expected[year, *pair] = total / len(covered)
    assert build(edges="p.csv", window=window) == pytest.approx(expected)


def test_states_go_by_region_code_or_name(build):
    whole = build(**WORLD)
    name = Results({"states": "states.json"}).states.listed("11")
    kept = {10, 11, *range(200, 400)}
    assert build(**WORLD, states=["Europe", 10, name.upper()]) == {k: w for k, w in whole.items() if {*k[1:]} <= kept}
    assert Results({"states": "states.json"}).states.members(1975) == {"10", "11", *map(str, range(210, 222))}


@pytest.mark.parametrize(
    ("states", "words"),
    [
        (["middle east"], "scenarios.mine.states names 'middle east', .*did you mean 'middle_east'"),
        (["Falvnad"], "did you mean 'Falvand'"),
        ([999], "names '999', which is no state or region. The regions are americas"),
        (["oceania", 20], "leaves no tie in any year"),
    ],
)
def test_unknown_states_are_refused(build, states, words):
    with pytest.raises(sb.InputError, match=words):
        build(**WORLD, states=states)


def test_the_major_powers_go_by_year_and_a_panel_has_only_its_names(build, tmp_path):
    rows = [f"{year},{a},{b},-1" for year in (1949, 1950) for a, b in ((2, 710), (2, 365), (2, 20))]
    (tmp_path / "p.csv").write_text("\n".join(["year,source,target,weight", *rows]))
    assert list(build(edges="p.csv", codes="cow", states="major_powers")) == [
        (1949, 2, 365),
        (1950, 2, 365),
        (1950, 2, 710),
    ]
    assert list(build(edges="p.csv", states=[2, 20], years=[1950, 1950])) == [(1950, 2, 20)]
    with pytest.raises(sb.InputError, match="'europe', which is not among its nodes"):
        build(edges="p.csv", states="europe")


@pytest.mark.parametrize("change", [{"states": "europe"}, {"window": 2}])
def test_a_narrowed_network_is_not_judged_as_the_whole(change):
    camps = {"cold_war": SHIPPED_CAMPS["cold_war"], "mine": {"sides": [200, 365]}}
    study = Plan(check_config({"run": "paper", "camps": camps, "scenarios": {"paper": change}})).real
    paper = study.scenarios["paper"]
    assert [one["name"] for one in paper.camps] == ["mine"] and "shipped camps cold_war" in study.readings()[0]
    assert "about whole networks" in paper.obstacle_to_claims and not paper.sweep() and not study.digests()


def ties_written():
    return pd.read_csv("ties.csv")


def test_drop_removes_the_rows_that_match_all_the_keys_of_an_entry_and_no_others(build):
    build(**WORLD, window=2)
    whole, name = ties_written(), Results({"states": "states.json"}).states.listed("11")
    treaty = whole.query("layer == 'alliance' and (ccode1 == 11 or ccode2 == 11) and year == 1973").id.iloc[0]
    entries = [{"layer": "alliance", "id": int(treaty), "state": name, "years": [1972, 1974]}, {"layer": "patron"}]
    build(**WORLD, window=2, drop=entries)
    in_treaty = f"layer == 'alliance' and id == {treaty} and (ccode1 == 11 or ccode2 == 11) and 1972 <= year <= 1974"
    assert len(whole.query(in_treaty)) and len(whole.query("layer == 'patron'"))
    pd.testing.assert_frame_equal(
        ties_written(), whole.query(f"not ({in_treaty}) and layer != 'patron'").reset_index(drop=True)
    )


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ({"layer": "aliance"}, "scenarios.mine.drop matches nothing .*did you mean 'alliance'"),
        ({"layer": "alliance", "id": 99999}, "no tie has that number; the nearest is"),
        ({"id": "NATO"}, "none has a name here"),
        ({"state": "Falvnad"}, "did you mean 'Falvand'"),
        ({"layer": "patron", "id": "Nowhere"}, "the patrons are"),
        ({"layer": "alliance", "years": 1950}, "such ties only in 1970–1980"),
        ({"years": [1970, 1971]}, "needs a layer, an id or a state"),
        ({"layer": "alliance", "years": [1975, 1971]}, r"must be \[first, last\]"),
        ({"layer": "alliance", "stat": 11}, "did you mean 'state'"),
    ],
)
def test_an_entry_that_drops_nothing_is_refused(build, entry, words):
    with pytest.raises(sb.InputError, match=words):
        build(**WORLD, drop=[{"layer": "dispute"}, entry])


def test_a_shared_treaty_is_divided_by_all_its_other_members_before_states_are_left_out(build):
    build(**WORLD)
    whole = ties_written()
    members = whole.melt(["year", "layer", "id"], ["ccode1", "ccode2"]).groupby(["year", "layer", "id"]).value.nunique()
    others = whole.join(members, on=["year", "layer", "id"]).value - 1
    whole["weight"] /= others.where(whole.layer == "alliance", 1)
    build(**WORLD, multilateral="shared", states=[10, 11, 12, "europe"])
    kept = [10, 11, 12, *range(200, 400)]
    assert others[(whole.ccode1 == 11) & (whole.layer == "alliance")].max() > 2
    pd.testing.assert_frame_equal(
        ties_written(), whole[whole.ccode1.isin(kept) & whole.ccode2.isin(kept)].reset_index(drop=True)
    )


def test_next_years_disputes(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    sides = {1: ([1, 2, 3], [4]), 2: ([1, 5], [2, 5]), 3: ([1, 9], [2, 4]), 4: ([1], [2])}  # 2 and 4 have too few
    rows = [
        {"dispute": number, "ccode": code, "side_a": side, "start_year": 2001 + (code == 3)}
        for number, both in sides.items()
        for side, codes in enumerate(both)
        for code in codes
    ]
    (tmp_path / "mid.json").write_text(json.dumps({"rows": rows}))
    blocs = [f"2000,exact_weak,0,{code},S,{bloc}" for code, bloc in {1: 0, 2: 0, 3: 1, 4: 1}.items()]
    (tmp_path / "p.csv").write_text("\n".join(["year,method,gamma,ccode,state,cluster", *blocs]))
    for kept, expected in ((None, [2, 1 / 6, (1 / 3 + 1 / 4) / 2]), ({2000: ["1", "2", "4"]}, [2, 1 / 2, 1 / 4])):
        (tmp_path / "s.json").write_text(json.dumps({"rows": [], "coded": True, "kept": kept}))
        next_disputes.tabulate(
            Results({"partitions": "p.csv", "participants": "mid.json", "states": "s.json"}), "out.csv", [2000]
        )
        row = pd.read_csv("out.csv").query("method == 'exact_weak'").iloc[0]
        assert [row.disputes, row.fellows_together, row.opponents_together] == pytest.approx(expected)

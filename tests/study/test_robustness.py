from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st
from running import ROOT

import signed_balance as sb
from signed_balance.pipeline.plan.batches import cut
from signed_balance.pipeline.plan.study import Plan
from signed_balance.study.config.merging import layered
from signed_balance.study.config.reading import check_config, read_config
from signed_balance.study.consensus import Votes

SHIPPED = read_config(ROOT / "config.yaml")
VARIANTS = st.lists(st.dictionaries(st.sampled_from("abcdef"), st.integers(0, 2)), min_size=1, max_size=5)


@given(VARIANTS)
def test_shares_and_agreement_follow_their_definitions(variants):
    votes = Votes(variants)
    network, (groups, counts) = votes.network(), votes.condensed()
    weights = network.adjacency().toarray()
    for (i, a), (j, b) in combinations(enumerate(votes.codes), 2):
        together = sum(a in own and own[a] == own.get(b) for own in variants)
        assert weights[i, j] / (2 * len(variants)) == pytest.approx(together / len(variants) - 0.5)
        assert counts[max(groups[i], groups[j])][min(groups[i], groups[j])] == together

    def bloc(state, membership):
        return {state} | {other for other in membership if membership[other] == membership.get(state)}

    best = sb.optimum(network)
    for state, agreement in zip(votes.codes, votes.agreement(best.labels), strict=True):
        ours = bloc(state, best.membership)
        overlaps = [len(ours & bloc(state, own)) / len(ours | bloc(state, own)) for own in variants]
        assert agreement == pytest.approx(sum(overlaps) / len(variants))


def grid_of(**changes):
    return Plan(check_config(layered(SHIPPED, changes))).real.robustness


def test_the_shipped_grid():
    grid = grid_of()
    assert len(grid.variants) == 27 and grid.years == list(range(1816, 2015))
    assert grid.rows[-1] == {
        "variant": 27,
        "gamma": 0.1,
        "promises": "{weights: {nonaggression: 0, neutrality: 0, entente: 0}}",
        "disputes": "{weights: {dispute: 2/21}}",
    }
    weights = {"defense": "5/7", "nonaggression": "0", "neutrality": "0", "entente": "0", "dispute": "2/21"}
    assert weights.items() <= grid.recipe(9)["weights"].items() and grid.gammas_of(9) == {25: 0, 26: 0.01, 27: 0.1}
    assert grid_of(run="paper") is None and grid_of(robustness="null") is None


def test_a_users_lists_replace_ours_and_may_change_the_sources():
    grid = grid_of(robustness={"gamma": 0, "vary": {"source": [{}, {"alliances": "cow"}]}})
    assert [row["source"] for row in grid.rows] == ["{}", "{alliances: cow}"] and grid.years[-1] == 2012
    assert "alliances" in grid.choices[2].sources


def test_equal_variants_count_once_and_the_run_says_so():
    grid = grid_of(robustness={"scenario": "defense"})
    assert [row["variant"] for row in grid.rows] == list(range(1, 10)) and len(grid.choices) == 3
    assert grid.readings()[0].startswith("18 of the 27 variants of defense")
    assert "9 variants of the scenario defense" in grid.about.in_words and "18 more only repeat" in grid.about.in_words
    weights = [{}, {"weights": {"dispute": "2/42"}}, {"weights": {"dispute": 1}}]
    assert [row["variant"] for row in grid_of(robustness={"gamma": 0, "vary": {"a": weights}}).rows] == [1, 3]
    regions = [{"states": ["europe", "asia"]}, {"states": ["Asia", "Europe"]}]
    assert len(grid_of(robustness={"gamma": 0, "vary": {"a": regions}}).rows) == 1


def test_two_tables_of_one_name_are_told_apart(tmp_path):
    files = [tmp_path / folder / "ties.csv" for folder in "ab"]
    for weight, file in enumerate(files, 1):
        file.parent.mkdir()
        file.write_text(f"year,source,target,weight\n1950,2,365,{weight}\n")
    grid = grid_of(robustness={"gamma": 0, "vary": {"a": [{"add": str(file)} for file in files]}})
    assert [row["a"] for row in grid.rows] == ["{add: ties.csv}", "{add: ties.csv (2)}"]


def test_an_entrys_own_gamma_takes_the_place_of_the_grids():
    grid = grid_of(robustness={"scenario": "alignment", "gamma": [0, 0.1], "vary": {"a": [{}, {"gamma": 0.005}]}})
    assert [row["gamma"] for row in grid.rows] == [0, 0.1, 0.005] and grid.gammas_of(1) == {1: 0, 2: 0.1, 3: 0.005}


@pytest.mark.parametrize(("entry", "tested"), [({"window": 3}, ["mine"]), ({"states": "europe"}, [])])
def test_the_grid_tests_no_camps_on_a_part_of_the_network(entry, tested):
    grid = grid_of(camps={"mine": {"sides": [2, 365]}}, robustness={"vary": {"a": [{}, entry]}})
    assert grid.camps == tested and "does not test the camps" in grid.readings()[0]
    assert ("lowers that state's shares" in grid.readings()[-1]) == ("states" in entry)


def test_an_older_config_keeps_scenarios_whose_names_are_now_ours(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.csv").write_text("year,source,target,weight\n1990,a,b,1\n")
    own = {"mid_version": "5.0", "timing": "overlap"}
    for config in ({"scenarios": {"defense": own}}, layered(SHIPPED, {"scenarios": {"defense": own}})):
        defense = check_config(config).scenarios["defense"]
        assert defense.alliances == "cow" and not defense.weights.model_fields_set
    assert grid_of(run=["modern", "robustness"], scenarios={"robustness": own}) is None
    assert len(grid_of(scenarios={"modern": {"edges": "a.csv"}}).variants) == 3


@pytest.mark.parametrize(
    ("grid", "words"),
    [
        ({"vary": {name: [{}] * 10 for name in "abcdefghi"}}, "has 3000000000 variants .* the limit is 500"),
        ({"vary": {"gamma": [{}]}}, "a list called gamma"),
        ({"vary": {"disputes": None}}, "no list under disputes"),
        ({"vary": {"a": [3]}}, "robustness.vary.a must hold keys"),
        ({"vary": {"a": [{"weights": {"defence": 1}}]}}, "unknown key 'robustness.vary.weights.defence'.* variant a:"),
        ({"vary": {"a": [{"timing": "paper"}]}}, r"timing paper.*\(in the variant a: {timing: paper}\)"),
        ({"vary": {"a": [{"years": [1900, 1901]}, {"years": [1950, 1951]}]}}, "no year in common"),
        ({"gamma": []}, "robustness.gamma must not be empty"),
        ({"scenario": "moderne"}, "robustness.scenario names 'moderne'"),
    ],
)
def test_a_bad_grid_is_refused_at_once(grid, words):
    with pytest.raises(sb.InputError, match=words):
        grid_of(robustness=grid)


@given(st.lists(st.integers(0, 30), max_size=12), st.integers(1, 5))
def test_batches_hold_every_year_once_and_no_more_work_than_allowed(counts, most_years):
    edges = dict(enumerate(counts, 1990))
    batches = cut(edges, most_years, most_edges=20)
    assert [year for batch in batches for year in batch] == list(edges)
    assert all(len(batch) == 1 or (len(batch) <= most_years and sum(map(edges.get, batch)) <= 20) for batch in batches)
    assert len(cut(dict.fromkeys(edges, 0), 100)) == min(len(edges), 1)

import json

import numpy as np
import pytest
from brute import cpm_matrix, partitions, random_graph, sums_inside
from running import ROOT

import signed_balance as sb
from signed_balance.budget import Budget
from signed_balance.cow.camps import SHIPPED_CAMPS
from signed_balance.pipeline.plan.study import Plan
from signed_balance.study.camps import CampSet, camp_sets, least_cost
from signed_balance.study.config.merging import layered
from signed_balance.study.config.reading import check_config, read_config
from signed_balance.study.kinds import WEAK, Kind
from signed_balance.study.results import Results
from signed_balance.study.steps.camps import identify

SHIPPED = read_config(ROOT / "config.yaml")
KINDS = {"strong": ("strong", 2, 0), "weak": ("weak", None, 0), "gamma0.5": ("weak", None, 0.5)}


def test_what_bears_camps_out():
    camps = CampSet("three", [1], [["a", "b"], ["c"], ["d", "e"]], False)
    assert camps.borne_out({"a": 0, "b": 0, "c": 1, "d": 2, "e": 2, "other": 0})
    assert not camps.borne_out({"a": 0, "b": 3, "c": 1, "d": 2, "e": 2})
    assert not camps.borne_out({"a": 0, "b": 0, "c": 2, "d": 2, "e": 2})
    assert camps.borne_out({"a": 0, "e": 1})  # the others have no ties
    assert not camps.borne_out({"a": 0, "b": 0}) and camps.sides_among({"a", "b"}) == []


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("sides", [[[0, 1], [2]], [[0], [1, 2, 3]], [[0, 1], [2], [3, 4]]])
@pytest.mark.parametrize("seed", range(4))
def test_the_cost_is_the_least_of_any_partition_that_bears_them_out(seed, sides, kind):
    graph, (balance, k, gamma) = random_graph(seed, 7), KINDS[kind]
    rows, camps = partitions(7, k), CampSet("", [], sides, False)
    cost = -sums_inside(cpm_matrix(graph, gamma), rows) / 2
    fitting = cost[np.array([camps.borne_out(dict(enumerate(row))) for row in rows])]
    expected = pytest.approx(fitting.min() - cost.min()) if len(fitting) else None
    assert least_cost(sides, sb.optimum(graph, balance, gamma=gamma), Kind.named(kind), 0, Budget()) == (expected, True)


def test_a_heavy_weight_elsewhere_hides_no_cost_of_camps():
    ties = [("a", "b", 5), ("b", "c", 2), ("a", "c", -4), ("x", "y", 7e9), ("y", "z", 7e9), ("x", "z", -7e9)]
    best = sb.optimum([*ties, ("c", "d", -1)])
    assert least_cost([["b", "c"], ["d"]], best, WEAK, 0, Budget()) == (2, True)
    assert least_cost([["b", "c"], ["x"]], best, WEAK, 0, Budget()) in [(2, True), (None, False)]


def test_a_cost_without_a_proof_is_left_out():
    best = sb.optimum(random_graph(1, 60), work_limit=0)
    assert least_cost([[0], [1]], best, WEAK, 0, Budget(work_limit=0)) == (None, False)


@pytest.fixture
def identified(tmp_path):
    names = {2: "United States of America", 255: "Germany", 260: "German Federal Republic", 365: "Russia"}
    rows = [{"ccode": code, "name": name, "start_year": 1816, "end_year": 2016} for code, name in names.items()]
    (tmp_path / "states.json").write_text(json.dumps({"coded": True, "rows": rows}))
    (tmp_path / "edges.csv").write_text("year,ccode1,ccode2,weight\n1960,2,260,1\n1960,2,365,-1\n")

    def run(*sides):
        camps = [{"name": "mine", "years": [1960], "sides": sides, "model_labelled": False}]
        identify(
            Results({"edges": [tmp_path / "edges.csv"], "states": [tmp_path / "states.json"]}),
            tmp_path / "camps.json",
            camps,
            "modern",
        )
        return [one.sides for one in camp_sets(Results({"members": [tmp_path / "camps.json"]}))]

    return run


def test_members_go_by_code_or_by_any_name(identified, caplog):
    assert identified(["united states", "West Germany"], ["Soviet Union", "0365"]) == [[["2", "260"], ["365"]]]
    assert caplog.messages == []
    assert identified(["2", "Germany"], ["Russia"]) == [[["2", "255"], ["365"]]]
    assert "leaves out Germany, with no tie in modern in 1960" in caplog.text


def test_a_misspelling_is_refused_and_a_set_for_another_network_is_noted(identified, caplog):
    with pytest.raises(sb.InputError, match=r"camps\.mine names 'Rusia'.* did you mean 'Russia'"):
        identified(["2"], ["Rusia"])
    with pytest.raises(sb.InputError, match="Russia and Soviet Union on different sides"):
        identified(["2", "Russia"], ["Soviet Union"])
    assert identified(["Whigs"], ["Tories"]) == [] and "camps.mine is not tested on modern" in caplog.text


def sets_of(scenario, **changes):
    plan = Plan(check_config(layered(SHIPPED, changes)))
    return {camps["name"]: camps["model_labelled"] for camps in plan.scenarios[scenario].camps}


def test_the_shipped_sets_are_marked_and_can_be_changed_or_removed():
    assert SHIPPED["camps"] == SHIPPED_CAMPS and sets_of("modern") == dict.fromkeys(SHIPPED_CAMPS, True)
    changes = {"cold_war": {"years": [1955, 1960]}, "after_2004": "null", "mine": {"years": 1900, "sides": [2, [365]]}}
    assert sets_of("modern", camps=changes) == {
        "mine": False,
        "before_1914": True,
        "first_world_war": True,
        "second_world_war": True,
        "cold_war": False,
    }
    assert sets_of("modern", camps=None) == sets_of("demo", camps=None) == {}
    only = {"mine": {"sides": [[2], [365]], "scenarios": "paper"}}
    assert "mine" in sets_of("paper", camps=only) and "mine" not in sets_of("modern", camps=only)


def test_an_archives_config_brings_no_shipped_camps_or_grid_that_the_run_lacked():
    without = check_config({key: value for key, value in SHIPPED.items() if key not in ("camps", "robustness")})
    again = check_config(layered(SHIPPED, without.portable()))
    assert again.portable() == without.portable() and not any(again.camps.values()) and again.robustness is None

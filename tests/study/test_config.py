import re
from itertools import combinations

import pytest
from running import ROOT

from signed_balance.errors import InputError
from signed_balance.pipeline.plan.study import Plan
from signed_balance.pipeline.plan.unused import unused
from signed_balance.study.config.merging import layered, over_shipped, unknown_camp_removals
from signed_balance.study.config.older import losses
from signed_balance.study.config.reading import check_config, read_config
from signed_balance.study.config.schema import Config


def keys(values, prefix=""):
    for key, value in values.items():
        yield from keys(value, f"{prefix}{key}.") if isinstance(value, dict) else [prefix + key]


def test_the_file_the_schema_and_the_manual_agree():
    written = read_config(ROOT / "config.yaml")
    newer = {key: written[key] for key in ("run", "camps", "robustness")}
    assert check_config(written) == Config(**newer) and newer["run"] == [
        "paper",
        "corrected",
        "modern",
        "defense",
        "alignment",
    ]
    assert set(keys(written)) <= set(keys(Config(**newer).model_dump()))
    left_out = {key.rpartition(".")[2] for key in set(keys(Config().model_dump())) - set(keys(written))}
    assert left_out == {
        "robustness",
        "add",
        "codes",
        "states",
        "window",
        "gamma",
        "drop",
        "multilateral",
    }  # of which a comment tells
    manual = (ROOT / "docs/configuration.md").read_text()
    for key in keys(Config(**newer).model_dump()):
        general = re.sub(r"^(scenarios|camps|robustness\.vary)\.\w+", r"\1.NAME", key)
        assert f"`{re.sub(r'(NAME.weights).*', lambda found: found[1], general)}`" in manual


def test_text_values_name_the_same_files():
    config = check_config({"gamma": ["0", 0.0, "1e-2", "1/10"], "seed": "3", "official_only": "true"})
    names = [path.rpartition("_")[2] for path in Plan(config).scenarios["paper"].per_gamma("table")]
    assert names == ["gamma0.csv", "gamma0.01.csv", "gamma0.1.csv"] and config.seed == 3
    assert check_config(config.portable()).portable() == config.portable()


def test_only_the_sources_that_the_run_needs():
    config = check_config({"run": "paper", "scenarios": {"paper": {"years": [1816, 1850]}}})
    assert [path.split("/")[-1] for path in Plan(config).real.sources()] == [
        "states.json",
        "alliances.json",
        "mida_4.01.json",
        "midb_4.01.json",
    ]


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"gama": 1}, "unknown key 'gama'; did you mean 'gamma'"),
        ({"figures": {"maps": 1}}, "unknown key 'figures.maps'"),
        ({"gamma": [0.1, -1]}, "gamma is -1, but must not be negative"),
        ({"gamma": "nan"}, "gamma is 'nan'"),
        ({"gamma": True}, "gamma is True"),
        ({"weights": {"defense": "1/0"}}, "weights.defense"),
        ({"weights": 3}, "weights must hold keys"),
        ({"seed": 1.5}, "seed is 1.5"),
        ({"run": []}, "run must not be empty"),
        ({"run": ["other"]}, "run names 'other'"),
        ({"scenarios": {"paper": {"years": [1816, 2011]}}}, "scenarios.paper has years .* within 1816-2010"),
        ({"scenarios": {"corrected": {"years": [1816, 2013]}}}, "within 1816-2012"),
        ({"scenarios": {"paper": {"years": [1900]}}}, r"scenarios.paper.years must be \[first, last\]"),
        ({"scenarios": {"paper": {"mid_version": 4.2}}}, "scenarios.paper.mid_version"),
        ({"scenarios": {"new": {"mid_version": 5, "years": [1900, 1901]}}}, "scenarios.new.timing is missing"),
        ({"scenarios": {"modern": {"years": [1816, 2015]}}}, "within 1816-2014"),
        ({"scenarios": {"modern": {"alliances": "cow", "years": [1816, 2013]}}}, "within 1816-2012"),
        ({"scenarios": {"paper": {"alliances": "atop"}}}, "scenarios.paper has timing paper, .* ATOP"),
        ({"scenarios": {"paper": {"mid_version": "dyadic"}}}, "timing paper, .* Dyadic MID"),
        ({"scenarios": {"modern": {"weights": {"defence": 1}}}}, "'scenarios.modern.weights.defence'; did you mean"),
        ({"scenarios": {"modern": {"codes": "cow"}}}, "scenarios.modern has codes, which goes only with edges"),
        ({"scenarios": {"mine": {"edges": "a.csv", "timing": "overlap"}}}, "scenarios.mine has edges, .* timing"),
        ({"scenarios": {"mine": {"edges": "a.csv", "codes": "iso"}}}, "scenarios.mine.codes is 'iso'"),
        ({"scenarios": {"mine": {"edges": None}}}, "scenarios.mine.edges .* path of a file"),
        ({"scenarios": {"paper": {"weights": {"patron": 1}}}}, "timing paper, .* a patron weight"),
        ({"scenarios": {"modern": {"window": 0}}}, "scenarios.modern.window is 0"),
        ({"scenarios": {"modern": {"windw": 2}}}, "did you mean 'window'"),
        ({"scenarios": {"modern": {"states": []}}}, "scenarios.modern.states must not be empty"),
        ({"scenarios": {"modern": {"gamma": [0.1, 0.2]}}}, "scenarios.modern.gamma is"),
        ({"scenarios": {"modern": {"add": {"file": "a", "name": "dispute"}}}}, "name dispute, which another layer has"),
        ({"scenarios": {"modern": {"add": "a", "scale": 2}}}, "has scale, which goes beside the file, as in add:"),
        ({"scenarios": {"mine": {"add": "a"}}}, "has add, but nothing to add it to"),
        ({"scenarios": {"mine": {"edges": [{"file": "a", "codes": "cow"}, "b"]}}}, "but not for b"),
        ({"scenarios": {"mine": 3}}, "scenarios.mine must hold keys"),
        ({"scenarios": {"../up": {}}}, "letters"),
        ({"scenarios": {"demo": {}}}, "keeps for itself"),
        ({"figures": {"map_years": 1850}}, "1886 or later"),
        ({"own_tables": "mine.csv"}, "own_tables"),
        ({"margins": {"years": "every"}}, "margins.years is 'every', but must be a list of years, or all"),
        ({"camps": {"a": {"sides": [[2, 20]]}}}, "camps.a needs two or more sides"),
        ({"camps": {"a": {"sides": [[2, 20], [20]]}}}, "camps.a has 20 on two sides"),
        ({"camps": {"a": {"sides": [[2], [False]]}}}, "camps.a.sides is False, .* in quotes"),
        ({"camps": {"a": {"sides": [[2], [3]], "years": [1990, 1980]}}}, r"camps.a has years \[1990, 1980\]"),
        ({"camps": {"a": {"side": [[2], [3]]}}}, "unknown key 'camps.a.side'; did you mean 'sides'"),
        ({"null_model": {"shuffles": 1}}, "shuffles"),
    ],
)
def test_a_bad_value_is_named(values, words):
    with pytest.raises(InputError, match=words):
        check_config(values)


@pytest.mark.parametrize("text", ["seed: 1\nseed: 2\n", "seed: 1\n\tgamma: 2\n"])
def test_bad_yaml_names_its_line(tmp_path, text):
    (tmp_path / "config.yaml").write_text(text)
    with pytest.raises(InputError, match="line 2"):
        read_config(tmp_path / "config.yaml")


@pytest.mark.parametrize(
    ("alliances", "disputes", "last"),
    [("cow", "dyadic", 2012), ("atop", "4.3", 2010), ("atop", "5.0", 2014), ("atop", "dyadic", 2014)],
)
def test_the_last_year_follows_from_the_sources(alliances, disputes, last):
    config = check_config({"scenarios": {"modern": {"alliances": alliances, "mid_version": disputes}}})
    assert config.scenarios["modern"].years == (1816, last)


def test_a_scenarios_weights_go_over_the_others():
    config = check_config({"weights": {"entente": 1}, "scenarios": {"modern": {"weights": {"nonaggression": 0}}}})
    for same in (config, check_config(config.model_dump(mode="json"))):
        paper, modern = (Plan(same).scenarios[name].networks.recipe["weights"] for name in ("paper", "modern"))
        assert modern == paper | {"nonaggression": "0"} != paper and modern["entente"] == "1"


def test_a_whole_scenario_takes_nothing_from_ours_of_that_name():
    shipped = read_config(ROOT / "config.yaml")
    older = {"scenarios": {"modern": {"mid_version": 5.0, "timing": "overlap", "years": [1945, 2012]}}}
    for values in (older, layered(shipped, older)):
        assert check_config(values).scenarios["modern"].alliances == "cow"
    panel = layered(shipped, {"scenarios": {"paper": {"edges": "a.csv", "codes": "cow"}}})
    assert check_config(layered(panel, {"scenarios": {"paper": {"edges": "b.csv"}}})).scenarios["paper"].codes == "cow"


@pytest.mark.parametrize("name", read_config(ROOT / "config.yaml")["scenarios"])
def test_restating_a_scenarios_values_changes_nothing(name):
    shipped = read_config(ROOT / "config.yaml")
    ours = shipped["scenarios"][name]
    for change in ({}, {"years": [1950, 1960]}):
        expected = check_config(shipped).scenarios[name].model_dump() | {key: tuple(change[key]) for key in change}
        for keys in (keys for count in range(len(ours) + 1) for keys in combinations(ours, count)):
            over = {"scenarios": {name: {key: ours[key] for key in keys} | change}}
            assert not losses(shipped, over)
            for values in (over, layered(shipped, over)):
                assert check_config(values).scenarios[name].model_dump() == expected


@pytest.mark.parametrize("name", ["defense", "alignment"])
def test_restating_a_weight_that_the_study_gives_changes_nothing(name):
    shipped = read_config(ROOT / "config.yaml")
    own = {"alliances": "atop", "mid_version": "dyadic", "timing": "year_end", "weights": {"defense": "5/7"}}
    over = {"scenarios": {name: own}}
    before, after = (Plan(check_config(values)).scenarios[name] for values in (shipped, layered(shipped, over)))
    assert (
        after.networks.recipe == before.networks.recipe
        and after.about.first == before.about.first
        and not losses(shipped, over)
    )


@pytest.mark.parametrize(
    ("name", "own", "lost"),
    [
        ("modern", {"mid_version": 5.0, "timing": "overlap", "years": [1945, 2012]}, "loses alliances: atop, which"),
        ("defense", {"mid_version": "dyadic", "timing": "overlap"}, "alliances: atop, weights.nonaggression: 0,"),
        (
            "alignment",
            {"alliances": "atop", "mid_version": "dyadic", "timing": "year_end", "weights": {"entente": 1}},
            "weights.patron: 10/14 and gamma: 0.005",
        ),
    ],
)
def test_a_scenario_that_is_taken_whole_says_what_it_loses(name, own, lost):
    over = {"scenarios": {name: own}}
    assert lost in losses(over_shipped({}), over)[name]
    assert check_config(over).scenarios[name] == check_config({"scenarios": {"mine": own}}).scenarios["mine"]


def test_a_complete_config_defines_its_scenarios_as_they_stand():
    edited = read_config(ROOT / "config.yaml")
    del edited["scenarios"]["defense"]["weights"]["entente"]
    assert Plan(check_config(edited)).scenarios["defense"].networks.weighted.weights.entente == "1/14"
    assert "loses weights.entente: 0," in losses(over_shipped({}), edited)["defense"]


def test_the_chapters_timing_takes_no_patrons_from_the_studys_weights():
    plan = Plan(check_config({"weights": {"patron": 1}}))
    assert ["arms" in scenario.networks.sources for scenario in plan.real.scenarios.values()] == [False, True]
    assert plan.real.readings() == ["paper has timing paper, so the weight of patron is 0 there"]


def test_the_released_config_needs_only_the_files_that_it_did(shared):
    released = read_config(shared / "released/config.yaml")
    without_run = {key: value for key, value in released.items() if key != "run"}
    for values in (released, without_run, layered(read_config(ROOT / "config.yaml"), released)):
        keys = {path.split("/")[-1].removesuffix(".json") for path in Plan(check_config(values)).real.sources()}
        assert keys == {"states", "alliances", "mida_4.01", "midb_4.01", "mida_5.0", "midb_5.0", "borders"}


def test_every_released_config_runs_as_it_did(shared):
    paths = sorted(shared.glob("released/**/config.yaml"))
    assert len(paths) >= 2
    for path in paths:
        study = Plan(check_config(read_config(path))).real
        assert list(study.scenarios) == read_config(path)["run"]
        for key in {"camps", "robustness"} - set(read_config(path)):
            assert not [file for file in study.everything() if key in file]
        aligned = "alignment" in study.scenarios  # only that one has coalitions and patrons
        assert {"arms", "sides_5.0"}.intersection(study.source_keys()) == ({"arms", "sides_5.0"} if aligned else set())
        assert len(study.config.demo.data_sets) == (4 if aligned else 2)


@pytest.mark.parametrize(
    ("values", "advice"),
    [({"gamma": "0.05, 0.2"}, "[0.05, 0.2]"), ({"run": "paper,modern"}, "[paper, modern]"), ({"gamma": "0,1"}, "0.1")],
)
def test_a_list_without_brackets_is_shown_with_them(values, advice):
    with pytest.raises(InputError, match="a list is written in brackets") as refusal:
        check_config(values)
    assert str(refusal.value).endswith(advice)


def test_tables_from_outside_get_places_of_their_own_even_in_a_grid_that_does_not_run():
    vary = {"tables": [{"edges": ""}, {"edges": "../a.csv"}]}
    scenarios = {"idle": {"edges": ["/home/a.csv", "./table1/a.csv", "."]}}
    config = check_config({"run": "paper", "scenarios": scenarios, "robustness": {"scenario": "idle", "vary": vary}})
    portable = config.portable()
    assert portable["scenarios"]["idle"]["edges"] == ["table2/a.csv", "table1/a.csv", "."]
    assert portable["robustness"]["vary"]["tables"][1] == {"edges": "table3/a.csv"}


def aliases(lines):
    nested = (f"k{i}: &k{i} [{', '.join([f'*k{i - 1}'] * 9)}]" for i in range(1, lines))
    return "\n".join(["k0: &k0 [1]", *nested])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (aliases(10), "line 6: .*limit of 100,000"),
        ("gamma: " + "[" * 3000, "line 1: .*limit of 30"),
        ("gamma: &a [*a]", "limit of 30"),
    ],
    ids=["aliases", "brackets", "itself"],
)
def test_a_config_beyond_the_limits_is_refused(tmp_path, text, words):
    (tmp_path / "c.yaml").write_text(text)
    with pytest.raises(InputError, match=words):
        read_config(tmp_path / "c.yaml")


def test_a_set_of_camps_for_an_unknown_scenario_is_refused():
    with pytest.raises(InputError, match=r"camps\.mine\.scenarios names 'defence'"):
        check_config({"camps": {"mine": {"sides": [[2], [365]], "scenarios": ["defence"]}}})


@pytest.mark.parametrize(
    ("over", "words"),
    [
        ({}, None),
        ({"run": "paper", "camps": {"cold_war": None}}, None),
        ({"camps": {"cold_wr": None}}, "did you mean 'cold_war'"),
        ({"margins": {"years": [1962, 2985]}}, "margins.years has 2985,"),
        ({"figures": {"network_years": [1700]}}, "figures names 1700"),
        ({"scenarios": {"mine": {"mid_version": "5.0", "timing": "overlap"}}}, "scenarios.mine is not in `run`"),
        ({"run": "paper", "robustness": {"scenario": "defense"}}, "robustness.scenario is defense"),
        ({"run": "paper", "own_tables": ["atop5_1m.csv"]}, "own_tables lists atop5_1m.csv"),
        ({"camps": {"mine": {"sides": [[2], [365]], "years": 2985}}}, "camps.mine is not tested"),
        ({"camps": {"cold_war": {"years": [2955, 2989]}}}, "camps.cold_war is not tested"),
        ({"camps": {"cold_war": {"scenarios": "paper_overlap"}}}, "is for paper_overlap, which `run` lacks"),
        ({"camps": {"a": {"sides": [2, 365], "years": 2013, "scenarios": ["paper", "modern"]}}}, "tested on paper,"),
        ({"scenarios": {"paper_overlap": {"window": 2}}}, "scenarios.paper_overlap is not in `run`"),
        ({"run": "defense"}, None),
        ({"weights": {"dispute": 1}}, None),
        ({"weights": {"entente": 1}}, "weights.entente does not count in defense and alignment,"),
        ({"run": "defense", "robustness": {"vary": {"a": [{}, {"window": 2}]}}}, "robustness.scenario is modern"),
        ({"run": "defense", "claims": {"couplings": 3}}, "claims.scenario is paper"),
    ],
)
def test_a_name_with_no_effect_gets_a_note(over, words):
    shipped = read_config(ROOT / "config.yaml")
    notes = [*unknown_camp_removals(shipped, over), *unused(Plan(check_config(layered(shipped, over))).real)]
    assert [words in note for note in notes] == ([True] if words else [])


def over_the_file(changes):
    return check_config(layered(over_shipped(read_config(ROOT / "config.yaml")), changes))


def test_a_scenario_takes_every_key_of_its_base_and_its_own_go_over_them():
    scenarios = {
        "b": {"based_on": "a", "weights": {"patron": 1}, "drop": None},
        "a": {"based_on": "alignment", "timing": "overlap", "drop": [{"id": "NATO"}], "multilateral": "shared"},
    }
    config = over_the_file({"run": ["b"], "scenarios": scenarios})
    b = config.scenarios["b"]
    assert (b.alliances, b.timing, b.gamma, b.multilateral, b.drop) == ("atop", "overlap", 0.005, "shared", None)
    assert (b.weights.coalition, b.weights.patron) == ("1/21", "1") and config.scenarios["a"].drop[0].id == "NATO"
    assert not [note for note in unused(Plan(config).real) if "scenarios.a" in note]
    assert over_the_file(config.portable()).portable() == config.portable()


def test_a_base_takes_the_place_of_a_shipped_namesake_and_follows_changes_to_itself():
    changes = {"paper": {"based_on": "defense"}, "defense": {"years": [1950, 1960]}}
    scenarios = over_the_file({"scenarios": changes}).scenarios
    assert scenarios["paper"].model_dump() == scenarios["defense"].model_dump() and scenarios["paper"].years == (
        1950,
        1960,
    )


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"scenarios": {"a": {"based_on": "b"}, "b": {"based_on": "a"}}}, "in a circle, a → b → a"),
        ({"scenarios": {"alignment": {"based_on": "alignment"}}}, "in a circle"),
        ({"scenarios": {"a": {"based_on": "defence"}}}, "scenarios.a.based_on names 'defence'"),
        ({"robustness": {"vary": {"x": [{"based_on": "defence"}]}}}, "robustness.vary.based_on names 'defence'"),
        ({"scenarios": {"modern": {"multilateral": "half"}}}, "multilateral is 'half'"),
        ({"coupling": "null", "figures": {"partition": "temporal"}}, "but coupling is null"),
    ],
)
def test_a_base_or_a_switch_that_cannot_work_is_refused(changes, words):
    with pytest.raises(InputError, match=words):
        over_the_file(changes)


@pytest.mark.parametrize("change", [{"drop": [{"layer": "dispute"}]}, {"multilateral": "shared"}])
def test_a_changed_network_is_not_judged_as_the_shipped_one(change):
    study = Plan(over_the_file({"scenarios": {"paper": change}})).real
    assert "paper" not in study.digests() and "modern" in study.digests()
    assert re.search("are dropped|is shared", study.obstacle_to_claims) and not study.evidence()
    assert re.search("are dropped|is shared", study.scenarios["paper"].about.credit)


def test_the_grid_can_vary_the_base_what_is_dropped_and_the_sharing():
    vary = {"a": [{}, {"drop": [{"id": 3205}]}], "b": [{"multilateral": "shared"}, {"based_on": "alignment"}]}
    config = over_the_file({"run": "modern", "robustness": {"vary": vary}})
    for same in (config, over_the_file(config.portable())):
        recipes = [own.recipe for own in Plan(same).real.robustness.choices.values()]
        assert [(bool(own["drop"]), own["multilateral"], own["weights"]["patron"]) for own in recipes] == [
            (dropped, *rest) for dropped in (False, True) for rest in (("shared", "0"), ("whole", "5/7"))
        ]


def test_without_a_coupling_only_the_claims_have_temporal_partitions():
    study = Plan(over_the_file({"coupling": None, "figures": {"resolution": False}})).real
    left = [file for file in study.everything() if re.search("temporal|coupling|resolution", file)]
    assert [file for file in left if not file.startswith("results/paper/work/")] == [
        "results/paper/temporal_scores.csv"
    ]
    assert len(study.evidence()["temporal"]) == 15

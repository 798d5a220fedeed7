import pandas as pd
from running import ROOT

from signed_balance.pipeline.plan.study import Plan
from signed_balance.study.config.merging import layered
from signed_balance.study.config.reading import check_config, read_config
from signed_balance.study.digest import RECORDED, compare, make


def test_it_names_the_years_whose_optima_or_blocs_differ(demo, tmp_path):
    def digest(name, **tables):
        paths = {table: demo / f"{table}.csv" for table in ("timeline", "gamma", "partitions")}
        for table, frame in tables.items():
            paths[table] = tmp_path / f"{table}.csv"
            frame.to_csv(paths[table], index=False, float_format="%.15g")
        make(paths["timeline"], [paths["gamma"]], [paths["partitions"]], tmp_path / name, "demo")
        return tmp_path / name

    recorded = digest("recorded")
    assert compare({"demo": digest("same")}, recorded) == [
        "demo reproduced the recorded optima and blocs in all 80 years (strong, weak and γ = 0.1)."
    ]
    timeline, partitions = pd.read_csv(demo / "timeline.csv"), pd.read_csv(demo / "partitions.csv")
    timeline.loc[timeline.year.isin([1940, 1941, 1950]), "exact_strong"] += 0.01
    partitions.loc[partitions.query("year == 2000 and gamma == 0.1").index[0], "cluster"] = 7
    partitions.loc[partitions.method == "irsa", "cluster"] = 0  # a heuristic's partition is free to differ
    (said,) = compare({"demo": digest("other", timeline=timeline, partitions=partitions)}, recorded)
    assert said == "demo did NOT reproduce the recorded optima and blocs: strong in 1940–1941, 1950; γ = 0.1 in 2000."
    only_weak = digest("fewer", gamma=pd.read_csv(demo / "gamma.csv").query("gamma == 0"))
    assert compare({"demo": only_weak}, recorded)[0].endswith("80 years (strong and weak).")


def test_every_shipped_scenario_is_recorded_and_only_shipped_settings_are_compared():
    shipped = read_config(ROOT / "config.yaml")
    recorded, plan = pd.read_csv(RECORDED, dtype={"year": int}), Plan(check_config(shipped))
    years = {name: rows.year.tolist() for name, rows in recorded.groupby("scenario")}
    assert years == {name: plan.scenarios[name].years for name in shipped["scenarios"]} and recorded.notna().all(
        axis=None
    )

    def compared(**changes):
        return list(Plan(check_config(layered(shipped, changes))).real.digests())

    assert compared(seed=5, gamma=0.3, scenarios={"paper": {"years": [1900, 1950]}}) == shipped["run"]
    assert compared(scenarios={"modern": {"weights": {"entente": 0}}, "paper": {"timing": "overlap"}}) == [
        "corrected",
        "defense",
        "alignment",
    ]
    for change in ({"states": "europe"}, {"window": 2}, {"weights": {"patron": 1}}):
        assert compared(scenarios={"alignment": change}) == shipped["run"][:-1]
    assert compared(own_tables=["alliance_v4.1_by_dyad.csv"]) == shipped["run"][2:] and not compared(
        weights={"dispute": 1}
    )

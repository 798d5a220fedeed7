"""`open_study`, its what-ifs and its maps, against the tables of the run that it opens."""

import json
import os
import pickle
import shutil
import zipfile

import pandas as pd
import pytest
from invented import CAMPS, PEAK, YEARS
from running import times

import signed_balance as sb
from signed_balance.cli import main
from signed_balance.partition.canonical_optimum import optimum_of
from signed_balance.pipeline.plan.networks import Networks
from signed_balance.study.config.reading import check_config
from signed_balance.study.config.scenarios import scenario_of
from signed_balance.study.steps.source_networks import networks

KINDS = [({"balance": "strong"}, "bloc_strong"), ({}, "bloc_weak"), ({"gamma": 0.1}, "bloc_gamma0_1")]


@pytest.fixture
def world(demo):
    return sb.open_study(demo)["demo"]


def texts_of(figure):
    return [text.get_text() for text in figure.findobj(lambda artist: hasattr(artist, "get_text"))]


def as_a_run_makes_them(results, name, change, folder):
    """The edges of a scenario with that change in its config."""
    config = check_config(json.loads((results / "provenance.json").read_text())["config"])
    given = config.demo if name == "demo" else config.scenarios[name]
    own = Networks(config, scenario_of(given.model_dump() | change))
    sources = [results / f"work/inputs/{key}.json" for key in own.sources]
    networks(sources, [], folder / "edges.csv", folder / "states.json", own.recipe)
    return pd.read_csv(folder / "edges.csv")


@pytest.mark.parametrize(("options", "column"), KINDS)
def test_blocs_are_the_reported_ones_which_the_library_finds_again(demo, world, options, column):
    rows = pd.read_csv(demo / "state_years.csv").query("year == 1962").dropna(subset=column)
    blocs, again = world.blocs(1962, **options), sb.optimum(world.network(1962), **options)
    assert blocs.to_frame().values.tolist() == rows[["ccode", column, "name"]].values.tolist()
    assert (blocs.membership, blocs.objective, blocs.proved) == (again.membership, again.objective, True)
    assert blocs.score == pytest.approx(again.score) and repr(blocs).endswith(repr(again))
    assert "Falvand" in repr(blocs) and "1962, " in repr(blocs).splitlines()[1]


def test_it_solves_what_the_run_lacks_and_takes_states_by_name(world):
    network = world.network(1962)
    assert world.blocs(1962, gamma=0.3).membership == sb.optimum(network, gamma=0.3).membership
    joined = world.blocs(1962, together=[[network.names[10], 410]], apart=[["210", 211]])
    assert joined.extra == sb.optimum(network, together=[[10, 410]], apart=[[210, 211]]).extra > 0
    assert pickle.loads(pickle.dumps(joined)).to_frame().equals(joined.to_frame())


def test_it_solves_with_the_runs_limits(demo, tmp_path, monkeypatch):
    results = shutil.copytree(demo, tmp_path / "demo", ignore=shutil.ignore_patterns("archive", "figures"))
    stored, limits = json.loads((results / "work/settings.json").read_text()), []
    stored["run"]["limits"] = [7, None]
    (results / "work/settings.json").write_text(json.dumps(stored))

    def watched(*given, budget, **options):
        limits.append(budget.work)
        return optimum_of(*given, budget=budget, **options)

    monkeypatch.setattr("signed_balance.study.proving.optimum_of", watched)
    sb.open_study(results)["demo"].blocs(1962, gamma=0.3)
    assert limits == [7]


def test_tables_have_the_codebooks_types(world):
    types = world.table("state_years").dtypes.astype(str)
    assert types[["year", "bloc_weak", "positive", "ccode"]].tolist() == ["int64", "Int64", "float64", "object"]
    assert world.table("timeline").unique_weak.dtype == "boolean" and world.table("next_disputes").disputes.dtype == int
    assert len(world.table("robustness/variants")) == 4 and set(world.table("gamma/table_gamma0.1").gamma) == {0.1}


def test_a_panels_own_tables_and_the_whole_runs_are_given(panel):
    mine = sb.open_study(panel)["mine"]
    assert set(mine.table("dyad_years").ccode1) >= {"007", "NA", "=1+1"} and len(mine.table("claims"))


def test_a_panels_names_stay_text(panel):
    study = sb.open_study(panel)
    assert study.scenarios == ["mine"] and (study["mine"].years, study["mine"].gamma) == (YEARS, 0)
    assert list(map(set, study["mine"].blocs(PEAK).clusters.values())) == list(map(set, CAMPS))
    healed = study["mine"].what_if(add=[("007", "NA", 2)])
    assert study["mine"].blocs(PEAK).imbalance == 0.5 and healed.blocs(PEAK).imbalance == 0
    with pytest.raises(sb.InputError, match="give the panel its `codes`"):
        sb.plot_map(healed.blocs(PEAK))


def test_why_is_the_commands(demo, world, capsys):
    words = ["why", str(demo), "--year", "1962", "--state", "Falvand", "--with", "410"]
    answer = world.why("Falvand", 1962, other=410)
    assert main(words) == 0 and capsys.readouterr().out == f"{answer}\n"
    assert main([*words, "--json"]) == 0 and json.loads(capsys.readouterr().out) == answer.to_dict()


def test_a_what_if_has_the_networks_of_the_same_change_in_the_config(demo, world, tmp_path):
    drop, before = [{"layer": "alliance", "state": "Falvand", "years": [1960, 1964]}, {"layer": "patron"}], times(demo)
    changed, right = world.what_if(drop=drop), as_a_run_makes_them(demo, "demo", {"drop": drop}, tmp_path)
    ours = changed.table("edges").astype({"ccode1": int, "ccode2": int})
    columns = ["year", "ccode1", "ccode2", "weight", "alliance", "dispute", "other"]
    assert ours[columns].values.tolist() == right[columns].values.tolist()
    rows = right.query("year == 1962")[["ccode1", "ccode2", "weight"]]
    assert changed.blocs(1962, gamma=0.1).membership == sb.optimum(rows, gamma=0.1).membership
    assert times(demo) == before


def test_a_what_if_passes_off_nothing_of_the_runs_and_leaves_the_scenario_as_it_was(world):
    reported = world.blocs(1962).membership
    changed = world.what_if(add=[("Falvand", 410, 30)]).what_if(add=[(410, "Falvand", 0.5)], drop=[{"layer": "patron"}])
    falvand = int(world.why("Falvand", 1962).to_dict()["state"]["ccode"])
    assert reported[falvand] != reported[410] and world.blocs(1962).membership == reported
    assert changed.blocs(1962).membership[falvand] == changed.blocs(1962).membership[410]
    facts = changed.why("Falvand", 1962, other=410).to_dict()
    assert (facts["from_run"], facts["robustness"], facts["causes"][0]["weight"]) == (False, None, 30.5)
    assert "a tie of 30 is added" in " ".join(str(changed.why("Falvand", 1962)).split()) and "are dropped" in repr(
        changed
    )
    for table in ("partitions", "state_years", "claims"):
        with pytest.raises(sb.InputError, match="a what-if has only the tables ties and edges"):
            changed.table(table)


@pytest.mark.parametrize(
    ("ask", "words"),
    [
        (lambda world: world.blocs(1066), "no results for 1066; its years are 1931–2010"),
        (lambda world: world.blocs("1962"), "year must be a whole number"),
        (lambda world: world.blocs(1962, balance="strong", gamma=0.1), "no strong partition at a γ"),
        (lambda world: world.blocs(1962, together=[["Falvnad", 10]]), "did you mean 'Falvand'"),
        (lambda world: world.blocs(1962, together=["Falvand", "Dunland"]), "a list of groups"),
        (lambda world: world.table("state_year"), "did you mean 'state_years'"),
        (lambda world: world.what_if(drop=[{"layer": "aliance"}]), "did you mean 'alliance'"),
        (lambda world: world.what_if(drop=[{"layer": "dispute", "id": "NATO"}]), "in that layer an id is a number"),
        (lambda world: world.why(None, 1962), "has no None in 1962"),
        (lambda world: world.what_if(drop=[3205]), "drop must hold keys and values"),
        (lambda world: world.what_if(add=("Falvand", 10, 1)), "two states and a weight each"),
        (lambda world: world.what_if(add=[("Falvand", "Falvand", 1)]), "are they two states"),
        (lambda world: world.what_if(add=[("Falvand", 10, float("nan"))]), "a finite number"),
        (lambda world: sb.plot_map(world.blocs(1962), region="atlantis"), "region must be one of"),
        (lambda world: sb.plot_map(world.blocs(1962), year=1850), "only from 1886 on"),
        (lambda world: sb.plot_map(sb.optimum([(2, 365, -1)])), "give the `year`"),
    ],
)
def test_a_bad_question_gets_one_message(world, ask, words):
    with pytest.raises(sb.InputError, match=words):
        ask(world)


def test_it_reads_nothing_until_it_is_asked_and_never_mixes_two_runs(demo, tmp_path):
    results = shutil.copytree(demo, tmp_path / "demo", ignore=shutil.ignore_patterns("archive", "figures"))
    study = sb.open_study(results)
    (results / "OUTDATED.txt").write_text("Why.\n\nfates.csv\n")
    with pytest.raises(sb.InputError, match=r"lists fates\.csv as outdated"):
        study["demo"].table("fates")
    os.utime(results / "partitions.csv", (0, 0))
    with pytest.raises(sb.InputError, match="has changed since these results were opened"):
        study["demo"].network(1962)
    with pytest.raises(sb.InputError, match=f"give {results}"):
        sb.open_study(tmp_path)["demo"]


def test_an_archive_gives_the_reported_blocs_and_says_why_it_cannot_do_the_rest(demo, world):
    archived = sb.open_study(next(demo.glob("archive/*.zip")))["demo"]
    for options, _ in KINDS:
        ours, theirs = archived.blocs(1962, **options), world.blocs(1962, **options)
        assert ours.to_frame().equals(theirs.to_frame()) and "proved optimal     yes" in repr(ours)
        assert (ours.score, ours.imbalance) == pytest.approx((theirs.score, theirs.imbalance))
    for ask in (
        lambda: archived.network(1962),
        lambda: archived.blocs(1962, gamma=0.3),
        lambda: archived.blocs(1962, together=[[10, 410]]),
        lambda: archived.why(10, 1962),
        lambda: archived.what_if(drop=[{"layer": "dispute"}]),
        lambda: archived.table("ties"),
        lambda: ours.frustrated_edges,
        lambda: sb.plot_network(ours),
    ):
        with pytest.raises(sb.InputError, match="An archive leaves the ties out"):
            ask()


@pytest.mark.parametrize("release", ["", "aa60929", "efbefa3", "7296abe"])
def test_the_archive_of_every_release_opens_whole(shared, tmp_path, release):
    (path,) = (shared / "released" / release).glob("*.zip")
    zipfile.ZipFile(path).extractall(tmp_path)
    rows = pd.read_csv(tmp_path / "partitions.csv").query("year == 1962 and gamma == 0.1")
    for world in (sb.open_study(path)["demo"], sb.open_study(tmp_path)["demo"]):
        assert world.blocs(1962, gamma=0.1).membership == dict(zip(rows.ccode, rows.cluster, strict=True))
        for table in [*tmp_path.glob("*.csv"), *tmp_path.glob("*/*.csv")]:
            assert world.table(str(table.relative_to(tmp_path).with_suffix(""))).shape == pd.read_csv(table).shape


def test_drawings_and_summaries_have_the_names(demo, world):
    blocs = sb.optimum(world.network(1962), gamma=0.3)
    drawn = texts_of(sb.plot_map(blocs))
    assert "Blocs in 1962" in drawn and any("Invented data" in text for text in drawn)
    first_named = next(text for text in drawn if text.startswith("1  ")).removeprefix("1  ").split(", ")[0]
    assert first_named in [blocs.graph.names[code] for code in blocs.clusters[0]]
    assert "Falvand" in texts_of(sb.plot_network(blocs))
    assert "demo" in sb.open_study(demo)._repr_html_() and "1931–2010" in world._repr_html_()


def test_a_map_says_what_it_is_the_optimum_of(world):
    forced = world.blocs(1962, gamma=0.1, together=[[10, 410]])
    drawn = texts_of(sb.plot_map(forced, year=2000))
    assert "Blocs in 1962, on the borders of 2000" in drawn
    (subtitle,) = (text for text in drawn if "proved" in text)
    assert "γ = 0.1" in subtitle and f"under conditions that cost {forced.extra:.3f}" in subtitle


def test_a_drop_takes_numbers_from_the_studys_tables_and_tells_what_is_gone_already(world):
    ties = world.table("ties")
    entry = {"layer": "alliance", "id": ties.query("layer == 'alliance'").id.iloc[0]}
    changed = world.what_if(drop=[entry])
    assert len(changed.table("ties")) == len(ties.query("layer != 'alliance' or id != @entry['id']")) < len(ties)
    with pytest.raises(sb.InputError, match=f"where the ties by treaty {entry['id']} are dropped"):
        changed.what_if(drop=[entry])


def test_ties_csv_as_a_network_is_told_to_add_its_rows(demo, world):
    for table in (demo / "ties.csv", pd.read_csv(demo / "ties.csv")):
        with pytest.warns(sb.InputWarning, match="rows of a pair must be added.*repeats='sum'"):
            sb.load(table, year=1962)
    with pytest.warns(sb.InputWarning) as told:
        added = sb.load(demo / "ties.csv", year=1962, repeats="sum")
    assert added.w.tolist() == pytest.approx(world.network(1962).w.tolist()) and "must be" not in str(told[0].message)


def test_the_what_ifs_on_alignment_have_the_reference_values(real):
    world = sb.open_study(real)["alignment"]
    without = world.what_if(drop=[{"layer": "alliance", "id": 3205}])
    for year, quality in ((1962, 1106.639), (2010, 3097.004)):
        blocs = without.blocs(year)
        assert (round(blocs.score, 3), blocs.proved) == (quality, True) and blocs.membership[670] == blocs.membership[2]
    blocs = world.what_if(drop=[{"layer": "alliance", "id": "NATO", "state": "TUR", "years": [1960, 1964]}]).blocs(1962)
    assert round(blocs.score, 3) == 1118.810 and blocs.membership[640] == blocs.membership[2]
    assert [world.network(year).names[365] for year in (1900, 1962)] == ["Russia", "Soviet Union"]
    assert world.gamma == 0.005 and world.blocs(1962, together=[[640, "Soviet Union"]]).extra > 0
    with pytest.raises(sb.InputError, match="did you mean 'the Warsaw Pact'"):
        world.what_if(drop=[{"id": "Warsaw Pakt"}])


def test_a_map_of_an_archive_or_of_ones_own_network_fetches_the_borders(real, shared, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COW_MIRROR", str(shared / "data"))
    run, archive = (sb.open_study(path)["alignment"].blocs(1962) for path in (real, next(real.glob("archive/*.zip"))))
    assert texts_of(sb.plot_map(archive, region="middle_east")) == texts_of(sb.plot_map(run, region="middle_east"))
    own = sb.plot_map(sb.optimum([(2, 200, 1), (365, 40, 1), (2, 365, -1)]), year=1962)
    assert any("Cuba" in text and "Soviet Union" in text for text in texts_of(own))

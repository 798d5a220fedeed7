"""`signed-balance why`, against the tables of the run that it explains."""

import json
import re
import shutil
import zipfile

import pytest
from invented import PEAK

import signed_balance as sb
from signed_balance.cli import main
from signed_balance.study.kinds import Kind
from signed_balance.study.table_io import read_table
from signed_balance.why.history import since_last_year
from signed_balance.why.words import _causes, _since
from signed_balance.why.year import Year


@pytest.fixture
def why(capsys):
    def ask(folder, year, state, *words, status=0):
        assert main(["why", str(folder), "--year", str(year), "--state", state, *words]) == status
        printed = capsys.readouterr()
        return json.loads(printed.out) if "--json" in words else " ".join((printed.out + printed.err).split())

    return ask


@pytest.mark.parametrize(("gamma", "method", "bloc"), [(0, "exact_weak", "bloc_weak"), (0.1, "cpm", "bloc_gamma0_1")])
def test_it_agrees_with_the_tables(demo, why, gamma, method, bloc):
    margins = read_table(demo / "margins.csv").query("year == 1962 and method == @method and gamma == @gamma")
    states = read_table(demo / "state_years.csv").query("year == 1962").set_index("ccode")
    rows = list(margins.dropna(subset="margin").itertuples())[::5]
    assert rows
    for row in rows:
        facts = why(demo, 1962, row.ccode, "--gamma", str(gamma), "--json")
        assert facts["bloc"]["number"] == facts["bloc"]["cluster"] + 1 == states[bloc][row.ccode] + 1
        assert facts["margin"]["cost"] == pytest.approx(row.margin)
        net = states.positive[row.ccode] - states.negative[row.ccode]
        assert sum(ties["friendly"] - ties["hostile"] for ties in facts["ties_by_bloc"]) == pytest.approx(net)
        assert sum(cause["weight"] for cause in facts["causes"]) == pytest.approx(net)


def test_it_finds_what_the_run_lacks(demo, why):
    assert "Its margin: parting it from" in why(demo, 1963, "Falvand")
    said = why(demo, 1962, "falvand", "--gamma", "0.25")
    assert "found now" in said and "half the loss of Q" in said and "imbalance" not in said


def test_a_pair_of_a_panel(panel, why):
    apart = why(panel / "mine", PEAK, "007", "--with", "7", "--json")
    assert not apart["together"] and apart["tie"] == -1 and apart["opposite"]["cost"] > 0
    assert "Their own tie weighs -0.500" in why(panel / "mine", PEAK, "007", "--with", "NA")
    assert "Its strongest ties" in why(panel / "mine", PEAK, "Zoë")


def test_it_quotes_no_variants_once_the_runs_settings_are_outdated(demo, why, tmp_path):
    results = shutil.copytree(demo, tmp_path / "demo", ignore=shutil.ignore_patterns("archive", "figures"))
    assert why(results, 1962, "Falvand", "--json")["robustness"]
    (results / "OUTDATED.txt").write_text("Why.\n\nprovenance.json\n")
    assert why(results, 1962, "Falvand", "--json")["robustness"] is None


def test_a_copy_whose_files_have_other_times_is_not_outdated_and_a_missing_table_is_named(demo, why, tmp_path):
    results = shutil.copytree(demo, tmp_path / "demo", ignore=shutil.ignore_patterns("archive", "figures"))
    for file in [results / "edges.csv", *results.glob("work/made/networks*.json")]:
        file.touch()
    assert "proved optimal" in why(results, 1962, "Falvand")
    (results / "timeline.csv").unlink()
    assert "timeline.csv: cannot read it" in why(results, 1962, "Falvand", "--gamma", "0.1", status=1)


def test_a_state_that_is_new_is_not_said_to_have_had_no_ties(demo, why):
    first = read_table(demo / "state_years.csv").groupby("ccode").year.min()
    year = first.max()
    assert year > first.min() and f"In {year - 1} it was not in this scenario." in why(demo, year, first.idxmax())


def test_it_names_a_partner_that_only_the_variants_have(demo, why, tmp_path):
    results = shutil.copytree(demo, tmp_path / "demo", ignore=shutil.ignore_patterns("archive", "figures"))
    partner = why(results, 1962, "Falvand", "--json")["robustness"]["partners"][0]
    table = results / "state_years.csv"
    table.write_text(re.sub(rf"\n1962,{partner['ccode']},.*", "", table.read_text(encoding="utf-8")), encoding="utf-8")
    assert why(results, 1962, "Falvand", "--json")["robustness"]["partners"][0] == partner


def test_refusals_say_what_to_do(demo, why, tmp_path):
    assert "did you mean 'Falvand'" in why(demo, 1962, "Falvnad", status=1)
    assert "no results for 1066" in why(demo, 1066, "Falvand", status=1)
    zipfile.ZipFile(next(demo.glob("archive/*.zip"))).extractall(tmp_path)
    (table,) = tmp_path.rglob("state_years.csv")
    assert "no such folder" in why(tmp_path / "gone", 1962, "Falvand", status=1)
    assert "it has no edges.csv" in why(table.parent, 1962, "Falvand", status=1)


@pytest.mark.parametrize(
    ("year", "state", "words", "status", "answer"),
    [
        (
            1997,
            "US",
            ["--with", "Canada"],
            0,
            r"cancel, which leaves no tie: \+0.714 treaty 3180.* -0.714 dispute 4183",
        ),
        (1914, "Argentina", ["--with", "Japan", "--balance", "strong"], 0, "Enemies of both: Germany"),
        (1962, "Cuba", ["--with", "USSR"], 0, "Between Cuba and that bloc"),
        (1962, "Cuba", [], 0, "no bloc to leave and no friend to join"),
        (1985, "Ukraine", [], 1, "no 'Ukraine' in 1985, but only in 1991–2014"),
    ],
)
def test_it_gives_the_true_reason(real, why, year, state, words, status, answer):
    assert re.search(answer, why(real / "defense", year, state, *words, status=status))


def test_cuba_is_placed_by_a_patron_a_coalition_and_a_dispute(real, why):
    said = why(real / "alignment", 1962, "Cuba")
    assert "under CPM at γ = 0.005: proved" in said and "Cuba is in bloc 2, which is 1 in the tables: Soviet" in said
    assert re.search("-0.762 dispute 61 .*: United States .0.762 coalition in dispute 61 .* .0.714 patron Soviet", said)
    for words in (["--gamma", "0"], ["--balance", "weak"]):
        assert "under weak balance" in why(real / "alignment", 1962, "Cuba", "--with", "USSR", *words)


def test_it_answers_on_a_folder_without_ties_csv(demo, why, tmp_path):
    shutil.copytree(demo, tmp_path / "old", ignore=shutil.ignore_patterns("ties.csv", "work", "figures", "archive"))
    old, new = (why(folder, 1962, "220", "--json") for folder in (tmp_path / "old", demo))
    assert old["margin"] == new["margin"] and {"treaty", "other"} <= {cause["type"] for cause in old["causes"]}
    assert "patron" in {cause["type"] for cause in new["causes"]}
    assert "has no ties.csv" in why(tmp_path / "old", 1962, "220")


def test_it_calls_no_cause_lighter_whose_weight_it_lacks():
    cause = {"type": "dispute", "number": 1, "source": None, "name": None, "kind": None, "states": []}
    for last, said in ((-1.0, "and 1 lighter one"), (None, "and 1 more")):
        causes = [cause | {"weight": weight} for weight in (*[-2.0] * 5, last)]
        assert said in " ".join(_causes("", causes))


def test_helsinki_ties_poland_to_the_west(real, why):
    said = why(real / "modern", 1985, "Poland")
    assert "treaty 3740 in ATOP 5.1, the Helsinki Final Act (nonaggression): United States" in said
    assert "Soviet Union 1.00" in said
    assert said == why(real / "modern", 1985, "POL") == why(real / "modern", 1985, "290")


def test_it_names_everyone_who_would_move(real, why):
    said = why(real / "defense", 1962, "Japan")
    assert re.search("Japan would .*join United States.*South Korea would leave", said) and "alone" not in said


def test_the_changes_that_it_names_cost_what_it_says(demo, why):
    network = sb.load(read_table(demo / "edges.csv").query("year == 1962")[["ccode1", "ccode2", "weight"]])
    best = sb.optimum(network)
    for state in network.nodes[::4]:
        margin = why(demo, 1962, state, "--gamma", "0", "--json")["margin"]
        after = dict(best.membership)
        for number, group in enumerate(margin["changes"] if margin else []):
            after |= {one["ccode"]: -1 - number for one in [*group["states"], *group["to"]]}
        assert sb.evaluate(network, after).imbalance - best.imbalance == pytest.approx(margin["cost"] if margin else 0)


def test_it_says_whether_the_state_moved_and_which_ties_changed(demo, why):
    move = read_table(demo / "moves.csv").query("year == 1955 and method == 'exact_weak'").iloc[0]
    facts = why(demo, 1955, move.ccode, "--json")["last_year"]
    assert (facts["year"], facts["change"], facts["bloc"]["cluster"]) == (1954, "left", move.from_cluster)
    net = (
        read_table(demo / "state_years.csv").query("ccode == @move.ccode").set_index("year").eval("positive - negative")
    )
    assert sum(tie["after"] - tie["before"] for tie in facts["ties"]) == pytest.approx(net[1955] - net[1954], abs=1e-9)
    said = f"in 1954 it was in the bloc of {move.from_bloc}, and it is now in the bloc of {move.to_bloc}."
    assert f"{said} Cause: {move.cause}." in why(demo, 1955, move.ccode)
    assert "It has not moved since 1955" in why(demo, 1956, move.ccode)


@pytest.mark.parametrize(("run", "scenario", "gamma"), [("demo", "", 0.1), ("real", "alignment", 0.005)])
def test_every_sentence_on_the_year_before_is_true_of_the_tables(request, run, scenario, gamma):
    """Every move is asked about, and every state that is alone in just one of two years. Of the rest, a sample is."""
    folder = request.getfixturevalue(run) / scenario
    results = sb.open_study(folder.parent if scenario else folder)[scenario or "demo"]._results
    clusters, blocs, moves = (
        read_table(folder / f"{table}.csv").query(f"gamma == {gamma}") for table in ("partitions", "blocs", "moves")
    )
    names = blocs.set_index(["year", "cluster"])["name"].to_dict()
    place = {
        (row.year, row.ccode): f"the bloc of {name}" if (name := names.get((row.year, row.cluster))) else "no bloc"
        for row in clusters.itertuples()
    }
    members = {}
    for (year, code), bloc in place.items():
        members.setdefault((year, bloc), set()).add(code)
    sizes = moves.groupby(["year", "from_cluster", "to_cluster"]).ccode.transform("size")
    others = dict(zip(zip(moves.year, moves.ccode, strict=True), sizes - 1, strict=True))
    years, said_of_each_kind = {}, set()
    for number, ((year, code), now) in enumerate(place.items()):
        if (then := place.get((year - 1, code))) is None:
            continue
        if (year, code) in others:
            who = {0: "by itself", 1: "with 1 other"}.get(count := others[year, code], f"with {count} others")
            kind, right = "moved", f"It has moved {who}: in {year - 1} it was in {then}, and it is now in {now}."
        elif (then == "no bloc") != (now == "no bloc"):
            kind, right = "alone", f"In {year - 1} it was in {then}. {'The o' if now == 'no bloc' else 'O'}thers have"
        elif now != "no bloc" and members[year - 1, then] & members[year, now] == {code}:
            kind, right = "apart", f"In {year - 1} it was in {then}. That bloc fell apart"
        elif number % 20 == 0:
            kind, right = "stayed", f"It has not moved since {year - 1}, when it was in {then}."
            if now != "no bloc" and (old := members[year - 1, then]) != (new := members[year, now]):
                right += f" That bloc has since lost {len(old - new)} of its members, and gained {len(new - old)}."
        else:
            continue
        own = years[year] = years.get(year) or Year(results, year, Kind(gamma))
        assert next(_since(since_last_year(own, code), own.bloc(own.best.membership[code]))).startswith(right)
        said_of_each_kind.add(kind)
    assert said_of_each_kind >= {"moved", "stayed", *(["alone", "apart"] if scenario else [])}


def test_without_a_year_it_gives_every_move_from_the_table_or_from_the_ties(demo, capsys):
    moves = read_table(demo / "moves.csv").query("method == 'exact_weak'")
    code = moves.ccode.mode()[0]
    own = moves[moves.ccode == code]
    assert main(["why", str(demo), "--state", code]) == 0
    said = " ".join(capsys.readouterr().out.split())
    assert all(f"to the bloc of {move.to_bloc}. Cause: {move.cause}." in said for move in own.itertuples())
    world, archived = (sb.open_study(path)["demo"] for path in (demo, next(demo.parent.rglob("*.zip"))))
    facts = world.why(code).to_dict()
    assert [move["year"] for move in facts["moves"]] == own.year.tolist()
    assert facts == archived.why(code).to_dict() and facts["moves"] == world.what_if().why(code).to_dict()["moves"]
    with pytest.raises(sb.InputError, match="two states needs a year"):
        world.why(code, other=10)

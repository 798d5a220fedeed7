"""The default run against values computed independently."""

import json
import re
from fractions import Fraction

import igraph
import pandas as pd
import pytest

import signed_balance as sb
from signed_balance.cli import main
from signed_balance.cow.layers import data_sets, ties_of_sources
from signed_balance.study.config.scenarios import Weights
from signed_balance.study.networks.sums import Network, edges_of

SCENARIOS = ["paper", "corrected", "modern", "defense", "alignment"]


@pytest.mark.parametrize("scenario", SCENARIOS)
def test_every_year_equals_the_reference(real, shared, scenario):
    ours, reference = (pd.read_csv(real / scenario / "timeline.csv"), pd.read_csv(shared / f"reference/{scenario}.csv"))
    counts = ["year", "nodes", "positive", "negative", "ppp", "ppn", "pnn", "nnn"]
    pd.testing.assert_frame_equal(ours[counts], reference[counts])
    for balance in ("strong", "weak"):
        for method in ("exact", "cpm"):
            assert (42 * ours[f"{method}_{balance}"]).tolist() == pytest.approx(reference[f"{balance}42"].tolist())
    assert ours.proved.all()


def test_2010_is_proved(real):
    row = pd.read_csv(real / "paper/gamma.csv").set_index(["year", "gamma"]).loc[2010, 0.1]
    assert (round(row.quality, 3), row.proved) == (2050.229, True)
    step = pd.read_csv(real / "paper/resolution.csv").query("year == 2010 and gamma_from <= 0.1 < gamma_to")
    assert step.clusters.tolist() == [row.clusters]


def test_alignments_weights_and_its_own_gamma_equal_the_reference(real, shared):
    reference = pd.read_csv(shared / "reference/alignment.csv")
    for table in ("edges", "ties"):
        sums = pd.read_csv(real / f"alignment/{table}.csv").groupby("year").weight.sum()
        assert (42 * sums).round(6).tolist() == reference.sum42.tolist()
    own = pd.read_csv(real / "alignment/gamma.csv").query("gamma == 0.005")
    assert (2100 * own.quality).round(4).tolist() == reference.q2100.tolist() and own.proved.all()
    assert pd.read_csv(real / "alignment/camps.csv").gamma[0] == 0.005


@pytest.mark.parametrize(("scenario", "gamma", "score"), [("defense", 0, 0.303), ("alignment", 0.005, 0.398)])
def test_the_blocs_foretell_next_years_disputes(real, scenario, gamma, score):
    rows = pd.read_csv(real / scenario / "next_disputes.csv").query(f"gamma == {gamma} and method != 'exact_strong'")
    assert rows.disputes.sum() == 372
    assert round((rows.fellows_together - rows.opponents_together) @ rows.disputes / 372, 3) == score


@pytest.mark.parametrize("scenario", SCENARIOS[:4])
def test_the_resolution_profiles_are_proved_and_start_at_the_weak_optimum(real, scenario):
    profile = pd.read_csv(real / scenario / "resolution.csv")
    first = profile[profile.gamma_from == 0].set_index("year")
    weak = pd.read_csv(real / scenario / "timeline.csv").set_index("year").exact_weak
    assert profile.proved.all() and first.imbalance.tolist() == pytest.approx(weak[[1962, 2010]].tolist())


def test_verdicts(real):
    claims = pd.read_csv(real / "claims.csv").set_index("id")
    assert claims.verdict[claims.verdict != "holds"].to_dict() == {
        "irsa_1944": "consistent",
        "weak_1944": "holds with coupling",
        "weak_above_strong_1939": "holds with coupling",
        "arab_world_1962": "does not hold",
        "arab_world_only_1962": "holds with coupling",
        "africa_apart_2010": "holds with coupling",
        "closer_than_degrees": "undecided",
    }


def test_every_q_is_proved_and_ties_are_counted(real):
    for scenario, ties in (("paper", [17, 11]), ("corrected", [35, 27])):
        timeline = pd.read_csv(real / scenario / "timeline.csv")
        assert (~timeline[["unique_strong", "unique_weak"]]).sum().tolist() == ties
    assert all(pd.read_csv(path).proved.all() for path in real.glob("*/gamma.csv"))
    margins = pd.read_csv(real / "paper/margins.csv").query("year == 1939 and method == 'exact_strong'")
    assert len(margins) == 58 and (margins.margin == 0).any()


def test_another_seed_gives_the_same_blocs_where_optima_tie(real):
    years = pd.read_csv(real / "corrected/timeline.csv").query("not (unique_strong and unique_weak)").year.tolist()
    world = sb.open_study(real)["corrected"]
    for year in years:
        for options in ({"balance": "strong"}, {}, {"gamma": 0.1}):
            assert (
                sb.optimum(world.network(year), seed=77, **options).membership
                == world.blocs(year, **options).membership
            )


def test_the_run_says_that_it_reproduced_the_digest(real):
    *said, last = (real.parent / "console.txt").read_text().splitlines()[-6:]
    assert last.startswith("The archive holds paper, corrected, modern and defense at γ = 0 and 0.1; alignment at")
    assert [line.partition(" in all")[0] for line in said] == [
        f"{name} reproduced the recorded optima and blocs" for name in SCENARIOS
    ]


def test_the_chapters_figures_come_first_and_the_index_starts_with_alignment(real):
    before, after = (real.parent / "console.txt").read_text().split("five figures are ready, in results/paper/figures/")
    assert len(re.findall(r"\] plot_\w+ paper", before)) >= 5 and 5 * before.count("\n[") < after.count("\n[")
    start = (real / "INDEX.md").read_text().split("\n## ")[1]
    assert start.startswith("Start here: alignment, under CPM at γ = 0.005") and "map_1962_gamma0.005.pdf" in start


def test_the_temporal_partitions_reach_the_best_known_values(real):
    scores = pd.read_csv(real / "paper/temporal_scores.csv").set_index(["method", "coupling"])
    best = {"strong": [238.543, 298.857, 344.429, 403.143], "weak": [124.414, 184.071, 225.524, 271.381]}
    for method, values in best.items():
        rows = scores.loc[method].loc[[0.1, 0.5, 1, 2]]
        assert (rows.score.round(3) <= values).all() and (rows.bound <= rows.score).all()


def test_a_state_without_a_shape_is_reported(real):
    assert "West Germany" in (real / "paper/logs/plot_map_2010_gamma0.log").read_text()


def test_archive_and_page(real):
    (archive,) = real.glob("archive/*.zip")
    assert main(["verify", str(archive), str(real)]) == 0
    assert (real / "report.html").stat().st_size < 10_000_000
    inputs = json.loads((real / "provenance.json").read_text())["inputs"]
    assert [(record["origin"], record["own_table"]) for record in inputs] == [("mirror", False)] * 11


def test_moderns_blocs_are_those_of_history(real):
    table = pd.read_csv(real / "modern/state_years.csv").set_index(["year", "name"])
    cold_war, today = table.loc[1962].bloc_weak, table.loc[2010].bloc_gamma0_1
    assert cold_war["Cuba"] != cold_war["United States"] == cold_war["Japan"] != cold_war["Soviet Union"]
    assert today["Estonia"] == today["Germany"] == today["United Kingdom"]
    war = table.loc[1944].query("size_weak > 1").bloc_weak
    assert war.nunique() == 2 and set(war.index[war == war["Germany"]]) == {"Germany", "Japan", "Thailand"}


def test_atops_successor_states_and_last_days(real):
    weight = pd.read_csv(real / "modern/edges.csv").set_index(["year", "ccode1", "ccode2"]).weight
    assert round(weight[1993, 316, 317], 3) == 0.929 and weight[2011, 2, 645] > 0


@pytest.mark.parametrize("scenario", ["modern", "defense"])
def test_the_camps_cost_what_the_reference_says(real, shared, scenario):
    ours = pd.read_csv(real / scenario / "camps.csv")
    weak = ours[ours.method == "exact_weak"].set_index(["camps", "year"])
    reference = pd.read_csv(shared / "reference/camps.csv").set_index(["scenario", "camps", "year"]).weak42[scenario]
    assert ours.proved.all() and (42 * weak.cost).to_dict() == pytest.approx(reference.to_dict())
    assert weak.holds["cold_war"].sum() == {"modern": 19, "defense": 35}[scenario]


def test_the_variants_are_proved_and_the_soviet_union_is_with_poland(real):
    timeline = pd.read_csv(real / "robustness/timeline.csv")
    assert len(timeline) == 27 * 199 and timeline.proved.all()
    for variant, scenario in ((1, "modern"), (19, "defense")):
        own = pd.read_csv(real / scenario / "timeline.csv").exact_weak
        assert timeline[timeline.variant == variant].imbalance.tolist() == own.tolist()
    share = pd.read_csv(real / "robustness/pairs.csv").set_index(["year", "ccode1", "ccode2"]).share
    assert (share[1985, 290, 365], round(share[1985, 2, 365], 2)) == (1, 0.22)


def test_state_years_is_the_state_system(real, shared):
    spells = pd.read_csv(shared / "data/states2016.csv").itertuples()
    system = {(y, s.ccode) for s in spells for y in range(s.styear, min(s.endyear, 2014) + 1)}
    table = pd.read_csv(real / "modern/state_years.csv")
    assert sorted(system) == list(zip(table.year, table.ccode, strict=True))
    iso = table.set_index(["ccode", "year"]).iso3
    former = [iso[key] for key in ((260, 1970), (265, 1970), (315, 1970), (345, 1970), (345, 2004), (345, 2010))]
    assert former == ["DEU", "DDR", "CSK", "YUG", "SCG", "SRB"]
    assert set(table[table.iso3.isna() & (table.year > 1920)].state) == {"Zanzibar"}
    assert set(
        table[table.dropna(subset="iso3").duplicated(["iso3", "year"]).reindex(table.index, fill_value=False)].year
    ) == {1990}
    assert table.query("year == 1850 and ccode == 255")[["state", "name"]].values.tolist() == [["Germany", "Prussia"]]


def test_a_file_of_the_first_authors_bears_out_the_paper_timing(real, shared):
    """It holds each pair's mean weight over the years of 2000-2011 in which it has an edge."""
    network = igraph.Graph.Read_GML(str(shared / "reference/traag_2000_2015.gml"))
    theirs = {tuple(sorted(int(network.vs[end]["CCode"]) for end in e.tuple)): e["weight"] for e in network.es}
    keys = ["states", "alliances", "mida_4.01", "midb_4.01"]
    tables = {key: json.loads((real / f"work/inputs/{key}.json").read_text())["rows"] for key in keys}
    units = {name: int(42 * Fraction(value)) for name, value in Weights()}

    def agreement(timing, last):
        ties = ties_of_sources(data_sets("cow", "4.01"), tables, timing, range(2000, last + 1), units)
        edges = pd.DataFrame(edge for year in ties for edge in edges_of(Network(year, ties[year], 42), panel=()))
        ours = edges.astype({"ccode1": int, "ccode2": int}).groupby(["ccode1", "ccode2"]).weight.mean().to_dict()
        return ours.keys() == theirs.keys(), sum(abs(ours.get(pair, 99) - w) < 1e-5 for pair, w in theirs.items())

    assert len(theirs) == 1316
    assert (agreement("paper", 2011), agreement("paper", 2010)) == ((True, 1316), (True, 1265))
    assert not agreement("overlap", 2011)[0] and not agreement("year_end", 2011)[0]


@pytest.mark.parametrize("null", ["null_model", "null_degrees"])
def test_the_random_networks_are_solved_to_within_a_percent(real, null):
    """In the years of the Korean War, a search that only joins clusters leaves the two camps in one."""
    for table in map(pd.read_csv, [real / f"{name}/{null}.csv" for name in SCENARIOS]):
        sums = table.groupby("balance").sum(numeric_only=True)
        assert (sums.sample_heuristic < 1.01 * sums.sample_bound).all()

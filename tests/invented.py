"""Inputs as a user might bring them. The panel has awkward names, a gap, and a spreadsheet's way of saving."""

from itertools import combinations

import yaml
from running import ROOT

from signed_balance.cow.demo import write_world
from signed_balance.study.config.merging import layered

MARKUP = "</script><img src=x onerror=a()>"
CAMPS = [["007", "NA", "=1+1", MARKUP], ["7", "Zoë", "__proto__", "$x$"]]
YEARS = [2001, 2003, 2005, 2013]
PEAK = 2005
FILES = [{}, {"edges": {"scale": 2}}, {"edges": "sour.csv"}]  # two of the three variants have the two camps
ROUGH = {"formats": ["png"], "dpi": 50}  # figures that are quick to write
SMALL_DEMO = {
    "figures": ROUGH | {"network_years": [1944], "map_years": [1962, 2010]},
    "null_model": {"shuffles": 4},
    "robustness": {"gamma": [0, 0.1], "vary": {"promises": [{}, {"weights": {"nonaggression": 0}}]}},
}


def write_small_demo(folder):
    """The shipped config, with less of whatever only repeats a step."""
    shipped = yaml.safe_load((ROOT / "config.yaml").read_text())
    (folder / "config.yaml").write_text(yaml.safe_dump(layered(shipped, SMALL_DEMO), sort_keys=False))


def write_panel(folder):
    """Two camps. In the peak year two friends fall out, and in the last a newcomer has a row but no tie."""
    camp = {name: side for side, names in enumerate(CAMPS) for name in names}
    rows = [[year, a, b, "1,5" if camp[a] == camp[b] else "-1"] for year in YEARS for a, b in combinations(camp, 2)]
    next(row for row in rows if row[0] == PEAK)[3] = "-0,5"
    rows.append([YEARS[-1], "newcomer", "7", "0"])
    lines = ["Year;From;To;Weight", *(";".join(map(str, row)) for row in rows)]
    (folder / "my votes.csv").write_bytes("\r\n".join(lines).encode("utf-16"))
    config = (
        "run: mine\nscenarios: {mine: {edges: my votes.csv}}\nclaims: {scenario: mine}\nnull_model: {shuffles: 20}\n"
    )
    (folder / "sour.csv").write_text("\n".join(lines).replace("1,5", "-1"))
    config += yaml.safe_dump(
        {
            "dyad_years": True,
            "figures": {"formats": ["pdf"], "dpi": 50},
            "archive": {"include_inputs": True},
            "camps": {"two": {"sides": CAMPS}, "three": {"years": [2003, 2005], "sides": ["007", "NA", "Zoë"]}},
            "robustness": {"scenario": "mine", "gamma": [0, 0.1], "vary": {"file": FILES}},
        }
    )
    (folder / "config.yaml").write_text(config)


def write_own_study(folder):
    """A short real run, on invented tables that the user has placed and opted in to."""
    write_world(folder / "data", 2)
    config = {
        "run": "mine",
        "scenarios": {"mine": {"mid_version": 4.01, "timing": "overlap", "years": [1929, 1945]}},
        "claims": {"scenario": "mine", "couplings": []},
        "figures": ROUGH | {"network_years": [1930], "map_years": [1944, 1962], "resolution": False},
        "gamma": 0,
        "coupling": None,
        "null_model": {"shuffles": 0},
        "own_tables": sorted(path.name for path in (folder / "data").iterdir()),
    }
    (folder / "config.yaml").write_text(yaml.safe_dump(config))
    return folder

"""frustrated.csv, with the treaties and disputes of each frustrated edge, and networks as GraphML."""

import tempfile
from pathlib import Path

import pandas as pd

from signed_balance.files.write import write_csv, write_file
from signed_balance.graph import node_key
from signed_balance.result import printable
from signed_balance.study.kinds import BALANCES, Kind
from signed_balance.study.results import Results, of_kind


def _mark_frustrated(results: Results, edges: pd.DataFrame) -> tuple[pd.DataFrame, dict[Kind, pd.Series]]:
    """Return the edges with a flag for each optimum that frustrates them, and those optima by year and state."""
    frame, found = edges.fillna({"treaties": "", "disputes": ""}), results.table("partitions")
    clusters = {b: of_kind(found, b).set_index(["year", "ccode"])["cluster"] for b in BALANCES}
    for balance, cluster in clusters.items():
        a, b = (
            cluster.reindex(pd.MultiIndex.from_frame(frame[["year", end]])).to_numpy() for end in ("ccode1", "ccode2")
        )
        frame[f"frustrated_{balance}"] = (a == b) == (frame["weight"] < 0)
    return frame, clusters


def frustrated_table(results: Results, table: str) -> None:
    """Write frustrated.csv."""
    frame, names = _mark_frustrated(results, results.table("edges"))[0], results.states
    facts = ["weight", "alliance", "dispute", "treaties", "disputes", "other"]
    rows = [
        [row["year"], f"exact_{b}"]
        + [cell for code in (row["ccode1"], row["ccode2"]) for cell in (code, names.listed(code))]
        + [row[fact] for fact in facts]
        for b in BALANCES
        for row in frame[frame[f"frustrated_{b}"]].to_dict("records")
    ]
    write_csv(
        table, ["year", "method", "ccode1", "state1", "ccode2", "state2", *facts], sorted(rows, key=lambda row: row[:2])
    )


def graphml(results: Results, file: str, year: int | str) -> None:
    """Write one year's network as GraphML, with its strong and weak clusters."""
    import igraph

    when, names = results.year_named(year), results.states
    ties, clusters = _mark_frustrated(results, results.rows("edges", when))
    codes = sorted({*ties["ccode1"], *ties["ccode2"]}, key=node_key)
    index = {code: i for i, code in enumerate(codes)}
    graph = igraph.Graph(len(codes), [(index[a], index[b]) for a, b in ties[["ccode1", "ccode2"]].values])
    graph.vs["name"] = [printable(names.listed(code)) for code in codes]
    graph.vs["label"] = [printable(names.called(code, when)) for code in codes]  # Gephi shows the label
    graph.vs["ccode"] = list(
        map(int, codes) if names.coded and all(map(str.isdecimal, codes)) else map(printable, codes)
    )
    for balance, cluster in clusters.items():
        graph.vs[f"cluster_{balance}"] = [int(cluster[when, code]) for code in codes]
    for column in ties.columns[3:]:
        graph.es[column] = ties[column].tolist()
    graph.es["sign"] = [1 if weight > 0 else -1 for weight in ties["weight"]]
    with tempfile.TemporaryDirectory() as folder:
        graph.write_graphml(f"{folder}/graph")
        write_file(file, Path(folder, "graph").read_bytes())

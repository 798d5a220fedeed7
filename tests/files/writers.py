"""A signed graph in each format, as bytes, by other libraries' writers where there are any."""

import io

import networkx as nx
import numpy as np
import pandas as pd
from scipy import io as scipy_io
from scipy import sparse


def saver(folder, usual_name):
    """A function that saves text or bytes in the folder, and returns the path."""

    def save(content, name=usual_name):
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return folder / name

    return save


def _saved(write):
    buffer = io.BytesIO()
    write(buffer)
    return buffer.getvalue()


def _network(graph):
    network = nx.Graph()
    network.add_nodes_from(graph.nodes)
    network.add_weighted_edges_from(graph.to_frame().itertuples(index=False))
    return network


def _rows(graph, line):
    return "".join(
        line.format(i + 1, j + 1, w) + "\n" for i, j, w in zip(graph.u, graph.v, graph.w.tolist(), strict=True)
    )


def _square(graph, keep=lambda i, row: row):
    return "".join(
        " ".join(map(repr, keep(i, row))) + "\n" for i, row in enumerate(graph.adjacency().toarray().tolist())
    )


def _vertices(graph):
    return f"*Vertices {graph.n}\n" + "".join(f'{i} "{node}" 0.1 0.2\n' for i, node in enumerate(graph.nodes, 1))


def _dl(graph, layout, data):
    labels = ",".join(f'"{node}"' for node in graph.nodes)
    return f"DL N={graph.n}\nFORMAT = {layout}\nLABELS:\n{labels}\nDATA:\n{data}"


def _labelled(graph):
    return pd.DataFrame(graph.adjacency().toarray(), graph.nodes, graph.nodes)


# How the format names the nodes ("names", or the first number), whether it keeps isolates, and its writer.
WRITERS = {
    "csv": ("names", False, lambda g: g.to_frame().to_csv(index=False)),
    "csv matrix": ("names", True, lambda g: _labelled(g).to_csv()),
    "r": (
        "names",
        False,
        lambda g: g.to_frame().rename(lambda i: str(i + 1)).to_csv(sep=" ", quoting=2, index_label=False),
    ),
    "sized": (1, True, lambda g: f"{g.n} {g.m}\n" + _rows(g, "{} {} {}")),
    "pajek": ("names", True, lambda g: _saved(lambda file: nx.write_pajek(_network(g), file))),
    "pajek times": ("names", True, lambda g: _vertices(g) + '*Edges :1 "ties"\n' + _rows(g, "{} {} {} c Red [2-3,7]")),
    "pajek matrix": ("names", True, lambda g: "*Network one\n" + _vertices(g) + "*Matrix\n" + _square(g)),
    "dl": ("names", True, lambda g: _dl(g, "FULLMATRIX", _square(g))),
    "dl half": ("names", True, lambda g: _dl(g, "LOWERHALF DIAGONAL ABSENT", _square(g, lambda i, row: row[:i]))),
    "dl list": ("names", True, lambda g: _dl(g, "EDGELIST1", _rows(g, "{} {} {}"))),
    "mtx": (1, True, lambda g: _saved(lambda file: scipy_io.mmwrite(file, g.adjacency()))),
    "mtx dense": (1, True, lambda g: _saved(lambda file: scipy_io.mmwrite(file, g.adjacency().toarray()))),
    "gexf": ("names", True, lambda g: _saved(lambda file: nx.write_gexf(_network(g), file))),
    "graphml": ("names", True, lambda g: _saved(lambda file: nx.write_graphml(_network(g), file))),
    "gml": ("names", True, lambda g: _saved(lambda file: nx.write_gml(_network(g), file))),
    "sif": ("names", False, lambda g: "".join(f"{a}\t{w}\t{b}\n" for a, b, w in g.to_frame().itertuples(index=False))),
    "excel": ("names", False, lambda g: _saved(lambda file: g.to_frame().to_excel(file, index=False))),
    "excel matrix": ("names", True, lambda g: _saved(_labelled(g).to_excel)),
    "stata": ("names", False, lambda g: _saved(lambda file: g.to_frame().to_stata(file, version=118))),
    "npy": (0, True, lambda g: _saved(lambda file: np.save(file, g.adjacency().toarray()))),
    "npz": (0, True, lambda g: _saved(lambda file: sparse.save_npz(file, g.adjacency()))),
}


def written(kind, graph):
    content = WRITERS[kind][2](graph)
    return content.encode() if isinstance(content, str) else content

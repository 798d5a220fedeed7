"""GraphML, GML and Pajek files, through igraph's readers."""

import html
import re
import tempfile
import warnings
from collections.abc import Sequence
from pathlib import Path

import igraph

from signed_balance.errors import InputError
from signed_balance.files.edges import MAX_NODES, Edges
from signed_balance.files.objects import edges_from_igraph


def _one_key_for_each_name(text: str) -> str:
    """networkx declares an attribute twice if it has both ints and floats, which igraph refuses."""
    first: dict[tuple[str, str], str] = {}
    for tag in re.findall(r"<key\b[^>]*/>", text):
        key = dict(re.findall(r'([\w.]+)="([^"]*)"', tag))
        if key.get("attr.type") in ("int", "long", "float", "double") and "id" in key:
            kept = first.setdefault((key.get("for", ""), key.get("attr.name", key["id"])), key["id"])
            merged = re.sub(r'attr.type="\w+"', 'attr.type="double"', tag) if kept == key["id"] else ""
            text = text.replace(tag, merged).replace(f'<data key="{key["id"]}"', f'<data key="{kept}"')
    return text


def edges_from_format(text: str, name: str, kind: str, columns: Sequence[str] | None) -> Edges:
    if kind == "graphml":  # the text is UTF-8 from here on, whatever it declares
        text = re.sub(r"^\s*<\?xml[^>]*>", lambda found: "\n" * found[0].count("\n"), text)
        text = _one_key_for_each_name(text)
    if kind == "pajek":
        if (size := re.search(r"\*vertices\s+(\d+)", text, re.IGNORECASE)) and int(size[1]) > MAX_NODES:
            raise InputError(f"{name}: more than the limit of {MAX_NODES:,} nodes")
        text += "\n"
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about attributes that we do not read
        path = Path(folder, "graph")
        path.write_text(text, encoding="utf-8")
        try:
            graph = igraph.Graph.Read(str(path), format=kind)
        except (igraph.InternalError, ValueError) as error:
            cause = " ".join(re.sub(r"^Error at \S+ | -- .*$", "", str(error)).split())
            raise InputError(f"{name}: not valid {kind}: {cause}") from None
    if kind == "pajek":
        labels = graph.vs["name"] if "name" in graph.vs.attributes() else [""] * graph.vcount()
        graph.vs["name"] = [label or str(i) for i, label in enumerate(labels, 1)]
        if "weight" in graph.es.attributes():  # Pajek's own rule: a line without a value has the value 1
            graph.es["weight"] = [1 if weight != weight else weight for weight in graph.es["weight"]]
    for key in {"name", "label", "id"} & set(graph.vs.attributes()):
        values = ["" if x != x else f"{x:.15g}" if isinstance(x, float) else str(x) for x in graph.vs[key]]
        if kind == "gml":  # igraph decodes the named entities only
            values = [re.sub(r"&#\w+;", lambda found: html.unescape(found[0]), x) for x in values]
        graph.vs[key] = values
        if key != "id" and len(set(values)) < len(values) and "id" in graph.vs.attributes():
            del graph.vs[key]  # labels may repeat; ids do not
    return edges_from_igraph(graph, name, columns)

"""GraphML and GML, through igraph's readers."""

import html
import re
import tempfile
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from signed_balance.files.edges import Contents, Edges, distinct, just
from signed_balance.files.formats.objects import edges_from_igraph
from signed_balance.files.options import Options
from signed_balance.files.text import File, without_declaration

# An id, or else a string or a comment, in which the same words mean nothing.
_GML_ID = re.compile(r'(?m)\b((?:id|source|target)\s+)("[^"]*"|[^\s\[\]]+)|"[^"]*"|^#.*')


def read_gml(file: File, options: Options) -> Contents:
    """Read a GML file.

    igraph takes only whole numbers for ids. Any others are numbered, and given back to the nodes afterwards.
    """
    ids = [found[2].strip('"') for found in _GML_ID.finditer(file.text) if found[1]]
    if all(re.fullmatch(r"-?\d+", text) for text in ids) and not re.search(r'\b(id|source|target)\s+"', file.text):
        return just(_read(file, file.text, "gml", options))
    number = {text: i for i, text in enumerate(dict.fromkeys(ids))}

    def numbered(found: re.Match[str]) -> str:
        return found[1] + str(number[found[2].strip('"')]) if found[1] else found[0]

    return just(_read(file, _GML_ID.sub(numbered, file.text), "gml", options, ids=list(number)))


def read_graphml(file: File, options: Options) -> Contents:
    """Read each graph of a GraphML file.

    igraph reads only a file's first graph, so each is given to it with the others blanked out.
    """
    text = _one_key_for_each_name(without_declaration(file.text))
    depth, names, starts, ends = 0, [], [], []
    for found in re.finditer(r"<!--.*?-->|(</?graph(?=[\s>/])[^<>]*>)", text, re.DOTALL):
        if tag := found[1]:
            if depth == 0:
                names.append("".join(re.findall(r'\sid="([^"]*)"', tag)))
                starts.append(found.start())
            depth += -1 if tag.startswith("</") else not tag.endswith("/>")
            ends += [found.end()] * (depth == 0)
    if len(names) < 2 or len(ends) != len(starts):
        return just(_read(file, text, "graphml", options))

    def read(i: int) -> Edges:
        lines_before = "\n" * text.count("\n", starts[0], starts[i])
        return _read(
            file, text[: starts[0]] + lines_before + text[starts[i] : ends[i]] + text[ends[-1] :], "graphml", options
        )

    return Contents({name: partial(read, i) for i, name in enumerate(distinct(names))})


def _one_key_for_each_name(text: str) -> str:
    """Merge GraphML's numeric keys that have the same name.

    networkx declares an attribute twice if it has both ints and floats, which igraph refuses.
    """
    first: dict[tuple[str, str], str] = {}
    for tag in re.findall(r"<key\b[^>]*/>", text):
        key = dict(re.findall(r'([\w.]+)="([^"]*)"', tag))
        if key.get("attr.type") in ("int", "long", "float", "double") and "id" in key:
            kept = first.setdefault((key.get("for", ""), key.get("attr.name", key["id"])), key["id"])
            merged = re.sub(r'attr.type="\w+"', 'attr.type="double"', tag) if kept == key["id"] else ""
            text = text.replace(tag, merged).replace(f'<data key="{key["id"]}"', f'<data key="{kept}"')
    return text


def _read(file: File, text: str, kind: str, options: Options, ids: Sequence[str] = ()) -> Edges:
    import igraph

    with tempfile.TemporaryDirectory() as folder, file.read_as(kind):
        path = Path(folder, "graph")
        path.write_text(text, encoding="utf-8")
        graph = igraph.Graph.Read(str(path), format=kind)
    if ids and "id" in graph.vs.attributes():
        graph.vs["id"] = [ids[int(number)] if number == number else "" for number in graph.vs["id"]]
    for key in {"name", "label", "id"} & set(graph.vs.attributes()):
        values = ["" if x != x else f"{x:.15g}" if isinstance(x, float) else str(x) for x in graph.vs[key]]
        if kind == "gml":  # igraph decodes the named entities only
            values = [re.sub(r"&#\w+;", lambda found: html.unescape(found[0]), x) for x in values]
        graph.vs[key] = values
        if key != "id" and len(set(values)) < len(values) and "id" in graph.vs.attributes():
            del graph.vs[key]  # labels may repeat; ids do not
    return edges_from_igraph(graph, file.name, options)

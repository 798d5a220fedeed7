"""Gephi's GEXF files, static or with whole numbers for times."""

import math
from collections.abc import Hashable
from typing import Any
from xml.etree import ElementTree

from signed_balance.errors import InputError
from signed_balance.files.cells import keyword, sign_of, whole
from signed_balance.files.edges import Contents, Spells, Times, just
from signed_balance.files.formats.attributes import edges_from_attributes
from signed_balance.files.options import Options
from signed_balance.files.tables.titles import weight_columns
from signed_balance.files.text import File, without_declaration

Element = ElementTree.Element


def read_gexf(file: File, options: Options) -> Contents:
    if "<!ENTITY" in file.text:
        raise InputError(f"{file.name}: not valid GEXF: it defines entities")
    with file.read_as("GEXF"):
        graph = ElementTree.fromstring(without_declaration(file.text)).find("{*}graph")
    if graph is None:
        raise InputError(f"{file.name}: not valid GEXF: it has no graph")
    nodes = {node.get("id", ""): node for node in graph.findall(".//{*}node")}
    labels = [node.get("label") or key for key, node in nodes.items()]
    name = dict(zip(nodes, labels if len(set(labels)) == len(labels) else nodes, strict=True))  # ids do not repeat
    declared = graph.findall("{*}attributes[@class='edge']/{*}attribute")
    titles = {one.get("id"): one.get("title") or one.get("id", "") for one in declared}
    defaults = {titles[one.get("id")]: value for one in declared if (value := one.findtext("{*}default"))}

    pairs: list[tuple[Hashable, Hashable]] = []
    rows, spells, mutual = [], [], []
    for edge in graph.findall(".//{*}edge"):
        if not {edge.get("source"), edge.get("target")} <= name.keys():
            raise InputError(
                f"{file.name}: the edge from {edge.get('source')!r} to {edge.get('target')!r} names no node"
            )
        for values, own in _versions(edge, titles, file.name):
            pairs.append((name[edge.attrib["source"]], name[edge.attrib["target"]]))
            rows.append(defaults | values)
            spells.append(own)
            mutual.append(edge.get("type", graph.get("defaultedgetype")) != "directed")
    attributes = {key: [row.get(key) for row in rows] for key in dict.fromkeys(key for row in rows for key in row)}
    if "weight" in attributes:  # GEXF's own rule, on which Gephi relies: an edge without a weight has the weight 1
        attributes["weight"] = ["1" if weight is None else weight for weight in attributes["weight"]]
    times = Times(spells, {name[key]: own for key, node in nodes.items() if (own := _spells(node, file.name))})
    dynamic = bool(times.nodes or any(spells))
    edges = edges_from_attributes(pairs, attributes, file.name, options, timed=not dynamic)
    edges = edges._replace(nodes=list(name.values()), mutual=mutual, directed=not all(mutual))
    return just(edges._replace(times=times) if dynamic else edges)


def _versions(edge: Element, titles: dict[Any, str], name: str) -> list[tuple[dict[str, str], Spells | None]]:
    """List the edge's attributes with their spells: once, or once for each time that gives its weight or sign."""
    lasting: dict[str, str] = {key: edge.attrib[key] for key in ("weight", "label", "kind") if key in edge.attrib}
    changing: dict[tuple[tuple[float, float], ...], dict[str, str]] = {}
    for value in edge.findall("{*}attvalues/{*}attvalue"):
        key = value.get("for", value.get("id", ""))
        title, own = titles.get(key, key), _spells(value, name)
        if own and (weight_columns([keyword(title)]) or sign_of(value.get("value")) is not None):
            changing.setdefault(tuple(own), {})[title] = value.get("value", "")
        elif not own:
            lasting[title] = value.get("value", "")
    life = _spells(edge, name)
    if not changing:
        return [(lasting, life)]
    versions: list[tuple[dict[str, str], Spells | None]] = []
    for own, values in changing.items():
        shared = [(max(a, c), min(b, d)) for a, b in own for c, d in life or [(-math.inf, math.inf)]]
        if spells := [(first, last) for first, last in shared if first <= last]:
            versions.append((lasting | values, spells))
    return versions


def _spells(element: Element, name: str) -> Spells | None:
    def time(part: Element, end: str, default: float, inward: int) -> float:
        text = part.get("timestamp") or part.get(end) or part.get(f"{end}open")
        if text is None:
            return default
        if (number := whole(text.removesuffix(".0"))) is None:
            raise InputError(
                f"{name}: the time {text[:40]!r} is not a whole number; export years, or one time, from Gephi"
            )
        return number + inward * (f"{end}open" in part.attrib)

    if {"timestamps", "intervals"} & element.attrib.keys():
        raise InputError(f"{name}: lists of times in one attribute are not read; export it as GEXF 1.2, with spells")
    parts = element.findall("{*}spells/{*}spell") or [element]
    spells = [(time(part, "start", -math.inf, 1), time(part, "end", math.inf, -1)) for part in parts]
    return None if spells == [(-math.inf, math.inf)] else spells

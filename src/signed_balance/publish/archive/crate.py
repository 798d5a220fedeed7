"""The archive's description as an RO-Crate 1.1."""

from collections.abc import Mapping
from pathlib import PurePosixPath
from typing import Any
from urllib.parse import quote

from signed_balance.publish.archive.format import CRATE
from signed_balance.study.citations import panel_files, terms
from signed_balance.study.names import INVENTED, listing

_MEDIA = {
    ".bib": "application/x-bibtex",
    ".csv": "text/csv",
    ".graphml": "application/xml",
    ".html": "text/html",
    ".json": "application/json",
    ".md": "text/markdown",
    ".pdf": "application/pdf",
    ".png": "image/png",
    ".tex": "application/x-tex",
    ".txt": "text/plain",
    ".yaml": "application/yaml",
}


def crate(files: Mapping[str, bytes], provenance: Mapping[str, Any]) -> dict[str, Any]:
    software = provenance["software"]
    built = any("edges" not in provenance["config"]["scenarios"][name] for name in provenance["config"]["run"])
    data = listing(["alliances and disputes between states"] * built + panel_files(provenance["inputs"]))
    data, allowed = ("an invented world", INVENTED) if provenance["invented"] else (data, terms(provenance["inputs"]))
    parts = [
        {
            "@id": quote(name),
            "@type": "File",
            "name": name,
            "encodingFormat": _MEDIA[PurePosixPath(name).suffix],
            "contentSize": str(len(content)),
        }
        for name, content in sorted(files.items())
    ]
    inputs = [
        {
            "@id": f"#input-{i}",
            "@type": "CreativeWork",
            "name": f"{r['title']}: {r['file']}",
            "identifier": r["fingerprint"],
        }
        for i, r in enumerate(provenance["inputs"], 1)
    ]

    def links(entities: list[dict[str, Any]]) -> list[dict[str, str]]:
        return [{"@id": entity["@id"]} for entity in entities]

    descriptor = {
        "@id": CRATE,
        "@type": "CreativeWork",
        "conformsTo": {"@id": "https://w3id.org/ro/crate/1.1"},
        "about": {"@id": "./"},
    }
    root = {
        "@id": "./",
        "@type": "Dataset",
        "name": f"Structural balance in {data}",
        "description": f"Partitions, bounds and figures that signed-balance computed from {data}.",
        "datePublished": software["date"],
        "license": {"@id": "#terms"},
        "isBasedOn": links(inputs),
        "mentions": {"@id": "#run"},
        "hasPart": links(parts),
    }
    context = [
        {"@id": "#terms", "@type": "CreativeWork", "name": "Terms of the source data", "description": allowed},
        {"@id": "#software", "@type": "SoftwareApplication", "name": "signed-balance", "version": software["version"]},
        {
            "@id": "#run",
            "@type": "CreateAction",
            "name": "Run of the workflow",
            "instrument": {"@id": "#software"},
            "object": [{"@id": "config.yaml"}, *links(inputs)],
            "result": {"@id": "./"},
        },
    ]
    return {
        "@context": "https://w3id.org/ro/crate/1.1/context",
        "@graph": [descriptor, root, *parts, *inputs, *context],
    }

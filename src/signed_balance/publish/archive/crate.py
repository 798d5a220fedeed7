"""The archive's description as an RO-Crate 1.1."""

from collections.abc import Mapping
from pathlib import PurePosixPath
from typing import Any
from urllib.parse import quote

from signed_balance.publish.archive.format import CODE, CRATE, EXTRA, INPUTS
from signed_balance.study.citations import subject, terms
from signed_balance.study.formatting import INVENTED

_MEDIA = {
    ".bib": "application/x-bibtex",
    ".csv": "text/csv",
    ".eps": "application/postscript",
    ".gz": "application/gzip",
    ".graphml": "application/xml",
    ".html": "text/html",
    ".json": "application/json",
    ".md": "text/markdown",
    ".pdf": "application/pdf",
    ".png": "image/png",
    ".py": "text/x-python",
    ".svg": "image/svg+xml",
    ".tiff": "image/tiff",
    ".tex": "application/x-tex",
    ".txt": "text/plain",
    ".yaml": "application/yaml",
}


def crate(files: Mapping[str, bytes], provenance: Mapping[str, Any]) -> dict[str, Any]:
    """Build the content of ro-crate-metadata.json."""
    software = provenance["software"]
    data, allowed = subject(provenance), INVENTED if provenance["invented"] else terms(provenance["inputs"])
    parts = [
        {
            "@id": quote(name),
            "@type": "File",
            "name": name,
            "encodingFormat": _MEDIA.get(
                PurePosixPath(name).suffix,
                "application/octet-stream" if name.startswith((INPUTS, EXTRA)) else "text/plain",
            ),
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
        {
            "@id": "#software",
            "@type": "SoftwareApplication",
            "name": "signed-balance",
            "version": software["version"],
            "url": f"{CODE}/",
        },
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

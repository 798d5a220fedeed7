"""Writing the archive. Nothing in it depends on the clock, the machine's folders or the number of cores."""

import csv
import gzip
import io
import json
import zipfile
from collections.abc import Mapping
from pathlib import Path

import yaml

from signed_balance.errors import InputError
from signed_balance.files.write import json_text, write_file
from signed_balance.publish.archive import guide, own_files
from signed_balance.publish.archive.crate import crate
from signed_balance.publish.archive.format import (
    CHECKSUMS,
    CODE,
    CRATE,
    FORMAT_VERSION,
    INPUTS,
    LATEST,
    MANIFEST,
    content_id,
    sha256,
)
from signed_balance.publish.archive.software import requirements, source_files
from signed_balance.publish.codebook import codebook, data_package
from signed_balance.study.citations import entries

_SOFTWARE = "@misc{signed-balance,\n  title = {signed-balance %s},\n  year = {%s},\n}"


def archive(
    made: list[str],
    provenance: str,
    places: Mapping[str, str],
    panels: list[str],
    extra: Mapping[str, str],
    edge_level: list[str],
    data_dir: str,
    workflow_folder: str,
) -> None:
    """Write the replication package of the results that were `made`.

    `panels` are the user's own tables, and `places` gives their paths in the package. `extra` does the same for the
    entries of `archive.extra`. No copy of a source in `data_dir` goes in. The `edge_level` files stay out unremarked.
    """
    folder, facts = Path(provenance).parent, json.loads(Path(provenance).read_bytes())
    software, options = facts["software"], facts["config"]["archive"]
    files = {Path(path).relative_to(folder).as_posix(): Path(path).read_bytes() for path in made}
    names, headers = sorted(files), _headers(files)

    sources = [path for path in Path(data_dir).rglob("*") if path.is_file() and own_files.has_a_sources_name(path.name)]
    tables = {f"{INPUTS}/{places[path]}": Path(path) for path in panels}
    if options["include_inputs"]:
        files |= own_files.contents(tables, sources)
    extras = own_files.extra_files(extra, folder)
    files |= own_files.contents(extras, sources if options["include_edges"] else sources + own_files.edge_lists(folder))
    own_files.warn_of_omitted_files(folder, [*map(Path, [*made, *edge_level]), *extras.values()])
    config = yaml.safe_dump(facts["config"], sort_keys=False, default_flow_style=None, allow_unicode=True)
    # The config.yaml of a checkout is the user's, and may name folders or a mirror's password. Ours takes its place.
    code = source_files(Path(workflow_folder), software) | {"config.yaml": config.encode()}
    files |= {f"{CODE}/{name}": content for name, content in code.items()} | {"LICENSE": code["LICENSE"]}

    citation = _SOFTWARE % (software["version"], software["date"][:4])
    checksums = {name: sha256(path.read_bytes()) for name, path in tables.items()}
    texts = {
        MANIFEST: json_text(
            {"format_version": FORMAT_VERSION, "edge_level": options["include_edges"], "results": names}
        ),
        "README.md": guide.readme(facts, files, results=names, folder=folder, tables=checksums),
        "Makefile": guide.makefile(facts),
        "CODEBOOK.md": guide.codebook_text(codebook(headers)),
        "datapackage.json": json_text(data_package(headers)),
        "config.yaml": config,
        "requirements.txt": requirements(software["packages"]),
        "citations.bib": "\n\n".join([*entries(facts["inputs"]), citation]) + "\n",
    }
    files |= {name: text.encode() for name, text in texts.items()}
    files[CRATE] = json_text(crate(files, facts)).encode()
    files[CHECKSUMS] = "".join(f"{sha256(files[name])}  {name}\n" for name in sorted(files)).encode()

    kinds = [kind for kind, holds in (("demo", facts["invented"]), ("private", options["include_edges"])) if holds]
    name = "-".join(["archive/signed-balance", *kinds, f"{content_id(files[CHECKSUMS])}.zip"])
    _write_once(folder / name, _zipped(files))
    write_file(folder / LATEST, name)


def _headers(files: Mapping[str, bytes]) -> dict[str, list[str]]:
    headers = {}
    for name in sorted(files):
        if name.endswith((".csv", ".csv.gz")):
            content = io.BytesIO(files[name])
            line = gzip.GzipFile(fileobj=content).readline() if name.endswith(".gz") else content.readline()
            headers[name] = next(csv.reader([line.decode()]))
    return headers


def _zipped(files: Mapping[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as bundle:
        for name in sorted(files):
            member = zipfile.ZipInfo(name)  # dated 1980
            member.create_system, member.external_attr = 3, 0o100644 << 16  # a plain file of Unix, which all may read
            bundle.writestr(member, files[name], zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def _write_once(path: Path, content: bytes) -> None:
    if not path.exists():
        write_file(path, content)
    elif path.read_bytes() != content:
        raise InputError(f"{path} exists with other content, and was left alone. Move it away and run again.")

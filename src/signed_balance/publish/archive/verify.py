"""Checking an archive, and comparing it with a folder of results."""

import json
import re
import zipfile
import zlib
from itertools import zip_longest
from pathlib import Path

from signed_balance.errors import InputError
from signed_balance.publish.archive.format import CHECKSUMS, FORMAT_VERSION, MANIFEST, content_id, sha256

_MAX_BYTES = 2**31


def verify(path: Path, results: Path | None) -> tuple[int, list[str]]:
    """The number of files in the archive, and each fault or difference."""
    files = _unzip(path)
    try:
        manifest = json.loads(files[MANIFEST])
        version = int(manifest["format_version"])
        if version > FORMAT_VERSION:
            raise InputError(f"{path}: it has format {version}, and this version reads up to {FORMAT_VERSION}; upgrade")
        sums = {name: digest for digest, name in (x.split("  ", 1) for x in files[CHECKSUMS].decode().splitlines())}
        compared = [name for name in manifest["results"] if name in files]
    except InputError:
        raise
    except (KeyError, ValueError, TypeError):
        raise InputError(f"{path}: not an archive of signed-balance: no usable {MANIFEST} and {CHECKSUMS}") from None
    faults = [f"{name}: missing from the archive" for name in sums if name not in files]
    faults += [f"{name}: not among the checksums" for name in files if name not in (*sums, CHECKSUMS)]
    faults += [
        f"{name}: does not match its checksum" for name in sums if name in files and sha256(files[name]) != sums[name]
    ]
    named = re.fullmatch(r"signed-balance-.*?([0-9a-f]{16})\.zip", path.name)
    if named and named[1] != content_id(files[CHECKSUMS]):
        faults.append(f"{CHECKSUMS}: does not match the archive's name")
    if results is not None:
        if not results.is_dir():
            raise InputError(f"{results}: no such folder")
        faults += filter(None, (_difference(name, files[name], results) for name in compared))
    return len(files), faults


def _unzip(path: Path) -> dict[str, bytes]:
    try:
        with zipfile.ZipFile(path) as bundle:
            members = [member for member in bundle.infolist() if not member.is_dir()]
            if sum(member.file_size for member in members) > _MAX_BYTES:
                raise InputError(f"{path}: it unpacks to more than the limit of 2 GB")
            files = {member.filename: bundle.read(member) for member in members}
    except (OSError, EOFError, zipfile.BadZipFile, zlib.error, NotImplementedError, RuntimeError) as error:
        raise InputError(f"{path}: cannot read it: {getattr(error, 'strerror', None) or error}") from None
    if len(files) < len(members) or any(name.startswith("/") or ".." in name.split("/") for name in files):
        raise InputError(f"{path}: a name in it is repeated, or leads out of the archive")
    return files


def _difference(name: str, archived: bytes, results: Path) -> str | None:
    if not (results / name).is_file():
        return f"{name}: missing from {results}"
    current = (results / name).read_bytes()
    if current == archived:
        return None
    if not name.endswith((".csv", ".json", ".md", ".tex")):
        return f"{name}: differs in {results}"
    lines = [i for i, (a, b) in enumerate(zip_longest(archived.split(b"\n"), current.split(b"\n")), 1) if a != b]
    return f"{name}: differs in {results}, first at line {lines[0]} ({len(lines)} in all)"

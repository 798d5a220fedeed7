"""Opening an archive of any format, however it was packed, and checking that it is whole."""

import io
import json
import re
import zipfile
import zlib
from collections.abc import Collection
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from signed_balance.errors import InputError
from signed_balance.publish.archive.format import CHECKSUMS, CODE, FORMAT_VERSION, MANIFEST, content_id, sha256

_MAX_BYTES = 2**31
_OURS = "signed-balance"  # how the name of a package begins
_MAX_ZIPS = 3  # within each other: ours, the author's around it, and the repository's download around that
# What macOS, Windows and Dataverse add when they pack a folder.
_ADDED = re.compile(r"(.*/)?(__MACOSX/.*|\._[^/]*|\.DS_Store|Thumbs\.db|desktop\.ini)|MANIFEST\.TXT")

# An author's ticked copy of the README. Dataverse calls whichever of the two came second README-1.md.
_README, _README_COPY = "README.md", re.compile(r"README[-_ ][^/]*\.md")


class Archive(NamedTuple):
    """An opened archive.

    `results` names those of its `files` that a run writes. `faults` lists how it differs from its checksums.
    """

    files: dict[str, bytes]
    results: list[str]
    faults: list[str]


def open_archive(path: Path) -> Archive:
    """Read an archive from a zip or a folder, and check it against its checksums."""
    try:
        title, files = _read_folder(path) if path.is_dir() else _read_zip(path)
        manifest = json.loads(files[MANIFEST])
        version = int(manifest["format_version"])
        if version > FORMAT_VERSION:
            raise InputError(f"{path}: it has format {version}, and this version reads up to {FORMAT_VERSION}; upgrade")
        sums = _checksums(files[CHECKSUMS])
        results = [name for name in manifest["results"] if name in files]
    except InputError:
        raise
    except (KeyError, ValueError, TypeError, FileNotFoundError):
        raise InputError(f"{path}: not an archive of signed-balance: no usable {MANIFEST} and {CHECKSUMS}") from None
    except OSError as error:
        raise InputError(f"{error.filename}: cannot read it: {error.strerror}") from None
    for name in [name for name in files if _README_COPY.fullmatch(name) and name not in sums]:
        if sha256(copy := files.pop(name)) == sums.get(_README):
            files[_README] = copy
    if converted := [name for name in sums if name not in files and _as_tab(name) in files]:
        raise InputError(
            f"{path}: {len(converted)} of its tables are .tab files, as {_as_tab(converted[0])} is. Dataverse converts "
            "CSV files so, and they then match no checksum. Download the package again in its original format"
        )
    faults = [f"{name}: missing from the archive" for name in sums if name not in files]
    faults += [f"{name}: not among the checksums" for name in files if name not in sums and name != CHECKSUMS]
    faults += [
        f"{name}: does not match its checksum" for name in sums if name in files and sha256(files[name]) != sums[name]
    ]
    named = re.fullmatch(rf"{_OURS}-.*?([0-9a-f]{{16}})(\.zip)?", title)
    if named and named[1] != content_id(files[CHECKSUMS]):
        faults.append(f"{CHECKSUMS}: does not match the archive's name")
    return Archive(files, results, faults)


def _checksums(content: bytes) -> dict[str, str]:
    return {name: digest for digest, name in (line.split("  ", 1) for line in content.decode().splitlines())}


def _as_tab(name: str) -> str:
    """Return the name under which Dataverse serves a table."""
    return re.sub(r"\.(csv|tsv|dta|xlsx)$", ".tab", name)


def _read_folder(folder: Path) -> tuple[str, dict[str, bytes]]:
    """Read an unzipped package's name and files.

    Files that a replicator has added are ignored, but for copies of the README and modules among the code.
    """
    if not (folder / CHECKSUMS).exists() and len(inner := list(folder.glob(f"*/{CHECKSUMS}"))) == 1:
        folder = inner[0].parent
    if not (folder / CHECKSUMS).exists() and (zips := sorted(path.name for path in folder.glob(f"{_OURS}*.zip"))):
        return _read_zip(folder / _the_only(zips, folder))  # a browser may unpack the outer zip of a download
    names = [CHECKSUMS, *_checksums((folder / CHECKSUMS).read_bytes())]
    _refuse_stray_names(folder, names)
    names += [_as_tab(name) for name in names if not (folder / name).exists()]
    names += sorted(filter(_README_COPY.fullmatch, (path.name for path in folder.iterdir())))
    names += [path.relative_to(folder).as_posix() for path in sorted(folder.glob(f"{CODE}/src/**/*.py"))]
    present = [name for name in names if (folder / name).is_file() and not _ADDED.fullmatch(name)]
    return folder.resolve().name, {name: (folder / name).read_bytes() for name in present}


def _read_zip(path: Path) -> tuple[str, dict[str, bytes]]:
    """Read the package's name and files.

    It may lie under a folder, or in a zip within this one.
    """
    title, files = path.resolve().name, _unzip(path, path)
    for _ in range(_MAX_ZIPS - 1):
        if _tops(files) or not (zips := [name for name in files if name.lower().endswith(".zip")]):
            break
        ours = [name for name in zips if PurePosixPath(name).name.startswith(_OURS)]
        inner = _the_only(ours or zips, path)
        title, files = PurePosixPath(inner).name, _unzip(io.BytesIO(files[inner]), path)
    top = _the_only(_tops(files) or [""], path)
    return title, {name.removeprefix(top): content for name, content in files.items() if name.startswith(top)}


def _tops(names: Collection[str]) -> list[str]:
    """List the highest folders that have a file of checksums."""
    folders = [name.removesuffix(CHECKSUMS) for name in names if PurePosixPath(name).name == CHECKSUMS]
    highest = min((folder.count("/") for folder in folders), default=0)
    return [folder for folder in folders if folder.count("/") == highest]


def _the_only(names: list[str], path: Path) -> str:
    if len(names) > 1:
        raise InputError(f"{path}: it holds both {names[0]} and {names[1]}; give the one that you mean, by itself")
    return names[0]


def _unzip(content: Path | io.BytesIO, path: Path) -> dict[str, bytes]:
    try:
        with zipfile.ZipFile(content) as bundle:
            members = bundle.infolist()
            if sum(member.file_size for member in members) > _MAX_BYTES:
                raise InputError(f"{path}: it unpacks to more than the limit of 2 GB")
            names = [member.filename.replace("\\", "/") for member in members]  # as some of Windows' tools write them
            _refuse_stray_names(path, names)
            return {
                name: bundle.read(member)
                for name, member in zip(names, members, strict=True)
                if not name.endswith("/") and not _ADDED.fullmatch(name)
            }
    except (OSError, EOFError, zipfile.BadZipFile, zlib.error, NotImplementedError, RuntimeError) as error:
        raise InputError(f"{path}: cannot read it: {getattr(error, 'strerror', None) or error}") from None


def _refuse_stray_names(path: Path, names: list[str]) -> None:
    if len(set(names)) < len(names) or any(name.startswith("/") or ".." in name.split("/") for name in names):
        raise InputError(f"{path}: a name in it is repeated, or leads out of the archive")

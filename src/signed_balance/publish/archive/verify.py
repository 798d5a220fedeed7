"""Opening an archive of any format, zipped or unzipped, and checking that it is whole."""

import json
import re
import zipfile
import zlib
from pathlib import Path
from typing import NamedTuple

from signed_balance.errors import InputError
from signed_balance.publish.archive.format import CHECKSUMS, CODE, FORMAT_VERSION, MANIFEST, content_id, sha256

_MAX_BYTES = 2**31


class Archive(NamedTuple):
    """`results` names those of its `files` that a run writes. `faults` says how it is not as it was made."""

    files: dict[str, bytes]
    results: list[str]
    faults: list[str]


def open_archive(path: Path) -> Archive:
    try:
        files = _read_folder(path) if path.is_dir() else _unzip(path)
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
    faults = [f"{name}: missing from the archive" for name in sums if name not in files]
    faults += [f"{name}: not among the checksums" for name in files if name not in sums and name != CHECKSUMS]
    faults += [
        f"{name}: does not match its checksum" for name in sums if name in files and sha256(files[name]) != sums[name]
    ]
    named = re.fullmatch(r"signed-balance-.*?([0-9a-f]{16})(\.zip)?", path.resolve().name)
    if named and named[1] != content_id(files[CHECKSUMS]):
        faults.append(f"{CHECKSUMS}: does not match the archive's name")
    return Archive(files, results, faults)


def _checksums(content: bytes) -> dict[str, str]:
    return {name: digest for digest, name in (line.split("  ", 1) for line in content.decode().splitlines())}


def _read_folder(folder: Path) -> dict[str, bytes]:
    """A replicator adds files of their own, which are no fault. Only more modules among the code would be."""
    names = [CHECKSUMS, *_checksums((folder / CHECKSUMS).read_bytes())]
    _refuse_stray_names(folder, names)
    names += [path.relative_to(folder).as_posix() for path in sorted(folder.glob(f"{CODE}/src/**/*.py"))]
    return {name: (folder / name).read_bytes() for name in names if (folder / name).is_file()}


def _unzip(path: Path) -> dict[str, bytes]:
    try:
        with zipfile.ZipFile(path) as bundle:
            members = [member for member in bundle.infolist() if not member.is_dir()]
            if sum(member.file_size for member in members) > _MAX_BYTES:
                raise InputError(f"{path}: it unpacks to more than the limit of 2 GB")
            _refuse_stray_names(path, [member.filename for member in members])
            return {member.filename: bundle.read(member) for member in members}
    except (OSError, EOFError, zipfile.BadZipFile, zlib.error, NotImplementedError, RuntimeError) as error:
        raise InputError(f"{path}: cannot read it: {getattr(error, 'strerror', None) or error}") from None


def _refuse_stray_names(path: Path, names: list[str]) -> None:
    if len(set(names)) < len(names) or any(name.startswith("/") or ".." in name.split("/") for name in names):
        raise InputError(f"{path}: a name in it is repeated, or leads out of the archive")

"""The author's own files in an archive: which may go in, and which files among the results stay out."""

import bz2
import gzip
import io
import logging
import lzma
import os
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import suppress
from pathlib import Path, PurePosixPath
from typing import IO, cast

from signed_balance.cow.sources import SOURCES
from signed_balance.errors import InputError
from signed_balance.publish.archive.format import EXTRA, sha256
from signed_balance.study.config.scenarios import DEMO
from signed_balance.study.formatting import listing
from signed_balance.study.outdated import OUTDATED
from signed_balance.study.records import makers

log = logging.getLogger(__name__)

_WORKING = {"work", "logs", "archive"}  # folders among the results that hold no result
_FOLDER_GUIDES = {"README.md", "INDEX.md", OUTDATED}  # they describe the folder, and the archive has its own README
_COMPRESSIONS: dict[bytes, Callable[[bytes], bytes]] = {  # by the bytes with which they begin
    b"\x1f\x8b": gzip.decompress,
    b"BZh": bz2.decompress,
    b"\xfd7zXZ": lzma.decompress,
}
_UNPACKING_ERRORS = (zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError)
_NAMED = 5  # files in a note; the log has them all


def has_a_sources_name(name: str) -> bool:
    """Say whether a file is named as one of the study's sources, whatever its suffixes, as in MIDB_4.01.csv.gz."""
    stems = (PurePosixPath(known).stem.casefold() for source in SOURCES.values() for known in source.names)
    return f"{PurePosixPath(name).name.casefold()}.".startswith(tuple(f"{stem}." for stem in stems))


def contents(files: Mapping[str, Path], restricted: Collection[Path]) -> dict[str, bytes]:
    """Read the files that may be passed on, and warn of the others.

    One may not if it is, or has packed within it, a file with a source's name or a copy of a `restricted` file.
    """
    forbidden = {sha256(data) for path in restricted if files for _, data in _unpacked(path.name, path.read_bytes())}
    allowed = {}
    for name, path in files.items():
        try:
            content = path.read_bytes()
        except OSError as error:
            raise InputError(f"{path}: cannot read it: {error.strerror}") from None
        within = list(_unpacked(path.name, content))
        if any(data and sha256(data) in forbidden for _, data in within):
            log.warning("Note: %s is left out of the archive, as the terms of its data forbid passing it on", path)
        elif named := next((own for own, _ in within if has_a_sources_name(own)), None):
            why = f"{named} is named as a source, which may not be passed on; rename it if it has none of those data"
            log.warning("Note: %s is left out of the archive, as %s", path, why)
        else:
            allowed[name] = content
    return allowed


def _unpacked(name: str, content: bytes) -> Iterator[tuple[str, bytes]]:
    """Yield a file, and all that is packed in it, at any depth. A damaged one is taken as it is."""
    yield name, content
    decompress = next((function for start, function in _COMPRESSIONS.items() if content.startswith(start)), None)
    with suppress(OSError, EOFError, ValueError, RuntimeError, *_UNPACKING_ERRORS):
        if decompress:
            yield from _unpacked(name, decompress(content))
        elif content.startswith(b"PK"):
            with zipfile.ZipFile(io.BytesIO(content)) as bundle:
                for member in bundle.namelist():
                    yield from _unpacked(member, bundle.read(member))
        else:
            with tarfile.open(fileobj=io.BytesIO(content), mode="r:") as tape:
                for entry in filter(tarfile.TarInfo.isfile, tape):
                    yield from _unpacked(entry.name, cast(IO[bytes], tape.extractfile(entry)).read())


def edge_lists(results: Path) -> list[Path]:
    """List the edge-level files among the results, of this run and of any earlier one."""
    patterns = ("*/edges.csv", "*/ties.csv", "*/frustrated.csv", "*/networks/*.graphml")
    return [path for pattern in patterns for path in results.glob(pattern)]


def check_extra(entries: Collection[str]) -> None:
    """Refuse an entry of `archive.extra` that is not there."""
    for entry in entries:
        if not Path(entry).exists():
            raise InputError(f"archive.extra names {entry}, but there is no such file or folder")


def extra_files(places: Mapping[str, str], results: Path) -> dict[str, Path]:
    """List the files that `archive.extra` names, by their names in the archive. `places` has each entry's own."""
    check_extra(places)
    found: dict[str, Path] = {}
    for entry, place in places.items():
        top = Path(entry)
        files = [top] if top.is_file() else list(_visible_files(top, results))
        if not files:
            log.warning("Note: archive.extra names %s, which holds no file to add", entry)
        for file in files:
            name = PurePosixPath(EXTRA, place, file.relative_to(top)).as_posix()
            if not found.setdefault(name, file).samefile(file):
                raise InputError(f"archive.extra has both {found[name]} and {file}, which would both be {name}")
    return found


def warn_of_omitted_files(results: Path, accounted_for: Collection[Path]) -> None:
    """Warn of the other files among the results: the author's own, and those of earlier runs."""
    known, made = {path.resolve() for path in accounted_for}, {Path(path).resolve() for path in makers(results)}
    others = [
        path
        for path in _visible_files(results, results)
        if path.resolve() not in known and path.relative_to(results).parts[0] not in (DEMO, *_FOLDER_GUIDES)
    ]
    for by_a_job, why in (
        (True, "they are results of an earlier run that this config does not ask for"),
        (False, "no job wrote them; archive.extra in config.yaml takes files of your own"),
    ):
        if names := [str(path) for path in others if (path.resolve() in made) == by_a_job]:
            shown = [*names[:_NAMED], f"{len(names) - _NAMED} more"] if len(names) > _NAMED else names
            log.warning("Note: the archive leaves out these files, as %s: %s", why, listing(shown))
            log.info("All of them:\n%s", "\n".join(names))


def _visible_files(folder: Path, results: Path) -> list[Path]:
    """List the files under a folder, but for hidden ones and the workflow's working files among the `results`."""
    # The results, a scenario, the grid and the demo's grid each have their working folders.
    homes = {results, *(made.parents[1] for made in results.glob("**/work/made"))}
    working = {(home / name).resolve() for home in homes for name in _WORKING}
    found: list[Path] = []
    for parent, folders, files in os.walk(folder, followlinks=True):
        here = Path(parent).resolve()
        # A link to a folder above it would never end.
        places = {name: (here / name).resolve() for name in folders if not name.startswith(".")}
        folders[:] = [name for name, place in places.items() if place not in working and not here.is_relative_to(place)]
        found += [Path(parent, name) for name in files if not name.startswith(".") and Path(parent, name).is_file()]
    return sorted(found)

"""The author's own files in an archive: which may go in, and which files among the results stay out."""

import filecmp
import logging
import zipfile
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path, PurePosixPath

from signed_balance.cow.sources import SOURCES
from signed_balance.errors import InputError
from signed_balance.files.text import read_bytes
from signed_balance.publish.archive.format import EXTRA
from signed_balance.study.config.scenarios import DEMO
from signed_balance.study.formatting import listing
from signed_balance.study.outdated import OUTDATED
from signed_balance.study.records import makers

log = logging.getLogger(__name__)

_WORKING = {"work", "logs", "archive"}  # folders among the results that hold no result
_FOLDER_GUIDES = {"README.md", "INDEX.md", OUTDATED}  # they describe the folder, and the archive has its own README
_NAMED = 5  # files in a note; the log has them all


def has_a_sources_name(name: str) -> bool:
    """Say whether a file is named as one of the study's sources, whatever its suffixes, as in MIDB_4.01.csv.gz."""
    stems = (PurePosixPath(known).stem.casefold() for source in SOURCES.values() for known in source.names)
    return f"{PurePosixPath(name).name.casefold()}.".startswith(tuple(f"{stem}." for stem in stems))


def may_be_passed_on(path: Path, restricted: Collection[Path]) -> bool:
    """Say whether a file may go in, and warn if it is a source, a zip with one, or a copy of a `restricted` file."""
    names = [path.name]
    if zipfile.is_zipfile(path):
        with zipfile.ZipFile(path) as bundle:
            names += bundle.namelist()
    if any(map(has_a_sources_name, names)) or any(filecmp.cmp(path, other, shallow=False) for other in restricted):
        log.warning("Note: %s is left out of the archive, as the terms of its data forbid passing it on", path)
        return False
    return True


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


def contents(files: Mapping[str, Path], restricted: Collection[Path]) -> dict[str, bytes]:
    """Read those of the files that may be passed on."""
    return {name: read_bytes(path) for name, path in files.items() if may_be_passed_on(path, restricted)}


def name_what_is_left_out(results: Path, accounted_for: Collection[Path]) -> None:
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


def _visible_files(folder: Path, results: Path) -> Iterator[Path]:
    """Yield the files under a folder, but for hidden ones and the workflow's working files among the `results`."""
    for path in sorted(folder.rglob("*")):
        hidden = any(part.startswith(".") for part in path.relative_to(folder).parts)
        within = path.resolve().parent
        working = within.is_relative_to(results.resolve()) and _WORKING & {*within.relative_to(results.resolve()).parts}
        if path.is_file() and not hidden and not working:
            yield path

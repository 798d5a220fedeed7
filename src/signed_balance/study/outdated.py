"""OUTDATED.txt, which lists the results that no longer go with the rest of their folder."""

from collections.abc import Iterable
from pathlib import Path

from signed_balance.errors import InputError

OUTDATED = "OUTDATED.txt"
_WHY = """\
The results below are from an earlier run. A later one has changed what they were made from, and did not ask for them.
Do not use them with the others. A run that asks for them makes them again; or you may delete them.

"""


def outdated_text(names: Iterable[Path]) -> str:
    return _WHY + "".join(f"{name}\n" for name in names)


def listed_as_outdated(folder: Path) -> dict[Path, Path]:
    """Map each outdated file's full path to the OUTDATED.txt that lists it.

    A scenario's list is in the folder above it.
    """
    found: dict[Path, Path] = {}
    for home in (folder.resolve().parent, folder.resolve()):
        if (home / OUTDATED).is_file():
            try:
                lines = (home / OUTDATED).read_text(encoding="utf-8", errors="replace").splitlines()
            except OSError as error:
                raise InputError(f"{home / OUTDATED}: cannot read it: {error.strerror}") from None
            found |= {home / line: home / OUTDATED for line in lines if line}
    return found

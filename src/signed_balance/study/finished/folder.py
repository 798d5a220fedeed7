"""The files of one study, by their names within its folder."""

from collections.abc import Sequence
from functools import cached_property
from pathlib import Path

from signed_balance.errors import InputError
from signed_balance.files.text import read_bytes
from signed_balance.study.formatting import listing
from signed_balance.study.outdated import listed_as_outdated
from signed_balance.study.records import outdated


class Folder:
    """A folder of results, or an unzipped archive. It reads nothing until it is asked."""

    def __init__(self, root: Path) -> None:
        self.title, self.root = str(root), root.resolve()
        self._written: dict[str, int] = {}  # when each file that was checked had last been written

    def names(self, pattern: str) -> list[str]:
        return sorted(path.relative_to(self.root).as_posix() for path in self.root.glob(pattern))

    def exists(self, name: str) -> bool:
        return (self.root / name).is_file()

    def is_current(self, name: str) -> bool:
        return self.exists(name) and self.root / name not in self._listed and name not in self._unlisted

    def read(self, name: str) -> bytes:
        self.check([name])
        return read_bytes(self.root / name)

    def check(self, names: Sequence[str]) -> None:
        """Refuse files that are outdated, and all files once one that was checked before has been written again."""
        for name in filter(self.exists, names):
            self._written.setdefault(name, (self.root / name).stat().st_mtime_ns)
        for name, then in self._written.items():
            if not self.exists(name) or (self.root / name).stat().st_mtime_ns != then:
                raise InputError(f"{self.title}: {name} has changed since these results were opened; open them again")
        if stale := [name for name in names if self.root / name in self._listed]:
            raise InputError(
                f"{self._listed[self.root / stale[0]]} lists {listing(stale)} as outdated, since a later run changed "
                "what they were made from. Run the study again, and then ask"
            )
        if stale := [name for name in names if name in self._unlisted]:
            raise InputError(
                f"{self.title}: a later run has outdated {listing(stale)}, and has not made them again. "
                "Run the study to its end, and then ask"
            )

    @cached_property
    def _listed(self) -> dict[Path, Path]:
        return listed_as_outdated(self.root)

    @cached_property
    def _unlisted(self) -> set[str]:
        """The files that the jobs' records show to be outdated.

        A run that was killed, or is still going, has not yet listed them in OUTDATED.txt.
        """
        return {name.as_posix() for name in outdated(self.root, surely=True)}

"""Opening a folder of results, or an archive."""

import gzip
import os
from collections.abc import Iterator, Sequence
from functools import cached_property
from pathlib import Path, PurePosixPath

from signed_balance.errors import InputError
from signed_balance.explore.scenario import Scenario
from signed_balance.publish.archive.verify import Archive, open_archive
from signed_balance.result import Summarised
from signed_balance.study.config.scenarios import DEMO
from signed_balance.study.finished.folder import Folder
from signed_balance.study.finished.scenario import open_scenario
from signed_balance.study.formatting import listing

_MARK = "partitions.csv"  # a folder that has it is a scenario's
_WHOLE_RUN = f"give one that a whole run has written. Targets such as `maps` stop short of {_MARK}"


def open_study(path: str | os.PathLike[str] = "results") -> "Study":
    """Open the results of a run of the study.

    Nothing is read until it is needed, and outdated results are refused then. An archive has no ties, so its scenarios
    give only their tables, the reported blocs, and `why` without a year.

    Parameters
    ----------
    path : str or path, default "results"
        A results folder, the demo's, one scenario's, or an archive of any release, zipped or not.

    Returns
    -------
    Study
        The run's scenarios. `study.scenarios` lists their names, and `study[name]` gives one.

    Raises
    ------
    InputError
        If there is nothing at the path.

    Examples
    --------
    After `snakemake demo`:

    >>> world = open_study("results/demo")["demo"]
    >>> world.blocs(1962).proved
    True
    >>> world.what_if(drop=[{"layer": "dispute"}]).blocs(1962).imbalance
    0.0
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"open_study takes the path of a results folder or of an archive, not {path!r}")
    if not (path := Path(path).expanduser()).exists():
        raise InputError(
            f"{path}: there is no such folder or archive; give one that a run has written, such as results"
        )
    return Study(path)


class Study(Summarised):
    """The scenarios of one run, as `open_study` returns them.

    `study[name]` gives a `Scenario`, and iterating gives the names.

    Attributes
    ----------
    scenarios : list of str
        The names of the scenarios.

    Examples
    --------
    After `snakemake demo`:

    >>> import signed_balance as sb
    >>> sb.open_study("results/demo").scenarios
    ['demo']
    """

    def __init__(self, path: Path) -> None:
        self._path, self._opened = path, dict[str, Scenario]()
        # A scenario's folder takes its provenance and its grid from the folder above it. The demo's has its own.
        self._alone = (
            (path / _MARK).is_file() and not (path / "provenance.json").exists() and path.resolve().name != DEMO
        )
        self._folder = _Zip(path) if path.is_file() else Folder(path.resolve().parent if self._alone else path)

    @property
    def scenarios(self) -> list[str]:
        """The names of its scenarios."""
        return list(self._prefixes)

    def __iter__(self) -> Iterator[str]:
        return iter(self.scenarios)

    def __getitem__(self, name: str) -> Scenario:
        if name not in self._prefixes:
            raise InputError(f"{self._path} has no scenario {name!r}, but only {listing(self.scenarios)}")
        prefix = self._prefixes[name]
        title = str(self._path if self._alone else self._path / prefix)
        return self._opened.setdefault(name, Scenario(lambda: open_scenario(self._folder, prefix, title)))

    @cached_property
    def _prefixes(self) -> dict[str, str]:
        """Map each scenario's name to the prefix of its files' paths."""
        if self._alone:
            return {self._path.resolve().name: f"{self._path.resolve().name}/"}
        if self._folder.exists(_MARK):
            return {DEMO: ""}
        folders = [PurePosixPath(file).parent.name for file in self._folder.names(f"*/{_MARK}")]
        studies = [name for name in folders if name == DEMO or self._folder.exists(f"{name}/provenance.json")]
        if len(studies) == len(folders):
            others = [*studies, *self._folder.names("*.zip")]
            advice = f"give {self._path / others[0]}" if others else _WHOLE_RUN
            raise InputError(f"{self._path}: this is not the folder of a scenario's results, or of a study's; {advice}")
        return {name: f"{name}/" for name in folders if name not in studies}

    def _facts(self) -> list[tuple[str, str]]:
        return [("study", str(self._path)), ("scenarios", ", ".join(self.scenarios))]


class _Zip(Folder):
    """A zipped archive, whose files are never outdated, but may be damaged."""

    @cached_property
    def _archive(self) -> Archive:
        return open_archive(self.root)

    def names(self, pattern: str) -> list[str]:
        depth = pattern.count("/")
        return sorted(name for name in self._archive.files if name.count("/") == depth and Path(name).match(pattern))

    def exists(self, name: str) -> bool:
        return name in self._archive.files

    is_current = exists

    def read(self, name: str) -> bytes:
        self.check([name])
        content = self._archive.files[name]
        return gzip.decompress(content) if name.endswith(".gz") else content

    def check(self, names: Sequence[str]) -> None:
        for fault in self._archive.faults:
            if fault.partition(": ")[0] in names:
                raise InputError(f"{self.title}: {fault}; get the archive again")

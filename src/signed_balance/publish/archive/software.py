"""The software in an archive: our own source, and the exact version of every package under it."""

import json
from collections.abc import Iterator, Mapping
from importlib import metadata
from pathlib import Path
from typing import Any

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from signed_balance.publish.archive.format import sha256

PACKAGE = Path(__file__).parents[2]
RELEASE_FILE = "release.json"  # in the package of an archive's code, which has no git to tell its commit
_LOGGER = "snakemake_logger_plugin_signed_balance"
# What lies beside `src` in a checkout. pyproject.toml puts the same into a wheel.
_BESIDE = [
    "Snakefile",
    "workflow",
    "profiles",
    "docs",
    "README.md",
    "LICENSE",
    "CITATION.cff",
    "pyproject.toml",
    "environment.yml",
]


def source_files(workflow_folder: Path, release: Mapping[str, Any]) -> dict[str, bytes]:
    """Collect the source code, laid out as in a checkout so that pip can install it.

    The files are read from where they run, so edits are included.
    """
    package = package_files()
    facts = {name: release[name] for name in ("git_commit", "git_dirty", "date")} | {"code": hash_of(package)}
    files = {f"src/{name}": content for name, content in package.items()}
    files[f"src/{PACKAGE.name}/{RELEASE_FILE}"] = json.dumps(facts).encode()
    for name in _BESIDE:
        files |= dict(_files_under(workflow_folder, name))
    return files


def package_files() -> dict[str, bytes]:
    files = dict([*_files_under(PACKAGE.parent, PACKAGE.name), *_files_under(PACKAGE.parent, _LOGGER)])
    left_out = (f"{PACKAGE.name}/_workflow/", f"{PACKAGE.name}/{RELEASE_FILE}")
    return {name: content for name, content in files.items() if not name.startswith(left_out)}


def hash_of(files: Mapping[str, bytes]) -> str:
    return sha256(b"".join(name.encode() + files[name] for name in sorted(files)))[:16]


def _files_under(folder: Path, name: str) -> Iterator[tuple[str, bytes]]:
    """Yield a file, or all the files in a folder but caches, hidden files and editors' copies."""
    for path in [folder / name, *sorted((folder / name).rglob("*"))]:
        inner = path.relative_to(folder)
        passing = any(part.startswith(".") or part.endswith("~") or part == "__pycache__" for part in inner.parts)
        if path.is_file() and not passing:
            yield inner.as_posix(), path.read_bytes()


def requirements(used: Mapping[str, str]) -> str:
    """Write the text of requirements.txt, which pins every installed package that ours needs, at any depth.

    `used` has the versions that the jobs ran with.
    """
    versions: dict[str, str] = {}
    waiting = [Requirement("signed-balance")]
    for wanted in waiting:
        name = canonicalize_name(wanted.name)
        found = next(iter(metadata.distributions(name=name)), None)
        if found is None or (name in versions and not wanted.extras):
            continue
        versions[name] = used.get(name, found.version)
        for needed in map(Requirement, found.requires or []):
            extras = ["", *wanted.extras]
            if needed not in waiting and (
                not needed.marker or any(needed.marker.evaluate({"extra": e}) for e in extras)
            ):
                waiting.append(needed)
    del versions["signed-balance"]
    return "".join(f"{name}=={versions[name]}\n" for name in sorted(versions))

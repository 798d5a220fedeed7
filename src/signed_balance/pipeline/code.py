"""Which source code a step runs. Snakemake watches params and inputs, but not imported modules."""

import hashlib
import re
from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).parents[1]
_IMPORT = re.compile(r"^\s*from signed_balance\.([\w.]+) import", re.MULTILINE)
_ASSETS = {"publish.page.build": "publish/page/report.*", "study.citations": "study/citations.bib"}


def workflow_folder() -> Path:
    """Where the Snakefile is: inside an installed package, or at the top of a checkout."""
    packaged = PACKAGE / "_workflow"
    return packaged if (packaged / "Snakefile").is_file() else PACKAGE.parents[1]


@cache
def _source(module: str) -> str:
    files = [PACKAGE / f"{module.replace('.', '/')}.py"]
    if module in _ASSETS:
        files += sorted(PACKAGE.glob(_ASSETS[module]))
    return "".join(file.read_text(encoding="utf-8") for file in files)


@cache
def _imported_by(module: str) -> frozenset[str]:
    return frozenset(_IMPORT.findall(_source(module)))


def modules_behind(module: str) -> list[str]:
    """The module and all that it imports, at any depth, by `from signed_balance.x import y`."""
    found = [module]
    for name in found:
        found += _imported_by(name).difference(found)
    return sorted(found)


@cache
def step(name: str) -> str:
    """A rule's `step` param: the function `name` in this package, with a hash of the code behind it."""
    code = "".join(map(_source, modules_behind(name.rpartition(".")[0])))
    return f"{name}@{hashlib.sha256(code.encode()).hexdigest()[:16]}"

"""Hashes of the source code that each step runs. Snakemake watches params and inputs, but not imported modules."""

import ast
import hashlib
from functools import cache
from importlib.util import resolve_name
from pathlib import Path

PACKAGE = Path(__file__).parents[1]
CONFIG_VARIABLE = "SIGNED_BALANCE_CONFIG_FILE"  # `signed-balance study` sets it if that file lies in another folder
# The files other than code that a module reads.
_ASSETS = {
    "signed_balance.publish.page.build": "publish/page/report.*",
    "signed_balance.publish.page.script": "publish/page/script/*.js",
    "signed_balance.publish.codebook": "publish/codebook.yaml",
    "signed_balance.study.citations": "study/citations.bib",
}


def workflow_folder() -> Path:
    """Return the Snakefile's folder: inside an installed package, or at the top of a checkout."""
    packaged = PACKAGE / "_workflow"
    return packaged if (packaged / "Snakefile").is_file() else PACKAGE.parents[1]


@cache
def step(name: str) -> str:
    """Make a rule's `step` param: the function `name` in this package, with a hash of the code behind it."""
    code = hashlib.sha256()
    for module in modules_behind(f"signed_balance.{name.rpartition('.')[0]}"):
        code.update(_source(module))
    return f"{name}@{code.hexdigest()[:16]}"


def modules_behind(module: str) -> list[str]:
    """List the module and all of ours that it imports, at any depth and in any form of the import statement."""
    found = [module]
    for name in found:
        found += _imported_by(name).difference(found)
    return sorted(found)


@cache
def _file_of(module: str) -> Path | None:
    """Find the file of one of our modules, or return None for any other name."""
    top, *parts = module.split(".")
    if top != "signed_balance":
        return None
    place = PACKAGE.joinpath(*parts)
    return next((file for file in (place / "__init__.py", place.with_suffix(".py")) if file.is_file()), None)


@cache
def _source(module: str) -> bytes:
    file = _file_of(module)
    if file is None:
        raise ModuleNotFoundError(f"a rule names a step in {module}, and there is no such module")
    assets = sorted(PACKAGE.glob(_ASSETS[module])) if module in _ASSETS else []
    return b"".join(path.read_bytes() for path in [file, *assets])


@cache
def _imported_by(module: str) -> frozenset[str]:
    file = _file_of(module)
    if file is None:
        return frozenset()
    package = module if file.name == "__init__.py" else module.rpartition(".")[0]
    if (stub := file.with_suffix(".pyi")).is_file():  # it lists the names that lazy_loader imports
        file = stub
    names = set()
    for node in ast.walk(ast.parse(file.read_bytes(), file)):
        if isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            origin = resolve_name("." * node.level + (node.module or ""), package)
            # In `from a import b`, b may be a module itself.
            names |= {origin, *(f"{origin}.{alias.name}" for alias in node.names)}
    return frozenset(name for name in names if _file_of(name))

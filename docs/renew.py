"""Writes the manual's two generated pages, codebook.md and reference.md. `make docs` calls it."""

import inspect
import re
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from textwrap import dedent
from typing import Any

import signed_balance as sb
from signed_balance.explore.networks import ArchivedPartition, Blocs, YearNetwork
from signed_balance.explore.scenario import Answer, Scenario
from signed_balance.explore.study import Study
from signed_balance.measures.balance import BalanceTest
from signed_balance.measures.comparison import Comparison
from signed_balance.measures.cycles import CycleCensus
from signed_balance.measures.triads import TriadCensus
from signed_balance.measures.walks import WalkBalance
from signed_balance.partition.all_optima import Optima
from signed_balance.partition.null import NullModel
from signed_balance.publish.codebook import manual

PUBLIC = [getattr(sb, name) for name in sorted(sb.__all__, key=str.lower) if name != "__version__"]
OF_A_STUDY = [Study, Scenario, Answer, YearNetwork, Blocs, ArchivedPartition]
RETURNED = [*OF_A_STUDY, Optima, Comparison, NullModel, BalanceTest, TriadCensus, CycleCensus, WalkBalance]
LISTS = ("Parameters", "Attributes", "Returns", "Raises")  # the sections whose entries have a name and a description

CODEBOOK_HEAD = """\
# Codebook

<!-- `make docs` writes this page from src/signed_balance/publish/codebook.yaml. -->

In a column's name, BALANCE stands for `strong` or `weak`. KIND stands for either of those, or for CPM at one γ, as
`gamma0_1` does for γ = 0.1. COUPLING is written in the same way, so `bloc_weak_c0_5` is the weak temporal partition at
coupling 0.5. LIST is the name of a list in `robustness.vary`.

"""
REFERENCE_HEAD = """\
# Reference

<!-- `make docs` writes this page from the docstrings. -->

These are the names in `signed_balance`, beside `__version__`, and then the classes that its functions return.
"""


def members(owner: Any) -> Iterator[tuple[str, Any]]:
    """Yield a class's own public methods and properties that have a docstring."""
    for name, member in vars(owner).items() if inspect.isclass(owner) else ():
        shown = inspect.isfunction(member) or isinstance(member, property | cached_property)
        if shown and member.__doc__ and not name.startswith("_"):
            yield name, member


def call(name: str, function: Any) -> str:
    """Give a function's signature without its types, which its parameters have in words."""
    bare = [
        parameter.replace(annotation=parameter.empty)
        for parameter in inspect.signature(function).parameters.values()
        if parameter.name != "self"
    ]
    return f"`{name}{inspect.Signature(bare)}`"


def as_markdown(docstring: str) -> str:
    """Turn a docstring in numpydoc's form into Markdown."""
    summary, *parts = re.split(r"\n(\w+)\n-{3,}\n", docstring)
    blocks = [summary.strip()]
    for title, text in zip(parts[::2], parts[1::2], strict=True):
        if title in LISTS:
            entries = re.findall(r"(?m)^(\S.*)\n?((?: +.*\n?)*)", text)
            text = "\n".join(list_item(head, " ".join(words.split())) for head, words in entries)
        elif title == "References":
            works = re.split(r"\n(?=[^\n]*\(\d{4}\))", text.strip())
            text = "\n".join(f"- {' '.join(work.split())}" for work in works)
        blocks.append(f"**{title}**\n\n{dedent(text).strip()}")
    return re.sub(r"(?m)^>>>.*(\n.+)*", r"```python\n\g<0>\n```", "\n\n".join(blocks))


def list_item(head: str, words: str) -> str:
    name, _, kind = head.partition(" : ")
    return f"- `{name}`{f' ({kind})' if kind else ''}: {words}"


def entry(name: str, thing: Any, level: str) -> Iterator[str]:
    yield f"{level} {name}"
    if inspect.isfunction(thing):
        yield call(name, thing)
    yield as_markdown(inspect.getdoc(thing) or "")
    for own, member in members(thing):
        yield from entry(f"{name}.{own}", member, f"{level}#")


def pages() -> dict[str, str]:
    things = [*PUBLIC, *RETURNED]
    contents = ", ".join(f"[`{thing.__name__}`](#{thing.__name__.lower()})" for thing in PUBLIC)
    entries = [part for thing in things for part in entry(thing.__name__, thing, "##")]
    return {
        "codebook.md": CODEBOOK_HEAD + manual(),
        "reference.md": "\n\n".join([REFERENCE_HEAD + "\n" + contents, *entries]) + "\n",
    }


if __name__ == "__main__":
    for name, text in pages().items():
        Path(__file__).with_name(name).write_text(text, encoding="utf-8")

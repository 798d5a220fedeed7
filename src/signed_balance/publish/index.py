"""INDEX.md, which tells a reader what a run has made, and which of it to look at first."""

import logging
from collections.abc import Iterator, Sequence
from pathlib import Path
from urllib.parse import quote

import pandas as pd

from signed_balance.files.write import write_file
from signed_balance.publish.codebook import table_of
from signed_balance.publish.purposes import first_choice, purpose
from signed_balance.study.formatting import as_markdown, label
from signed_balance.study.settings import About, data_credit

log = logging.getLogger(__name__)

# The results that the codebook does not describe, by their suffixes or names.
_OTHERS = {
    "claims.md": "Each claim of the chapter beside our result.",
    "macros.tex": "The headline numbers, as macros for LaTeX.",
    "scenarios.tex": "A table of the scenarios, for LaTeX.",
    ".graphml": "That year's network with its clusters, for Gephi or igraph.",
}


def write(
    captions: list[str], tables: list[str], file: str, abouts: list[About], shipped: list[str], formats: list[str]
) -> None:
    """Write INDEX.md.

    `shipped` names the scenarios that have their shipped settings, and `formats` are those of the figures.
    """
    root, best = Path(file).parent, first_choice(abouts)
    files = [Path(path).relative_to(root) for path in (*captions, *tables)]

    def entries(paths: Sequence[Path]) -> Iterator[str]:
        for path in paths:
            shown = [path.with_suffix(f".{suffix}") for suffix in formats] if path.suffix == ".txt" else [path]
            links = [_link(one, one.suffix[1:] if i else one.name) for i, one in enumerate(shown)]
            yield f"- {', '.join(links)}: {_meaning(root, path)}"

    # The demo's one scenario lies at the top of its results.
    folders = {about.name: Path() if about.invented else Path(about.name) for about in abouts}
    parts = {folder: [path for path in files if _folder_of(path) == folder] for folder in map(_folder_of, files)}
    leading = [path for path in parts[folders[best.name]] if _shows_first_partition(path, best)]
    lines = [
        "# Results",
        "",
        f"{_link(Path('report.html'), 'report.html')} shows these results in a browser, and "
        f"{_link(Path('provenance.json'), 'provenance.json')} says what they were made from. The folders `work` and "
        f"`logs` are only for the workflow. {as_markdown(data_credit(abouts))}",
        "",
        f"## Start here: {as_markdown(best.name)}, under {best.first.in_words}",
        "",
        as_markdown(purpose(best, best.name in shipped)),
        "",
        *entries(leading),
    ]
    for about in sorted(abouts, key=lambda about: about != best):
        said = as_markdown(purpose(about, about.name in shipped))
        lines += ["", f"## Scenario {as_markdown(about.name)}", "", said, "", *entries(parts.pop(folders[about.name]))]
    for folder, paths in parts.items():
        lines += ["", "## The grid of variants" if folder.parts else "## All scenarios", "", *entries(paths)]
    write_file(file, "\n".join(lines) + "\n")


def announce_chapter(captions: list[str], done: str) -> None:
    """Say where the chapter's figures are, while the rest of the run goes on."""
    log.warning("The chapter's five figures are ready, in %s/", Path(captions[0]).parent)
    write_file(done, "")


def _folder_of(path: Path) -> Path:
    """Return the folder of the scenario or the grid that a result belongs to."""
    return path.parent.parent if path.parent.name in ("figures", "gamma", "networks") else path.parent


def _shows_first_partition(path: Path, about: About) -> bool:
    gamma = f"_gamma{label(about.first.gamma)}"
    return path.name == "state_years.csv" or (path.name.startswith(("map", "partitions")) and path.stem.endswith(gamma))


def _meaning(root: Path, path: Path) -> str:
    """Return a figure's caption, or what a table's row stands for."""
    if path.suffix == ".txt":
        return as_markdown((root / path).read_text(encoding="utf-8").strip())
    if ".csv" not in path.suffixes:
        return _OTHERS.get(path.name) or _OTHERS[path.suffix]
    table = table_of(path.as_posix(), list(pd.read_csv(root / path, nrows=0)))
    return f"Each row is {table.row}." if table else "A table."


def _link(path: Path, text: str) -> str:
    return f"[{as_markdown(text)}]({quote(path.as_posix())})"

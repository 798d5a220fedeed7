"""`signed-balance verify`: checking an archive, and comparing it with a folder of results."""

from argparse import Namespace
from collections.abc import Mapping
from pathlib import Path

from signed_balance.publish.archive.verify import open_archive
from signed_balance.result import printable

_LISTED = 3  # files that differ in the same way; more are counted


def run(args: Namespace) -> int:
    archive = open_archive(Path(args.archive))
    _print_lines(archive.faults)
    whole = f"The archive's {len(archive.files)} files match their checksums"
    if not args.results:
        _print_lines([] if archive.faults else [f"{whole}."])
        return 1 if archive.faults else 0

    from signed_balance.publish.comparison.results import compare

    settings, files = compare(archive, Path(args.results))
    real = {name: own.real + own.harmless for name, own in files.items() if own.real}
    harmless = {name: own.harmless for name, own in files.items() if not own.real}
    _section("How the two runs were set up differently:", settings)
    _section("Differences that change no finding:", _by_file(harmless))
    _section("Real differences:", _by_file(real))
    count = len(archive.results)
    if real:
        verdict = (
            f"The results in {args.results} do NOT agree with the archive: "
            f"{len(real)} of its {count} files really differ."
        )
    elif archive.faults:
        verdict = "The archive is NOT as it was made, as the first lines say."
    elif harmless:
        verdict = f"The results in {args.results} agree with the archive: none of its {count} files really differs."
    else:
        verdict = f"{whole}, and its results equal those in {args.results}. They agree byte for byte."
    _print_lines([verdict])
    return 1 if archive.faults or real or (harmless and not args.tolerant) else 0


def _by_file(findings: Mapping[str, list[str]]) -> list[str]:
    """Format the findings as lines.

    A file with several findings gets a line for each. Many files with the same one share a line.
    """
    names: dict[tuple[str, ...], list[str]] = {}
    for name, phrases in findings.items():
        names.setdefault(tuple(phrases), []).append(name)
    lines = []
    for shared, own in names.items():
        if len(own) > _LISTED:
            own = [f"{', '.join(own[:_LISTED])} and {len(own) - _LISTED} more"]
        for name in own:
            lines += [f"{name}: {shared[0]}"] if len(shared) == 1 else [f"{name}:", *(f"  {one}" for one in shared)]
    return lines


def _section(heading: str, lines: list[str]) -> None:
    if lines:
        _print_lines([heading, *(f"  {line}" for line in lines), ""])


def _print_lines(lines: list[str]) -> None:
    for line in lines:
        print(printable(line))

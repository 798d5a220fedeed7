"""Finding an input file and checking what is in it.

Files directly in the data folder are the user's, and are only ever read. Ours go in `downloads/` below it.
"""

import io
import json
import logging
import re
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path, PurePosixPath
from typing import Any
from urllib.parse import quote, unquote, urlsplit

from signed_balance.cow.sources import Source
from signed_balance.cow.tables import fingerprint, parse
from signed_balance.errors import InputError, RateLimited
from signed_balance.files.text import MAX_BYTES, read_bytes
from signed_balance.files.write import json_text, write_file

log = logging.getLogger(__name__)

_WAIT = (
    "A host has had too many requests from your address, and would refuse a browser too. Wait as long as it asks, or "
    "else up to an hour, and run again. The files that have been downloaded are kept."
)


def obtain(source: Source, data_dir: Path, mirror: str | None, official_only: bool, own: bool) -> dict[str, Any]:
    """Find or download a source, and return its parsed `rows` and its `record`: file, fingerprint and origin.

    A file that the user placed decides the matter, right or wrong. Then come an earlier download, and the
    mirror or else the public addresses.
    """
    if placed := source.placed_in(data_dir):
        try:
            return _parse_and_verify(source, read_bytes(placed), str(placed), own, "placed")
        except _FingerprintMismatch as error:
            advice = f"Replace it, or list {source.file!r} under own_tables in config.yaml to use it as it is."
            raise InputError(f"{error}. {advice}") from None
    if own:
        raise InputError(f"own_tables lists {source.file!r}, but it is not in {data_dir}")
    downloads = data_dir / "downloads"
    for name in source.names:
        with suppress(InputError, ValueError, TypeError, KeyError):  # a damaged download is fetched again
            origin = json.loads(read_bytes(downloads / f"{name}.origin.json"))
            if not (official_only and origin["origin"] == "pinned copy"):
                return _parse_and_verify(source, read_bytes(downloads / name), name, False, **origin)
    failures: list[InputError] = []
    for kind, address in _addresses(source, mirror, official_only):
        name = _without_password(address)
        try:
            data = _read(address, name)
            origin = {"origin": kind, "address": None if kind == "mirror" else address}
            result = _parse_and_verify(source, data, name, False, **origin)
        except InputError as error:
            failures.append(error)
            continue
        for failure in failures:
            log.info("Passed over: %s", failure)
        kept = source.names[-1] if data.startswith(b"PK") else source.file
        write_file(downloads / kept, data)
        write_file(downloads / f"{kept}.origin.json", json_text(origin))
        return result
    raise SourceUnavailable(
        source, failures or [InputError("It has no official address, and official_only is set.")], data_dir
    )


class SourceUnavailable(InputError):
    """The error for a file that none of its addresses supplied."""

    def __init__(self, source: Source, failures: list[InputError], data_dir: Path) -> None:
        self.source, self.failures = source, failures
        self.rate_limited = any(isinstance(failure, RateLimited) for failure in failures)
        super().__init__(manual_download_message([self], data_dir))


def manual_download_message(missing: Sequence[SourceUnavailable], data_dir: Path) -> str:
    """Return a message that says why each file is missing, and what to download by hand or how long to wait.

    One zip may hold several files.
    """
    lines, faults = [], {fault.source.file: fault for fault in missing}.values()  # two sources may read one file
    for fault in faults:
        lines += [f"Could not get {fault.source.file} ({fault.source.title}).", *(f"  {why}" for why in fault.failures)]
    if any(fault.rate_limited for fault in faults):
        lines += ["", _WAIT]
    files: dict[str, list[str]] = {}
    for fault in faults:
        address = fault.source.official or fault.source.copies[0]
        if not any(isinstance(why, RateLimited) and str(why).startswith(address) for why in fault.failures):
            files.setdefault(address, []).append(fault.source.file)
    if not files:
        return "\n".join(lines)
    lines += [
        "",
        f"Download {'this' if len(files) == 1 else 'these'} with a browser, into {data_dir.resolve()}, and run again:",
    ]
    lines += [f"  {' and '.join(names)}: {address}" for address, names in files.items()]
    return "\n".join([*lines, "To try the pipeline with no data, run `make demo` or `signed-balance study demo`."])


class _FingerprintMismatch(InputError):
    pass


def _parse_and_verify(
    source: Source, data: bytes, name: str, own: bool, origin: str, address: str | None = None
) -> dict[str, Any]:
    data = _unpacked(source, data, name)
    if source.columns is None:
        from signed_balance.cow.borders import parse_borders

        rows, mark = parse_borders(data, name)
    else:
        rows = parse(data, name, source.columns)
        checked = [key for key, column in source.columns.items() if column.checked]
        mark = fingerprint([{key: row[key] for key in checked} for row in rows])
    if mark != source.fingerprint and not own:
        raise _FingerprintMismatch(f"{name}: its {len(rows):,} rows are not those of {source.title}")
    record = {
        "file": source.file,
        "title": source.title,
        "citation": source.citation,
        "fingerprint": mark,
        "own_table": mark != source.fingerprint,
        "origin": origin,
        "address": address,
    }
    return {"record": record, "rows": rows}


def _addresses(source: Source, mirror: str | None, official_only: bool) -> Iterator[tuple[str, str]]:
    if mirror:
        for name in source.names:
            yield "mirror", f"{mirror.rstrip('/')}/{quote(name) if _is_web(mirror) else name}"
        return
    if source.official:
        yield "official", source.official
    if not official_only:
        yield from (("pinned copy", address) for address in source.copies)


def _is_web(address: str) -> bool:
    return address.lower().startswith(("http://", "https://"))


def _without_password(address: str) -> str:
    return re.sub(r"(?i)^(https?://)[^/]*@", r"\1", address)


def _read(address: str, name: str) -> bytes:
    if not _is_web(address):
        return read_bytes(Path(unquote(urlsplit(address).path) if address.startswith("file://") else address))
    from signed_balance.cow.download import download

    return download(address, name)


def _unpacked(source: Source, data: bytes, name: str) -> bytes:
    if not data.startswith(b"PK"):
        return data
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            for member in archive.infolist():
                if PurePosixPath(member.filename).name == source.file and member.file_size <= MAX_BYTES:
                    return archive.read(member)
    except (zipfile.BadZipFile, zlib.error, NotImplementedError, RuntimeError):
        raise InputError(f"{name}: the zip is damaged") from None
    raise InputError(f"{name}: the zip does not hold {source.file}")

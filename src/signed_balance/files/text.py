"""From a user's file to text, whatever saved it."""

import codecs
import gzip
import hashlib
import io
import re
import unicodedata
import warnings
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from signed_balance.errors import InputError

MAX_BYTES = 256 * 2**20  # about fifteen million edges

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)


@dataclass
class File:
    """A file's content, which is decoded only if it is asked for as text."""

    name: str
    data: bytes
    encoding: str | None

    @cached_property
    def _decoded(self) -> tuple[str, list[str]]:
        return decode(self.data, self.name, self.encoding)

    @property
    def text(self) -> str:
        return self._decoded[0]

    @property
    def notes(self) -> list[str]:
        return self._decoded[1]

    def members(self) -> list[str]:
        """The names in it if it is a zip file. The limit on size holds for what they unpack to."""
        if not self.data.startswith(b"PK\x03\x04"):
            return []
        try:
            with zipfile.ZipFile(io.BytesIO(self.data)) as archive:
                members = archive.infolist()
        except (zipfile.BadZipFile, NotImplementedError, ValueError):
            raise InputError(f"{self.name}: this is a damaged workbook or zip file") from None
        if sum(member.file_size for member in members) > MAX_BYTES:
            raise InputError(f"{self.name}: it unpacks to more than the limit of {MAX_BYTES // 2**20} MB")
        return [member.filename for member in members]

    @contextmanager
    def read_as(self, kind: str) -> Iterator[None]:
        """Around another library's reader, which may fail in any way on a damaged file, or warn of what we skip."""
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                yield
        except InputError:
            raise
        except Exception as error:
            cause = " ".join(re.sub(r"^Error at \S+ | -- .*$", "", str(error)).split())[:200]
            raise InputError(f"{self.name}: not valid {kind}: {cause or type(error).__name__}") from None


def content_hash(file: str) -> str:
    return hashlib.sha256(read_bytes(Path(file))).hexdigest()


def read_bytes(path: Path) -> bytes:
    """The file's content, unpacked if its name ends in .gz."""
    try:
        too_large = path.stat().st_size > MAX_BYTES
        with gzip.open(path) if path.suffix.lower() == ".gz" else path.open("rb") as file:
            data = b"" if too_large else file.read(MAX_BYTES + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"{path}: cannot read it: {getattr(error, 'strerror', None) or error}") from None
    if too_large or len(data) > MAX_BYTES:
        raise InputError(f"{path}: larger than the limit of {MAX_BYTES // 2**20} MB")
    return data


def without_declaration(xml: str) -> str:
    """Text is decoded already, whatever encoding it declares. Its lines keep their numbers."""
    return re.sub(r"^\s*<\?xml[^>]*>", lambda found: "\n" * found[0].count("\n"), xml)


def decode(data: bytes, name: str, encoding: str | None = None) -> tuple[str, list[str]]:
    """Text with \\n line ends and no invisible marks, and a note if its encoding was a guess."""
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError(f"{name}: this is a workbook or a zip file; save the table as CSV")
    encoding = next((marked for mark, marked in _MARKS if data.startswith(mark)), encoding)
    head = data[:400]
    if encoding is None and head.count(0) > len(head) // 4:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    notes = []
    try:
        try:
            text = data.decode(encoding or "utf-8")
        except UnicodeDecodeError:
            if encoding or not data.decode("utf-8", "ignore").isascii():  # then it is UTF-8 with a fault
                raise
            text = data.decode("cp1252")
            notes.append("not UTF-8, so read as Windows-1252; give the `encoding` if names look wrong")
    except LookupError:
        raise InputError(f"{name}: there is no encoding called {encoding!r}") from None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        if not encoding and b"\0" in data[:10_000]:
            raise InputError(f"{name}: not a text file, nor in any format that is read") from None
        raise InputError(
            f"{name}, line {line}: not {encoding or 'UTF-8'} text; save it as UTF-8, or give its `encoding`"
        ) from None
    text = text.rstrip("\x1a\0")
    if "\0" in text:
        raise InputError(f"{name}: not a text file")
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.replace("\ufeff", "").replace("\u200b", ""))
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n"), notes

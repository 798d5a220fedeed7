"""Reading a user's file, and decoding it to text."""

import gzip
import hashlib
import io
import math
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

from charset_normalizer import CharsetMatch, from_bytes

from signed_balance.errors import InputError, advice

MAX_BYTES = 256 * 2**20  # about fifteen million edges

# Among all the encodings that it knows, charset-normalizer would misread short tables.
_NARROW, _WIDE = ["utf_8", "cp1252"], ["utf_16", "utf_16_le", "utf_16_be", "utf_32"]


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
        """List the names in a zip file, or none for another file. Refuse one that unpacks to over the limit."""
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
        """Turn any failure of another library's reader into an InputError, and silence its warnings.

        Such a reader may fail in any way on a damaged file, or warn of what we skip.
        """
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
    """Read the file's content, unpacked if its name ends in .gz."""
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
    """Remove the XML declaration, and keep the line numbers. The text is decoded already, whatever it declares."""
    return re.sub(r"^\s*<\?xml[^>]*>", lambda found: "\n" * found[0].count("\n"), xml)


def _unlikeliness(match: CharsetMatch) -> tuple[bool, ...]:
    """Rank the encodings that fit. The library ranks them as prose, and would take UTF-8's − for Windows-1252's âˆ’."""
    return "\0" in str(match).rstrip("\0"), match.encoding != "utf_8", match.encoding != "cp1252"


def decode(data: bytes, name: str, encoding: str | None = None) -> tuple[str, list[str]]:
    """Decode bytes to text with \\n line ends and no invisible marks, with a note if the encoding was a guess."""
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError(f"{name}: this is a workbook or a zip file; save the table as CSV")
    allowed = _NARROW + _WIDE if b"\0" in data else _NARROW  # nearly any bytes would pass for UTF-16
    found = min(from_bytes(data, cp_isolation=allowed, threshold=math.inf), key=_unlikeliness, default=None)
    if not found and not encoding:
        raise InputError(
            f"{name}: " + advice("not a text file in UTF-8, UTF-16 or Windows-1252; if it is text, give its {encoding}")
        )
    notes: list[str] = []
    try:
        text = data.decode(encoding) if encoding and not (found and found.bom) else str(found)
    except LookupError:
        raise InputError(f"{name}: there is no encoding called {encoding!r}") from None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"{name}, line {line}: not {encoding} text") from None
    if found and found.encoding == "cp1252" and not encoding:
        notes.append(advice("not UTF-8, so read as Windows-1252; give the {encoding} if names look wrong"))
    text = text.rstrip("\x1a\0")
    if "\0" in text:
        raise InputError(
            f"{name}: not a text file, nor in any format that is read; " + advice("if it is text, give its {encoding}")
        )
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.replace("\ufeff", "").replace("\u200b", ""))
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n"), notes

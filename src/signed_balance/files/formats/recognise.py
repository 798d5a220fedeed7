"""The one table of file formats. A file is known by its content first, and only then by its suffix."""

import bz2
import json
import lzma
import re
import zlib
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from signed_balance.errors import InputError, advice
from signed_balance.files.edges import Contents, Edges, just
from signed_balance.files.formats.excel import is_excel, read_excel
from signed_balance.files.formats.gexf import read_gexf
from signed_balance.files.formats.igraph_files import read_gml, read_graphml
from signed_balance.files.formats.matrix_market import read_matrix_market
from signed_balance.files.formats.numpy_files import is_numpy, read_numpy
from signed_balance.files.formats.pajek import read_pajek
from signed_balance.files.formats.sif import is_sif, read_sif
from signed_balance.files.formats.stata import is_stata, read_stata
from signed_balance.files.formats.ucinet import is_ucinet, read_ucinet
from signed_balance.files.options import Options
from signed_balance.files.reading import Reading
from signed_balance.files.tables.apply import read_table
from signed_balance.files.tables.splitting import parse_table
from signed_balance.files.text import File, read_bytes

_HEAD = 20_000  # characters at the start of a file from which its format is detected


class Format(NamedTuple):
    """A file format: its reader, a test of whether a file's content `shows` it, and its suffixes."""

    read: Callable[[File, Options], Contents]
    shows: Callable[[File], bool] = lambda _: False
    suffixes: tuple[str, ...] = ()


def _starts(pattern: str, after_comments: str = "") -> Callable[[File], bool]:
    def shows(file: File) -> bool:
        lines = (line for line in file.text[:_HEAD].split("\n") if line.strip()[:1] not in after_comments)
        return bool(re.match(pattern, "\n".join(lines).lstrip(), re.IGNORECASE | re.DOTALL))

    return shows


def _read_text_table(file: File, options: Options) -> Contents:
    return just(read_table(parse_table(file.text, file.name, options.titles_given, options.split), options))


# In the order in which they are tried: those that are not text come first.
BINARY = {
    "excel": Format(read_excel, is_excel),
    "numpy": Format(read_numpy, is_numpy),
    "stata": Format(read_stata, is_stata),
}
TEXT = {
    "mtx": Format(read_matrix_market, _starts("%+MatrixMarket")),
    "pajek": Format(read_pajek, _starts(r"\*((network|description)\b.*\n\s*\*)?vertices\s", "%#"), (".net", ".paj")),
    "dl": Format(read_ucinet, is_ucinet),
    "gexf": Format(read_gexf, _starts(r"(?=<).*<gexf\b"), (".gexf",)),
    "graphml": Format(read_graphml, _starts(r"(?=<).*<graphml\b"), (".graphml", ".xml")),
    "gml": Format(read_gml, _starts(r"((creator|version)\b[^\n]*\n\s*){0,3}graph\s*\[", "#"), (".gml",)),
    "sif": Format(read_sif, is_sif, (".sif",)),
    # The three layouts of a table. Whatever is nothing else is one of them, or is refused there.
    "edges": Format(_read_text_table),
    "sized": Format(_read_text_table),
    "matrix": Format(_read_text_table),
}

_PACKERS: dict[bytes, Callable[[], Any]] = {
    b"\x1f\x8b": partial(zlib.decompressobj, wbits=31),
    b"BZh": bz2.BZ2Decompressor,
    b"\xfd7zXZ": lzma.LZMADecompressor,
}
_AS_CSV = "a CSV file with a row of source, target and weight for each edge"
_REFUSED = [
    (rb"MATLAB \d", "a MATLAB file", "save the matrix with writematrix(A, 'ties.csv')"),
    (rb"\xd0\xcf\x11\xe0", "a workbook in Excel's old format", "save it as .xlsx or CSV"),
    (rb"PK\x03\x04", "a zip file, or a workbook that is not Excel's", "unpack it, or save the table as .xlsx or CSV"),
    (rb"\x80[\x02-\x05]", "a pickle, which could run any code", f"save {_AS_CSV}"),
    (rb"\$FL[23]@|PAR1.*PAR1$|\x89HDF", "an SPSS, Parquet or HDF5 file", f"save {_AS_CSV}"),
    (rb"\x1f\x8b", "packed with gzip", "unpack it, or end its name in .gz"),
    (
        rb'(\xef\xbb\xbf)?\s*(\[\s*)?(\{\s*"[^"]*"\s*:|\[\s*\[)',
        "JSON",
        f"load it in Python, as with networkx's node_link_graph, and pass the graph; or save {_AS_CSV}",
    ),
]


def _refuse_files_of_r(file: File) -> None:
    """Refuse R's .rds and .rda files, and give the line of R that saves the table as CSV.

    R packs them with gzip, bzip2 or xz, or not at all. One object starts with its encoding, and several with RD.
    """
    head = file.data[:_HEAD]
    for magic, unpacker in _PACKERS.items():
        if head.startswith(magic):
            with suppress(OSError, EOFError, zlib.error, lzma.LZMAError):
                head = unpacker().decompress(file.data, _HEAD)
    several = re.match(rb"RD[AXB][23]\n", head)
    if several or re.match(rb"X\n\0\0\0[\x02\x03]|A\n[23]\n\d{6}\n", head):
        path = Path(file.name)
        given, saved = (json.dumps(name, ensure_ascii=False) for name in (file.name, str(path.with_suffix(".csv"))))
        table = f"get(load({given}))" if several else f"readRDS({given})"
        raise InputError(
            f"{file.name}: this is a file of R's, and is not read; this line of R saves it as CSV: "
            f"write.csv({table}, {saved}, row.names = FALSE)"
        )


def read_file(path: Path, options: Options) -> Contents:
    """Detect a file's format, unless the options give it, and read its networks.

    A workbook or a Stata file holds a table, and so takes the formats that name a table's layout too.
    """
    file = File(str(path), read_bytes(path), options.encoding)
    binary = [options.format] if options.format in BINARY else (key for key in BINARY if BINARY[key].shows(file))
    if found := next(iter(binary), None):
        return _described(BINARY[found].read(file, options), found, [])
    _refuse_files_of_r(file)
    for pattern, what, way_out in _REFUSED:
        if re.match(pattern, file.data, re.DOTALL):
            raise InputError(f"{file.name}: this is {what}, and is not read; {way_out}")
    suffix = Path(file.name.lower().removesuffix(".gz")).suffix
    likely = [options.format] if options.format else [key for key, kind in TEXT.items() if kind.shows(file)]
    if not options.format and (options.titles_given or options.year_column):  # SIF has no columns, so this is a table
        likely = [key for key in likely if key != "sif"]
    by_suffix = [] if likely else [key for key, kind in TEXT.items() if suffix in kind.suffixes]
    kind = [*likely, *by_suffix, "edges"][0]
    try:
        return _described(TEXT[kind].read(file, options), kind, file.notes)
    except InputError as error:
        if by_suffix:
            error.add(f". Only its name says {kind}; " + advice("if it is a table, give {format}", format="edges"))
        raise


def _described(contents: Contents, kind: str, notes: list[str]) -> Contents:
    """Give each network the file's notes, and its format unless it has a table's reading."""

    def described(read: Callable[[], Edges]) -> Edges:
        edges = read().noted(*notes)
        return edges if edges.reading.format else edges._replace(reading=Reading(kind))

    return Contents(*({key: partial(described, read) for key, read in part.items()} for part in contents))

"""numpy's .npy and .npz, and scipy's sparse .npz. Nothing is ever unpickled. Nodes are numbered from 0."""

import io
import math
import zipfile
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from signed_balance.errors import InputError
from signed_balance.files.edges import Contents, Edges, numbered_nodes
from signed_balance.files.matrices import array_edges
from signed_balance.files.options import Options
from signed_balance.files.tables.apply import read_table
from signed_balance.files.tables.splitting import table_of
from signed_balance.files.text import File

_MAGIC = b"\x93NUMPY"


def is_numpy(file: File) -> bool:
    members = file.members()
    return file.data.startswith(_MAGIC) or (bool(members) and all(name.endswith(".npy") for name in members))


def read_numpy(file: File, options: Options) -> Contents:
    with file.read_as("numpy data"):
        if not (members := file.members()):
            arrays = {"": _array(file.data, file.name)}
        else:
            with zipfile.ZipFile(io.BytesIO(file.data)) as archive:
                arrays = {name.removesuffix(".npy"): _array(archive.read(name), file.name) for name in members}
        if {"format", "shape", "data"} <= arrays.keys():
            arrays = {"": _sparse(file, arrays["shape"])}
    networks: dict[str, Callable[[], Edges]] = {}
    for key, array in arrays.items():
        if array.ndim == 3:
            networks |= {f"{key}[{i}]": partial(_edges, matrix, file, options) for i, matrix in enumerate(array)}
        elif array.ndim == 2:
            networks[key] = partial(_edges, array, file, options)
    if not networks:
        raise InputError(f"{file.name}: it holds no matrix")
    return Contents(networks)


def _array(data: bytes, name: str) -> np.ndarray:
    """Load one .npy array, and refuse it if it is pickled or shorter than its header says.

    The header is checked first, as numpy sets aside all the memory that it asks for.
    """
    stream, form = io.BytesIO(data), np.lib.format
    shape, _, kind = (form.read_array_header_1_0 if form.read_magic(stream) == (1, 0) else form.read_array_header_2_0)(
        stream
    )
    if kind.hasobject:
        raise InputError(f"{name}: it holds pickled objects, which could run any code; save an array of numbers")
    if math.prod(max(side, 1) for side in shape) * max(kind.itemsize, 1) > len(data):
        raise InputError(f"{name}: it is too short for an array of shape {shape}")
    return np.load(io.BytesIO(data), allow_pickle=False)


def _sparse(file: File, shape: np.ndarray) -> Any:
    from scipy.sparse import load_npz

    numbered_nodes(int(shape.max()), file.name, len(file.data))
    matrix = load_npz(io.BytesIO(file.data))
    if hasattr(matrix, "check_format"):
        matrix.check_format(full_check=True)  # or an index out of range would be followed
    return matrix


def _edges(array: Any, file: File, options: Options) -> Edges:
    if (options.format == "edges" or options.titles_given) and isinstance(array, np.ndarray):
        cells = ([str(cell).removesuffix(".0") for cell in row] for row in array)
        return read_table(table_of(enumerate(cells), file.name, "row", "numpy"), options)
    rows, columns = (numbered_nodes(side, file.name, len(file.data), first=0) for side in array.shape)
    return array_edges(array, file.name, options, rows, columns)

"""The installed version, which the package takes from CITATION.cff."""

from importlib import metadata

__version__ = metadata.version("signed-balance")

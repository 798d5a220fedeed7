"""The decorator that compiles hot loops with numba, with a disk cache where one can be written."""

from collections.abc import Callable
from typing import Any, TypeVar

import numba

from signed_balance.files.write import private_folder

_Function = TypeVar("_Function", bound=Callable[..., Any])


def kernel(**options: Any) -> Callable[[_Function], _Function]:
    """Compile a function with `numba.njit`, cached and without the GIL.

    numba keeps its cache in the package or in the home folder. In many containers neither can be written, so we then
    try a private folder among the temporary files, and at last do without.
    """

    def compiled(function: _Function) -> Any:
        try:
            return numba.njit(cache=True, nogil=True, **options)(function)
        except RuntimeError:  # no place for the cache
            pass
        config: Any = numba.config
        usual = config.CACHE_DIR
        try:
            config.CACHE_DIR = str(private_folder())
            return numba.njit(cache=True, nogil=True, **options)(function)
        except (OSError, RuntimeError):
            return numba.njit(nogil=True, **options)(function)
        finally:
            config.CACHE_DIR = usual

    return compiled

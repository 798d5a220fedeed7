"""Getting and checking one input file."""

import json
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from signed_balance.cow.fetch import SourceUnavailable, manual_download_message, obtain
from signed_balance.cow.sources import SOURCES
from signed_balance.errors import InputError
from signed_balance.files.write import write_file

_AT_ONCE = 3  # downloads: with no network each waits for its time-outs, but most go to one host, which limits requests


def fetch(
    key: str,
    placed: list[str],
    checked: str,
    data_dir: str,
    mirror: str | None,
    official_only: bool,
    own: bool,
    all_sources: Callable[[], Mapping[str, bool]],
) -> None:
    """Obtain and check one source, and write it as JSON to `checked`.

    `placed` is an input only so that a change to the user's file is noticed. If the file is out of reach, the run's
    other sources are tried at once, so that one message can name all.
    """
    try:
        write_file(checked, json.dumps(obtain(SOURCES[key], Path(data_dir), mirror, official_only, own)))
    except SourceUnavailable as error:
        if error.rate_limited:  # more requests would only lengthen the wait
            raise
        sources = {**all_sources(), key: own}
        with ThreadPoolExecutor(_AT_ONCE) as pool:
            tries = {
                other: pool.submit(obtain, SOURCES[other], Path(data_dir), mirror, official_only, sources[other])
                for other in sources
                if other != key
            }
        faults = [tries[other].exception() if other in tries else error for other in sources]
        raise InputError(
            manual_download_message([f for f in faults if isinstance(f, SourceUnavailable)], Path(data_dir))
        ) from None

"""One file over HTTP, with time-outs and a few retries. Certificates are always verified."""

import logging
import time

import requests

from signed_balance.errors import InputError

_TIMEOUTS = (4, 20)  # seconds to connect, and between two pieces of the answer
_DEADLINE = 600
_PAUSES = (0.3, 1.0)
_MAX_BYTES = 64 * 2**20

log = logging.getLogger(__name__)


class _Passing(Exception):
    """A fault that may be gone at the next try."""


def download(url: str, name: str) -> bytes:
    """The body at `url`. Errors speak of `name`, as an address may hold a password."""
    for pause in (*_PAUSES, None):
        try:
            return _get(url, name)
        except _Passing as fault:
            if pause is None:
                raise InputError(f"{name}: {fault}, in {len(_PAUSES) + 1} tries") from None
            time.sleep(pause)
        except requests.exceptions.SSLError:
            raise InputError(f"{name}: its certificate could not be verified") from None
        except requests.Timeout:
            raise InputError(f"{name}: no answer in time") from None
        except requests.RequestException:
            raise InputError(f"{name}: could not connect") from None
    raise AssertionError("the last try returns or raises")


def _get(url: str, name: str) -> bytes:
    began = shown = time.monotonic()
    with requests.get(url, stream=True, timeout=_TIMEOUTS, headers={"User-Agent": "signed-balance"}) as answer:
        status = f"HTTP {answer.status_code} {answer.reason}"
        if answer.status_code >= 500 or answer.status_code == 429:
            raise _Passing(status)
        if answer.status_code != 200:
            raise InputError(f"{name}: {status}")
        log.warning("Downloading %s", name)
        body = bytearray()
        try:
            for piece in answer.iter_content(2**14):
                body += piece
                now = time.monotonic()
                if len(body) > _MAX_BYTES or now - began > _DEADLINE:
                    raise InputError(f"{name}: gave up after {len(body):,} bytes and {now - began:.0f} s")
                if now - shown > 2:
                    shown, size = now, answer.headers.get("Content-Length", "?")
                    log.warning("  %s: %d of %s bytes", name.rsplit("/", 1)[-1], len(body), size)
        except requests.RequestException:
            raise _Passing("the download was cut off") from None
    return bytes(body)

"""One file over HTTP, with time-outs and a few more tries. Certificates are always verified.

urllib3's `Retry` ends once the headers have come, and so cannot try again a download that is cut off. One loop of our
own serves both cases.
"""

import logging
import os
import ssl
import time
from collections.abc import Iterator
from http import HTTPStatus

import requests
from urllib3.exceptions import HTTPError, InvalidHeader, ProtocolError
from urllib3.util import Retry

from signed_balance.errors import InputError

_TIMEOUTS = (4, 20)  # seconds to connect, and between two pieces of the answer
_DEADLINE = 600  # seconds for one file, which is enough on a very slow line
_PAUSES = (0.3, 1.0)  # seconds before each further try, unless the server asks for more
_LONGEST_PAUSE = 60  # seconds; if the server asks for more, the next address is the better hope
_MAX_BYTES = 64 * 2**20  # several times the largest source
_BETWEEN_REPORTS = 2  # seconds
_BUNDLE_VARIABLES = ("REQUESTS_CA_BUNDLE", "CURL_CA_BUNDLE")  # requests trusts the first of these that is set
_BUSY = (HTTPStatus.REQUEST_TIMEOUT, HTTPStatus.TOO_MANY_REQUESTS)

log = logging.getLogger(__name__)


class _Passing(Exception):
    """A fault that may be gone at the next try. `wait` is the number of seconds that the server asked for."""

    def __init__(self, cause: str, wait: float = 0) -> None:
        super().__init__(cause)
        self.wait = wait


def download(url: str, name: str) -> bytes:
    """The body at `url`. Errors speak of `name`, as an address may hold a password."""
    pauses = list(_PAUSES)
    while True:
        try:
            with _request(url, name) as answer:
                _check_status(answer, name)
                return _body(answer, name)
        except _Passing as fault:
            if fault.wait > _LONGEST_PAUSE:
                raise InputError(f"{name}: {fault}, and it asks for a wait of {fault.wait:.0f} s") from None
            if not pauses:
                raise InputError(f"{name}: {fault}, in {len(_PAUSES) + 1} tries") from None
            time.sleep(max(pauses.pop(0), fault.wait))


def _request(url: str, name: str) -> requests.Response:
    try:
        return requests.get(url, stream=True, timeout=_TIMEOUTS, headers={"User-Agent": "signed-balance"})
    except (OSError, HTTPError, ValueError) as error:  # every error of requests is an OSError
        if any(isinstance(cause, ProtocolError | ConnectionResetError | ssl.SSLEOFError) for cause in _causes(error)):
            raise _Passing("the connection was closed without an answer") from None
        raise InputError(f"{name}: {_explain(error)}") from None


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    """requests and urllib3 wrap an error several times over, and only the innermost says what happened."""
    while error is not None:
        yield error
        error = error.__cause__ or error.__context__


def _explain(error: Exception) -> str:
    if any(isinstance(cause, ssl.SSLCertVerificationError) for cause in _causes(error)):
        return "its certificate could not be verified"
    if isinstance(error, requests.Timeout):
        return "no answer in time"
    if isinstance(error, requests.exceptions.ProxyError):
        return "could not connect through the proxy"
    if isinstance(error, requests.TooManyRedirects):
        return "it redirects without end"
    if isinstance(error, ValueError):
        return "that address, or the one that it redirects to, is not valid"
    if isinstance(error, requests.exceptions.SSLError) or not isinstance(error, requests.RequestException):
        return _fault_of_bundle() or "no secure connection could be made"
    return "could not connect"


def _fault_of_bundle() -> str | None:
    """What is wrong with the user's own file of trusted certificates, if there is such a file."""
    variable = next((variable for variable in _BUNDLE_VARIABLES if os.environ.get(variable)), None)
    if variable is None or os.path.isdir(os.environ[variable]):
        return None
    try:
        ssl.create_default_context(cafile=os.environ[variable])
    except OSError:
        return f"{variable} is {os.environ[variable]}, which is no file of certificates; mend or unset that variable"
    return None


def _check_status(answer: requests.Response, name: str) -> None:
    status = f"HTTP {answer.status_code} {answer.reason}"
    if answer.status_code >= HTTPStatus.INTERNAL_SERVER_ERROR or answer.status_code in _BUSY:
        try:
            wait = Retry().parse_retry_after(answer.headers.get("Retry-After", "0"))  # seconds, or a date
        except InvalidHeader:
            wait = 0
        raise _Passing(status, wait)
    if answer.status_code != HTTPStatus.OK:
        raise InputError(f"{name}: {status}")


def _body(answer: requests.Response, name: str) -> bytes:
    log.warning("Downloading %s", name)
    began = shown = time.monotonic()
    body = bytearray()
    try:
        for piece in answer.iter_content(2**14):
            body += piece
            now = time.monotonic()
            if len(body) > _MAX_BYTES or now - began > _DEADLINE:
                raise InputError(f"{name}: gave up after {len(body):,} bytes and {now - began:.0f} s")
            if now - shown > _BETWEEN_REPORTS:
                shown, size = now, answer.headers.get("Content-Length", "?")
                log.warning("  %s: %d of %s bytes", name.rsplit("/", 1)[-1], len(body), size)
    except requests.RequestException:
        raise _Passing("the download was cut off") from None
    return bytes(body)

"""One file over HTTP, with time-outs and a few more tries. Certificates are always verified.

urllib3's `Retry` ends once the headers have come, and so cannot try again a download that is cut off. One loop of our
own serves both cases.
"""

import logging
import os
import ssl
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from http import HTTPStatus

import requests
from requests.utils import get_environ_proxies, select_proxy
from urllib3.exceptions import HTTPError, InvalidHeader, ProtocolError
from urllib3.util import Retry

from signed_balance.errors import InputError, RateLimited

_TIMEOUTS = (4, 20)  # seconds to connect, and between two pieces of the answer
_DEADLINE = 600  # seconds for one file, which is enough on a very slow line
_PAUSES = (0.3, 1.0)  # seconds before each further try, unless the server asks for more
_PAUSES_IF_LIMITED = (10.0, 40.0)  # the same after a 429, as limits on requests are mostly counted by the minute
_LONGEST_PAUSE = 60  # seconds; if the server asks for more, the next address is the better hope
_MAX_BYTES = 64 * 2**20  # several times the largest source
_BETWEEN_REPORTS = 2  # seconds
_BUNDLE_VARIABLES = ("REQUESTS_CA_BUNDLE", "CURL_CA_BUNDLE")  # requests trusts the first of these that is set
_PROXY_VARIABLES = "https_proxy, http_proxy or all_proxy"
_BUSY = (HTTPStatus.REQUEST_TIMEOUT, HTTPStatus.TOO_MANY_REQUESTS)

log = logging.getLogger(__name__)


class _TransientError(Exception):
    """A transient fault, which is worth a retry.

    The server may ask for a `wait`, or say that it has `limited` our rate.
    """

    def __init__(self, cause: str, wait: float = 0, limited: bool = False) -> None:
        super().__init__(cause)
        self.wait, self.limited = wait, limited


def download(url: str, name: str) -> bytes:
    """Download `url` and return the body.

    Errors use `name` in place of the address, which may hold a password.
    """
    tries: Counter[bool] = Counter()  # those that met a limit on requests count apart from the others
    while True:
        try:
            with _request(url, name) as answer:
                _check_status(answer, name)
                return _body(answer, name)
        except _TransientError as fault:
            refusal = RateLimited if fault.limited else InputError
            tries[fault.limited] += 1
            pauses = _PAUSES_IF_LIMITED if fault.limited and not fault.wait else _PAUSES
            if fault.wait > _LONGEST_PAUSE:
                raise refusal(f"{name}: {fault}, and it asks for a wait of {fault.wait:.0f} s") from None
            if tries[fault.limited] > len(pauses):
                raise refusal(f"{name}: {fault}, in {tries.total()} tries") from None
            if (pause := max(pauses[tries[fault.limited] - 1], fault.wait)) > _BETWEEN_REPORTS:
                log.warning("%s: %s; trying again in %.0f s", name, fault, pause)
            time.sleep(pause)


def _request(url: str, name: str) -> requests.Response:
    try:
        return requests.get(url, stream=True, timeout=_TIMEOUTS, headers={"User-Agent": "signed-balance"})
    except (OSError, HTTPError, ValueError) as error:  # every error of requests is an OSError
        if any(isinstance(cause, ProtocolError | ConnectionResetError | ssl.SSLEOFError) for cause in _causes(error)):
            raise _TransientError("the connection was closed without an answer") from None
        raise InputError(f"{name}: {_explain(error, url)}") from None


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    """Yield an error and its chain of causes.

    requests and urllib3 wrap an error several times over, and only the innermost says what happened.
    """
    while error is not None:
        yield error
        error = error.__cause__ or error.__context__


def _explain(error: Exception, url: str) -> str:
    proxied = False
    with suppress(ValueError):  # the address itself is not valid
        proxied = bool(select_proxy(url, get_environ_proxies(url)))
    if any(isinstance(cause, ssl.SSLCertVerificationError) for cause in _causes(error)):
        return "its certificate could not be verified"
    if isinstance(error, requests.Timeout):
        return "no answer in time"
    if isinstance(error, requests.TooManyRedirects):
        return "it redirects without end"
    if isinstance(error, ValueError) and proxied:
        return f"the address of the proxy in {_PROXY_VARIABLES} is not valid, or else that of the file"
    if isinstance(error, ValueError):
        return "that address, or the one that it redirects to, is not valid"
    if isinstance(error, requests.exceptions.SSLError) or not isinstance(error, requests.RequestException):
        return _ca_bundle_error() or "no secure connection could be made"
    return f"could not connect through the proxy in {_PROXY_VARIABLES}" if proxied else "could not connect"


def _ca_bundle_error() -> str | None:
    """Return what is wrong with the user's own CA bundle, or None if it is sound or there is none."""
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
        raise _TransientError(status, wait, limited=answer.status_code == HTTPStatus.TOO_MANY_REQUESTS)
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
                # The size counts the bytes as they are sent, and so does `tell`, but for a chunked answer.
                shown, size = now, answer.headers.get("Content-Length", "?")
                log.warning("  %s: %d of %s bytes", name.rsplit("/", 1)[-1], answer.raw.tell() or len(body), size)
    except requests.RequestException:
        raise _TransientError("the download was cut off") from None
    return bytes(body)

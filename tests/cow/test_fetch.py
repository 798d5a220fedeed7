"""Downloads, against servers on the loopback address."""

import gzip
import io
import re
import socket
import ssl
import struct
import threading
import time
import zipfile
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
import trustme

from signed_balance.cow import download
from signed_balance.cow.fetch import obtain
from signed_balance.cow.sources import SOURCES, Source
from signed_balance.cow.tables import fingerprint, parse
from signed_balance.errors import InputError
from signed_balance.study.steps.fetch import fetch

GOOD, OTHER = b"dispnum,hiact\n1,7\n2,20\n", b"dispnum,hiact\n1,7\n"
FAULTS = {
    "403": "HTTP 403",
    "404": "HTTP 404",
    "503": "HTTP 503 .* in 3 tries",
    "cut": "cut off",
    "html": "a web page",
    "other": "not those of Invented disputes",
    "reset": "closed without an answer, in 3 tries",
    "loop": "redirects without end",
    "astray": "is not valid",
    "slow": "no answer in time",
}
HEADED = {
    "loop": (302, "Location", "/loop"),
    "astray": (302, "Location", "http://[/"),
    "closed": (429, "Retry-After", "3600"),
    "busy": (503, "Retry-After", "7"),
    "muddled": (503, "Retry-After", "soon"),
}


def zipped(content):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr("folder/my table.csv", content)
    return buffer.getvalue()


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        kind = self.path.split("/")[1]
        self.server.asked.append(self.path)
        if kind == "slow":
            return time.sleep(1.5)
        if kind.startswith("once-"):
            kind = kind.removeprefix("once-") if len(self.server.asked) == 1 else "good"
        if kind == "reset":
            self.connection.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
            return self.connection.close()
        if kind in HEADED:
            status, header, value = HEADED[kind]
            self.send_response(status)
            self.send_header(header, value)
            return self.end_headers()
        body = {"html": b"<!DOCTYPE html><p>Sorry", "other": OTHER, "zip": zipped(GOOD)}.get(kind, GOOD)
        self.send_response(int(kind) if kind.isdigit() else 200)
        if kind == "gzip":
            body = gzip.compress(GOOD * 10_000)
            self.send_header("Content-Encoding", "gzip")
        self.send_header("Content-Length", len(body) + 50 * (kind == "cut"))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@contextmanager
def serving(context=None):
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        if context:
            server.socket = context.wrap_socket(server.socket, server_side=True)
        server.asked, server.url = [], f"http{'s' * bool(context)}://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(download, "_PAUSES", (0, 0))
    monkeypatch.setattr(download, "_TIMEOUTS", (1, 1))
    with serving() as running:
        yield running


def get(folder, official, *copies, mirror=None, official_only=False, own=False):
    columns = SOURCES["mida_4.01"].columns
    mark = fingerprint(parse(GOOD, "", columns))
    source = Source("Invented disputes", columns, "my table.csv", mark, "", official, copies, "bundle.zip")
    return obtain(source, folder, mirror, official_only, own)["record"]


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_is_named_or_passed_over(server, tmp_path, fault):
    with pytest.raises(InputError, match=FAULTS[fault]) as refusal:
        get(tmp_path, f"{server.url}/{fault}")
    assert all(word in str(refusal.value) for word in ("my table.csv", server.url, str(tmp_path), "make demo"))
    assert list(tmp_path.iterdir()) == []
    record = get(tmp_path, f"{server.url}/{fault}", f"{server.url}/good")
    assert (record["origin"], record["address"]) == ("pinned copy", f"{server.url}/good")


@pytest.mark.parametrize(("kind", "pause"), [("busy", 7), ("muddled", 0)])
def test_it_waits_as_long_as_the_server_asks(server, tmp_path, monkeypatch, kind, pause):
    pauses = []
    monkeypatch.setattr(download.time, "sleep", pauses.append)
    assert get(tmp_path, f"{server.url}/once-{kind}")["origin"] == "official" and pauses == [pause]


@pytest.mark.parametrize(
    ("kind", "paused", "said"), [("429", [10, 40], "in 3 tries"), ("closed", [], "wait of 3600 s")]
)
def test_a_host_that_limits_requests_is_given_time_and_the_user_is_told_to_wait(
    server, tmp_path, monkeypatch, kind, paused, said
):
    pauses = []
    monkeypatch.setattr(download.time, "sleep", pauses.append)
    with pytest.raises(InputError, match=f"(?s)HTTP 429 .*{said}.*Wait as long") as refusal:
        get(tmp_path, f"{server.url}/{kind}")
    assert pauses == paused and "Download this with a browser" not in str(refusal.value)
    with pytest.raises(InputError, match=r"(?s)Wait as long.*with a browser.*/404\n"):
        get(tmp_path, f"{server.url}/404", f"{server.url}/{kind}")
    assert get(tmp_path, f"{server.url}/{kind}", f"{server.url}/good")["origin"] == "pinned copy"


def test_a_limited_host_is_not_asked_for_the_other_files(server, tmp_path):
    with pytest.raises(InputError, match="Wait"):
        fetch("states", [], "", str(tmp_path), f"{server.url}/closed", False, False, lambda: {"atop": False})
    assert {path.rpartition("/")[2] for path in server.asked} <= set(SOURCES["states"].names)


@pytest.mark.parametrize(("scheme", "said"), [("socks5h", "could not connect through the proxy"), ("odd", "the proxy")])
def test_a_fault_of_a_proxy_is_not_laid_to_the_address(server, tmp_path, monkeypatch, scheme, said):
    for variable in ("no_proxy", "NO_PROXY"):
        monkeypatch.delenv(variable, raising=False)
    with socket.socket() as deaf:  # our own port, on which nobody listens
        deaf.bind(("127.0.0.1", 0))
        monkeypatch.setenv("http_proxy", f"{scheme}://127.0.0.1:{deaf.getsockname()[1]}")
        with pytest.raises(InputError, match=said):
            get(tmp_path, f"{server.url}/good")
    assert server.asked == []


def test_progress_under_gzip_stays_within_its_total(server, monkeypatch, caplog):
    monkeypatch.setattr(download, "_BETWEEN_REPORTS", -1)
    assert download.download(f"{server.url}/gzip", "file") == GOOD * 10_000
    counts = re.findall(r"(\d+) of (\d+) bytes", caplog.text)
    assert counts and all(int(done) <= int(total) for done, total in counts)


@pytest.mark.parametrize("variable", ["REQUESTS_CA_BUNDLE", "CURL_CA_BUNDLE"])
def test_a_bundle_of_certificates_is_used_or_its_fault_is_named(server, tmp_path, monkeypatch, variable):
    authority, context, bundle = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH), tmp_path / "ca.pem"
    authority.issue_cert("127.0.0.1").configure_cert(context)
    monkeypatch.delenv("REQUESTS_CA_BUNDLE", raising=False)
    monkeypatch.setenv(variable, str(bundle))
    with serving(context) as secure:
        for _ in ("missing", "not a certificate"):
            with pytest.raises(InputError, match=f"{variable} is {bundle}, which is no file of certificates"):
                get(tmp_path, f"{secure.url}/good")
            bundle.write_text("nonsense")
        authority.cert_pem.write_to_path(bundle)
        assert get(tmp_path, f"{secure.url}/good")["origin"] == "official"


def test_an_untrusted_certificate_is_never_accepted(server, tmp_path):
    context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    trustme.CA().issue_cert("127.0.0.1").configure_cert(context)
    with serving(context) as untrusted:
        with pytest.raises(InputError, match="certificate"):
            get(tmp_path, f"{untrusted.url}/good")
        assert get(tmp_path, f"{untrusted.url}/good", f"{server.url}/good")["origin"] == "pinned copy"
        assert untrusted.asked == []


@pytest.mark.parametrize("kind", ["zip", "once-503", "once-reset", "once-cut", "once-408"])
def test_the_official_address_comes_first_and_is_asked_once(server, tmp_path, kind):
    for _ in range(2):
        assert get(tmp_path, f"{server.url}/{kind}", f"{server.url}/good")["origin"] == "official"
    assert server.asked == [f"/{kind}"] * (1 + kind.startswith("once-"))


def test_official_only_shuns_copies_even_if_downloaded(server, tmp_path):
    get(tmp_path, None, f"{server.url}/good")
    with pytest.raises(InputError, match="official_only"):
        get(tmp_path, None, f"{server.url}/good", official_only=True)
    assert len(server.asked) == 1


def test_a_mirror_is_the_only_source_and_its_password_stays_out(server, tmp_path):
    with pytest.raises(InputError) as refusal:
        get(tmp_path, f"{server.url}/good", mirror=server.url.replace("//", "//me:secret@") + "/404/")
    assert server.asked == ["/404/my%20table.csv", "/404/bundle.zip"] and "secret" not in str(refusal.value)
    with pytest.raises(InputError, match="404/repo@main/my"):
        get(tmp_path, f"{server.url}/good", mirror=f"{server.url}/404/repo@main")
    assert get(tmp_path, None, mirror=f"{server.url}/good")["origin"] == "mirror"


@pytest.mark.parametrize(("name", "pack"), [("my table.csv", bytes), ("bundle.zip", zipped)])
def test_a_placed_file_decides(server, tmp_path, name, pack):
    (tmp_path / name).write_bytes(pack(GOOD))
    record = get(tmp_path, f"{server.url}/good")
    assert (record["origin"], record["own_table"]) == ("placed", False)
    (tmp_path / name).write_bytes(pack(OTHER))
    with pytest.raises(InputError, match="own_tables"):
        get(tmp_path, f"{server.url}/good")
    assert get(tmp_path, f"{server.url}/good", own=True)["own_table"]
    assert server.asked == []


@pytest.mark.parametrize("key", SOURCES)
def test_the_real_files_have_their_fingerprints(shared, tmp_path, key):
    copies = ["data", "data/other-copies"] if key.endswith("4.01") else ["data"]
    for i, folder in enumerate(copies):
        assert obtain(SOURCES[key], tmp_path / str(i), str(shared / folder), False, False)["rows"]


@pytest.mark.parametrize("key", ["atop", "dyadic_mid"])
def test_the_newer_sources_can_be_placed_as_their_official_zips(shared, tmp_path, key):
    source = SOURCES[key]
    assert source.official.endswith(f"/{source.zip}")
    with zipfile.ZipFile(tmp_path / source.zip, "w") as archive:
        archive.writestr(f"__MACOSX/any folder/._{source.file}", "")
        archive.write(shared / "data" / source.file, f"any folder/{source.file}")
    assert obtain(source, tmp_path, str(tmp_path / "no mirror"), False, False)["record"]["origin"] == "placed"


def test_an_unknown_action_counts_as_the_least_and_is_reported(caplog):
    columns = SOURCES["mida_4.01"].columns
    assert [row["action"] for row in parse(b"DispNum3,HiAct\n1,-9\n2,17\n", "mine.csv", columns)] == [1, 17]
    assert "mine.csv: HiAct is −9, unknown, in 1 of its rows" in caplog.text
    with pytest.raises(InputError, match="line 2: HiAct is -8"):
        parse(b"DispNum3,HiAct\n1,-8\n", "mine.csv", columns)

import json
import ssl
import threading
import time
import traceback
import urllib.error
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

import pytest

import entropy_core as ec
from entropy_core.cli import main
from entropy_core.readers import ncbi_requests as ncbi
from tests.readers.sequences.test_fasta import FIRST, record, stretches


class Mock(BaseHTTPRequestHandler):
    def do_GET(self):
        query = dict(parse_qsl(urlsplit(self.path).query))
        self.server.requests.append(query)
        status, fault = 200, self.server.fault
        if "esummary" in self.path:
            found = {"uids": ["7"], "7": {"slen": len(FIRST)}} if query["id"] == "NC_1" else {}
            body = json.dumps({"result": found})
        else:
            letters = FIRST[int(query.get("seq_start", 1)) - 1 : int(query.get("seq_stop", 999))]
            body = record(
                "NC_12.1" if fault == "other" else "NC_1.1 x",
                letters[:-9] if fault == "short" else letters,
            )
        if fault == "silent":
            self.server.released.wait()
            return
        if fault == "master" and "efetch" in self.path:
            body = "\n"
        if self.server.replies and (reply := self.server.replies.pop(0)):
            status, body = reply
        self.send_response(429 if fault == "busy" else status)
        self.end_headers()
        self.wfile.write(body.encode())

    def log_message(self, *_):
        pass


@pytest.fixture
def service(monkeypatch):
    server = ThreadingHTTPServer(("127.0.0.1", 0), Mock)
    server.replies = []
    server.requests, server.fault, server.released = [], None, threading.Event()
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    monkeypatch.setenv("TIMEARROW_NCBI_URL", f"http://127.0.0.1:{server.server_port}")
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(ncbi, "_SPACING", 0)
    monkeypatch.setattr(ncbi, "_PAUSES", (0, 0, 0))
    yield server
    server.released.set()
    server.shutdown()
    server.server_close()


def test_a_record_and_a_region(service, capsys):
    assert stretches(ec.fetch_sequence(" nc_1")) == [FIRST]
    assert stretches(ec.fetch_sequence("NC_1", region="11-60")) == [FIRST[10:60]]
    assert main(["analyze", "NC_1", "--ncbi", "--region", "1-99"]) == 0
    assert "99 symbols" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("accession", "fault", "cause"),
    [
        ("NC_2", None, "no nucleotide record"),
        ("NC_1", "other", "instead of NC_1"),
        ("NC_1", "short", "241 bases instead of 250"),
        ("NC_1", "busy", "429"),
        ("NC_1", "master", "master record"),
        ("JAAAAA010000000", None, "master record"),
        ("GCF_000005845.2", None, "is an assembly"),
        ("NP_414542.1", None, "is a protein"),
    ],
)
def test_bad_replies(service, accession, fault, cause):
    service.fault = fault
    with pytest.raises(ec.InputError, match=cause):
        ec.fetch_sequence(accession)


@pytest.mark.parametrize(
    "reply",
    [
        (429, '{"error":"API rate limit exceeded"}'),
        (502, "<html>Bad Gateway</html>"),
        (400, "Error: CEFetchPApplication::proxy_stream(): Request+timed+out"),
        (200, '{"esummaryresult":["Search Backend failed: try again later"]}'),
    ],
)
def test_its_own_faults_are_tried_again_after_a_pause(service, monkeypatch, reply):
    pauses = []
    monkeypatch.setattr(ncbi, "_PAUSES", (1, 3, 8))
    monkeypatch.setattr(time, "sleep", pauses.append)
    service.replies = [reply, None, reply, reply]
    assert stretches(ec.fetch_sequence("NC_1")) == [FIRST]
    assert list(filter(None, pauses)) == [1, 1, 3]
    service.replies = [reply] * 9
    with pytest.raises(ec.InputError, match="busy or at fault"):
        ec.fetch_sequence("NC_1")


def test_a_bad_id_is_not_tried_again_and_a_protein_is_named(service):
    service.replies = [(400, "Error: Failed to understand id: XX1")]
    with pytest.raises(ec.InputError, match="Check the accession"):
        ec.fetch_sequence("XX1")
    assert len(service.requests) == 1
    service.replies = [(200, json.dumps({"error": 'Otherdb uid="7" db="protein" term="P1"'}))]
    with pytest.raises(ec.InputError, match="is a protein"):
        ec.fetch_sequence("P01308")


def test_it_says_who_asks_and_never_shows_the_key(service, monkeypatch):
    monkeypatch.setenv("NCBI_EMAIL", "someone@example.org")
    monkeypatch.setenv("NCBI_API_KEY", key := "0123456789abcdef")
    assert key not in json.dumps(ec.analyze(ec.fetch_sequence("NC_1")).to_dict())
    sent = {"tool": "timearrow", "email": "someone@example.org", "api_key": key}
    assert all(query.items() >= sent.items() for query in service.requests)
    for replies, cause in [
        ([(400, json.dumps({"error": "API key invalid", "api-key": key}))], "NCBI_API_KEY"),
        ([None, (200, f"api_key={key}")], "instead of NC_1"),
    ]:
        service.replies = replies
        with pytest.raises(ec.InputError, match=cause) as refusal:
            ec.fetch_sequence("NC_1")
        assert key not in "".join(traceback.format_exception(refusal.value))


def test_a_failed_certificate_is_not_called_being_offline(service, monkeypatch):
    def refuse(*_, **__):
        raise urllib.error.URLError(ssl.SSLCertVerificationError("self-signed"))

    monkeypatch.setattr("urllib.request.urlopen", refuse)
    with pytest.raises(ec.InputError, match="certificate could not be verified"):
        ec.fetch_sequence("NC_1")


def test_silence_is_explained_as_being_offline(service, monkeypatch):
    service.fault = "silent"
    monkeypatch.setattr(ncbi, "_TIMEOUT", 0.1)
    with pytest.raises(ec.InputError, match="offline"):
        ec.fetch_sequence("NC_1")


def test_nothing_is_sent_for_what_is_no_accession(service):
    with pytest.raises(ec.InputError, match="not a nucleotide accession"):
        ec.fetch_sequence("NC_1&db=protein")
    assert service.requests == []


def test_requests_wait_their_turn(monkeypatch):
    waits = []
    monkeypatch.setattr(time, "monotonic", lambda: 1e9)
    monkeypatch.setattr(time, "sleep", waits.append)
    monkeypatch.setattr(ncbi, "_last_request", 0.0)
    ncbi._wait_for_turn()
    ncbi._wait_for_turn()
    assert waits[0] == 0
    assert waits[1] > 1 / 3


def test_a_short_reply_is_asked_for_again_and_a_403_is_not_the_accessions_fault(service):
    service.replies = [None, (200, record("NC_1.1", FIRST[:100]))]
    assert stretches(ec.fetch_sequence("NC_1")) == [FIRST]
    service.replies = [(403, "Forbidden")]
    with pytest.raises(ec.InputError, match="blocking this computer") as refusal:
        ec.fetch_sequence("NC_1")
    assert "accession" not in str(refusal.value)

"""Tokens, TLS and the log, on both ports."""

import json
import re
import ssl
import subprocess

import pytest

from running_server import ROOT, Server, wait_for
from workloads import LOAD_OUTAGES, SEARCH, refusal

READER, WRITER = "reader-4f1c9b", "writer-77aa03"
REMOVE = {"dataset": "outages", "ids": ["none"], "allowMissing": True}
WRITES = {
    "PutOntology",
    "DeleteOntology",
    "PutDataset",
    "AddGraphs",
    "RemoveGraphs",
    "SetDatasetDefaults",
    "DeleteDataset",
    "Restore",
    "PutFeatureCounts",
}


def bearer(token):
    return {"Authorization": f"Bearer {token}"} if token else {}


@pytest.fixture
def token_flags(tmp_path):
    (tmp_path / "read").write_text(f"\ufeffan-older-one\r\n\r\n {READER} \r\n")
    (tmp_path / "write").write_text(WRITER)
    return [f"--read-token-file={tmp_path / 'read'}", f"--write-token-file={tmp_path / 'write'}"]


@pytest.mark.parametrize("anonymous", [False, True])
def test_both_ports_follow_the_same_rules_and_log_no_token(token_flags, anonymous):
    flags = [*token_flags, *["--allow-anonymous=read"] * anonymous, "--log-level=debug"]
    with Server(*flags, *LOAD_OUTAGES, GRPC_TRACE="all", GRPC_VERBOSITY="debug") as server:
        for token, read, write in [
            ("", 200 if anonymous else 401, 401),
            (WRITER[:-1], 401, 401),
            (WRITER * 2, 401, 401),
            (READER, 200, 403),
            (WRITER, 200, 200),
        ]:
            assert server.request("GET", "/metrics", None, bearer(token)).status == read
            for method, message, words, status in [
                ("QueryService/Search", SEARCH, "search outages --id full-wal", read),
                (
                    "DatasetService/RemoveGraphs",
                    REMOVE,
                    "dataset remove outages none --allow-missing",
                    write,
                ),
            ]:
                got, answer = server.post(method, message, bearer(token))
                done = server.run(*words.split(), check=False, GRAPHKIN_TOKEN=token)
                assert (got, done.returncode) == (status, int(status != 200))
                assert status == 200 or answer["error"]["message"] in done.stderr
        assert server.request("GET", "/readyz").status == 200
        server.run("health")
    assert READER not in server.log
    assert WRITER[:-1] not in server.log


def test_a_reader_is_refused_exactly_the_writes(token_flags):
    refused = set()
    with Server(*token_flags) as server:
        for proto in (ROOT / "proto/graphkin/v1").glob("*_service.proto"):
            text = proto.read_text()
            service = re.search(r"^service (\w+)", text, re.MULTILINE)[1]
            for method in re.findall(r"^  rpc (\w+)", text, re.MULTILINE):
                assert server.post(f"{service}/{method}", {})[0] == 401
                status, _ = server.post(f"{service}/{method}", {}, bearer(READER))
                assert status in (200, 400, 403, 501), method
                refused |= {method} if status == 403 else set()
    assert refused == WRITES


def test_unsafe_settings_are_refused(tmp_path, token_flags):
    # These are refused before any port is opened.
    assert "--allow-anonymous" in refusal("--listen=0.0.0.0:0")
    assert "--allow-anonymous" in refusal("--http=[::]:0")
    assert "guard nothing" in refusal(*token_flags, "--allow-anonymous=write")
    for text, cause in [("\n", "no token"), ("two words", "write:1"), (READER, "both token files")]:
        (tmp_path / "write").write_text(text)
        log = refusal(*token_flags)
        assert cause in log
        assert READER not in log


def test_a_replica_can_be_read_only():
    with Server("--allow-anonymous=read", *LOAD_OUTAGES) as server:
        assert server.post("QueryService/Search", SEARCH)[0] == 200
        assert "read-only" in server.run("dataset", "delete", "outages", check=False).stderr


@pytest.fixture(scope="module")
def keys(tmp_path_factory):
    folder = tmp_path_factory.mktemp("keys")
    new = "openssl req -x509 -nodes -days 2 -newkey ec -pkeyopt ec_paramgen_curve:P-256"
    signed = "-CA ca.pem -CAkey ca.key -addext subjectAltName=IP:127.0.0.1"
    for name, more in {"ca": "", "stranger": "", "server": signed, "client": signed}.items():
        command = f"{new} -subj /CN={name} -keyout {name}.key -out {name}.pem {more}"
        subprocess.run(command.split(), cwd=folder, check=True, capture_output=True)
    return folder


def reaches(server, keys, trusted=None, shown=None):
    """Whether a client gets through, on which both ports must agree."""
    flags, tls = [], None
    if trusted:
        flags += ["--tls-ca", keys / f"{trusted}.pem"]
        tls = ssl.create_default_context(cafile=keys / f"{trusted}.pem")
    if shown:
        flags += ["--tls-cert", keys / f"{shown}.pem", "--tls-key", keys / f"{shown}.key"]
        tls.load_cert_chain(keys / f"{shown}.pem", keys / f"{shown}.key")
    by_grpc = server.run("dataset", "list", *flags, check=False).returncode == 0
    try:
        by_http = server.post("DatasetService/ListDatasets", {}, tls=tls)[0] == 200
    except Exception:
        by_http = False
    assert by_grpc == by_http
    return by_grpc


def test_tls_and_mutual_tls(keys):
    own = ["--tls-cert", keys / "server.pem", "--tls-key", keys / "server.key"]
    with Server(*own) as server:
        assert reaches(server, keys, "ca")
        assert not reaches(server, keys)
        assert not reaches(server, keys, "stranger")
    with Server(*own, "--tls-client-ca", keys / "ca.pem") as server:
        assert reaches(server, keys, "ca", "client")
        assert not reaches(server, keys, "ca")
        assert not reaches(server, keys, "ca", "stranger")
    assert "not a certificate and its key" in refusal(*own[:3], keys / "client.key")
    assert "--tls-client-ca" in refusal(*own, "--tls-client-ca", keys / "missing.pem")


def test_the_log_is_json_with_request_ids():
    odd = 'a "b"\n\x1b[2J'
    with Server() as server:
        headers = {"Content-Type": "application/json"}
        path, body = "/graphkin.v1.DatasetService/GetDataset", json.dumps({"name": odd})
        made_up = server.request("POST", path, body, headers).getheader("X-Request-Id")
        server.request("POST", path, '{"name": "b"}', headers | {"X-Request-Id": "mine-1"})
        wait_for(lambda: "mine-1" in server.log)
    calls = [entry for entry in map(json.loads, server.lines) if entry["message"] == "call"]
    assert [call["request_id"] for call in calls] == [made_up, "mine-1"]
    assert calls[1].items() >= {"method": "GetDataset", "name": "b", "code": "NOT_FOUND"}.items()

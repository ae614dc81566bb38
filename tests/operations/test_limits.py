"""Limits, fairness under load, and stopping."""

import contextlib
import json
import signal
import socket
import subprocess

import pytest

from running_server import BIN, PATIENCE, Server, environment, wait_for
from workloads import LOAD_OUTAGES, SEARCH, chain, hopeless, lines, refusal, start_hopeless

PUT = "DatasetService/PutDataset"
SUBSUMES = 'graphkin_requests_total{code="%s",method="Subsumes"}'


@pytest.mark.parametrize(
    ("flag", "value", "method", "message"),
    [
        ("--max-message-bytes", 200, PUT, {"name": "s", "graphs": [chain("a", 9)]}),
        ("--max-pending-bytes", 200, PUT, {"name": "s", "graphs": [chain("a", 9)]}),
        ("--max-stored-bytes", 8000, PUT, {"name": "s", "graphs": [chain("a", 2, "x" * 8000)]}),
        ("--max-graph-size", 16, PUT, {"name": "s", "graphs": [chain("a", 9)]}),
        ("--max-text-bytes", 5, "FormatService/ParseGraphs", {"text": "graph { a }"}),
        ("--max-batch", 2, "QueryService/Search", SEARCH | {"queries": [{"id": "a"}] * 3}),
        ("--max-k", 2, "QueryService/Search", SEARCH | {"k": 3}),
        ("--max-budget", 99, "QueryService/Search", SEARCH | {"similarity": {"budget": 100}}),
        ("--max-seconds", 1, "QueryService/Subsumes", hopeless()),
    ],
)
def test_an_error_names_the_limit_and_its_flag(flag, value, method, message):
    with Server(flag, value, *LOAD_OUTAGES) as server:
        status, answer = server.post(method, message)
        assert status in (413, 429)
        assert answer["error"]["status"] == "RESOURCE_EXHAUSTED"
        assert f" {value} " in answer["error"]["message"]
        assert flag in answer["error"]["message"]
        assert server.post("QueryService/Search", SEARCH)[0] == 200
        assert len(server.rows("dataset", "list")) == 1
        wait_for(lambda: server.metric("graphkin_pending_bytes") == 0)


def test_grpc_has_the_same_limits():
    with Server("--max-message-bytes=1KiB", "--max-graph-size=16") as server:
        for length, flag in ((9, "--max-graph-size"), (900, "--max-message-bytes")):
            upload = lines([chain("a", length)])
            assert flag in server.run("dataset", "put", "s", "-", stdin=upload, check=False).stderr


def test_a_low_limit_on_the_budget_also_holds_for_the_default():
    with Server("--max-budget=1", *LOAD_OUTAGES) as server:
        search = SEARCH | {"similarity": {"measure": "MEASURE_ANTI_UNIFICATION"}}
        assert not server.post("QueryService/Search", search)[1]["results"][0]["exact"]
        assert server.post("QueryService/Search", SEARCH)[1]["results"][0]["exact"]
        assert server.metric('graphkin_inexact_answers_total{method="Search"}') == 1


def test_the_cache_stays_within_its_limit():
    with Server("--max-cache-bytes=16KiB", *LOAD_OUTAGES) as server:
        server.run("matrix", "outages", "--measure", "properties")
        assert server.metric('graphkin_cache_evictions_total{cache="disintegrations"}') > 0
        assert server.metric('graphkin_cache_bytes{cache="disintegrations"}') <= 8192


def test_short_requests_pass_long_ones_whose_clients_can_leave():
    with Server("--threads=1", "--max-long-requests=2", *LOAD_OUTAGES) as server:
        calls = [start_hopeless(server)]
        wait_for(lambda: server.metric("graphkin_busy_workers") == 1)
        calls.append(start_hopeless(server))
        wait_for(lambda: server.metric("graphkin_long_requests") == 1)
        assert server.post("QueryService/Search", SEARCH)[0] == 200
        assert server.metric("graphkin_long_requests") == 2

        wait_for(lambda: server.metric("graphkin_busy_workers") == 0)
        third = start_hopeless(server)
        wait_for(lambda: server.metric("graphkin_busy_workers") == 1)
        assert server.post("QueryService/Search", SEARCH)[0] == 200
        assert "--max-long-requests" in third.getresponse().read().decode()

        for call in calls:
            call.close()
        wait_for(lambda: server.metric(SUBSUMES % "CANCELLED") == 2)
        wait_for(lambda: server.metric("graphkin_long_requests") == 0)


def test_sigterm_lets_a_running_call_finish():
    with Server("--grace-seconds=100") as server:
        call = start_hopeless(server, budget=50_000_000)
        wait_for(lambda: server.metric("graphkin_busy_workers") or server.metric(SUBSUMES % "OK"))
        server.process.send_signal(signal.SIGTERM)
        assert json.load(call.getresponse())["results"][0]["verdict"] == "VERDICT_UNKNOWN"
        assert server.wait() == 0


def test_sigterm_refuses_new_calls_until_the_last_one_ends():
    with Server("--grace-seconds=1000") as server:
        call = start_hopeless(server)
        wait_for(lambda: server.metric("graphkin_busy_workers"))
        server.process.send_signal(signal.SIGTERM)
        wait_for(lambda: server.request("GET", "/readyz").status == 503)
        assert server.post("DatasetService/ListDatasets", {})[0] == 503
        call.close()
        assert server.wait() == 0


def test_sigterm_ends_calls_that_outlast_the_grace():
    with Server("--grace-seconds=1") as server:
        call = start_hopeless(server)
        wait_for(lambda: server.metric("graphkin_busy_workers"))
        server.process.send_signal(signal.SIGTERM)
        assert json.load(call.getresponse())["error"]["status"] == "CANCELLED"
        assert server.wait() == 0


def test_stops_with_its_standard_input():
    with Server() as server:
        server.process.stdin.close()
        assert server.wait() == 0


def test_a_flag_beats_its_variable_and_a_bad_value_is_refused():
    variables = {"GRAPHKIN_SERVER_THREADS": 3, "GRAPHKIN_SERVER_MAX_QUEUE": 5}
    with Server("--max-queue=7", **variables) as server:
        assert server.metric("graphkin_workers") == 3
        assert server.metric('graphkin_limit{flag="max-queue"}') == 7
    assert "--max-k" in refusal(status=2, GRAPHKIN_SERVER_MAX_K="-1")
    assert "64MiB" in refusal("--max-cache-bytes=1 ton", status=2)
    assert "--tls-key" in refusal("--tls-cert=alone.pem", status=2)


def half_a_request(server):
    host, port = server.http.split(":")
    client = socket.create_connection((host, int(port)), timeout=PATIENCE)
    client.sendall(b"GET /healthz HTTP/1.1\r\nHost: localhost\r\n")
    return client


def test_clients_that_never_finish_a_request_hold_up_nothing():
    with Server() as server:
        clients = [half_a_request(server) for _ in range(300)]
        assert server.request("GET", "/healthz").status == 200
        server.process.terminate()
        assert server.wait() == 0
        for client in clients:
            client.close()


def test_the_head_of_a_request_has_a_limit():
    with Server() as server, half_a_request(server) as client:
        answer = b""
        with contextlib.suppress(ConnectionError):
            client.sendall((b"Padding: " + b"x" * 1000 + b"\r\n") * 100 + b"\r\n")
            answer = client.recv(100)
        assert b"200" not in answer
        assert server.request("GET", "/healthz").status == 200


def test_an_upload_that_stalls_runs_out_of_time():
    with Server("--max-seconds=1") as server:
        words = [BIN / "graphkin", "--server", server.address, "dataset", "put", "set", "-"]
        upload = lines(chain(str(n), 50) for n in range(3000)).encode()
        with subprocess.Popen(words, bufsize=0, stdin=subprocess.PIPE, env=environment()) as client:
            # On a slow machine, the time is up before the client has read it all.
            with contextlib.suppress(BrokenPipeError):
                client.stdin.write(upload)
            wait_for(lambda: "PutDataset" in server.log)
            assert server.metric("graphkin_datasets") == 0
            wait_for(lambda: server.metric("graphkin_pending_bytes") == 0)

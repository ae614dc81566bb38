"""Two servers that start from a backup, behind a real haproxy."""

import contextlib
import json
import socket

import pytest

from programs import adapt, running
from running_server import BIN, Server, environment, graphkin, wait_for
from workloads import LOAD_OUTAGES, OUTAGES, hopeless

TOKEN = "for-readers"
SEARCH = ("search", "outages", OUTAGES / "today.json", "--explain", "--json")


class Replicas:
    def __init__(self, folder, stack):
        self.stack = stack
        with Server(*LOAD_OUTAGES) as primary:
            self.answer = primary.run(*SEARCH).stdout
            primary.run("backup", folder / "backup")
        (folder / "token").write_text(TOKEN)
        self.flags = ("--restore", folder / "backup", "--read-token-file", folder / "token")
        self.servers = [self.start_server(), self.start_server()]
        self.start_haproxy(folder)

    def start_server(self, *flags):
        return self.stack.enter_context(Server(*self.flags, *flags))

    def start_haproxy(self, folder):
        listener = self.stack.enter_context(socket.create_server(("127.0.0.1", 0)))
        self.address = f"127.0.0.1:{listener.getsockname()[1]}"
        own = {
            "bind :7480": f"bind fd@{listener.fileno()}",
            "resolvers containers\n    nameserver docker 127.0.0.11:53": "",
            " resolvers containers init-addr none": "",
        }
        for number, server in enumerate(self.servers, 1):
            ports = f"{server.address} port {server.http.rpartition(':')[2]}"
            own[f"replica-{number}:7470 port 7471"] = ports
        config = adapt("replicas/haproxy.cfg", folder, own)
        self.log = folder / "log"
        with self.log.open("w") as log:
            options = {"stdout": log, "pass_fds": [listener.fileno()]}
            self.stack.enter_context(running("haproxy", "-f", config, **options))

    def run(self, *words, **options):
        return graphkin("--server", self.address, *words, GRAPHKIN_TOKEN=TOKEN, **options)

    def search(self):
        assert self.run(*SEARCH).stdout == self.answer


def metric(server, series):
    return server.metric(series, {"Authorization": f"Bearer {TOKEN}"})


def has_searched(server):
    return metric(server, 'graphkin_request_duration_seconds_count{method="Search"}') > 0


def is_working(server):
    return metric(server, "graphkin_busy_workers") + metric(server, "graphkin_long_requests") > 0


@pytest.fixture
def replicas(tmp_path):
    with contextlib.ExitStack() as stack:
        yield Replicas(tmp_path, stack)


def test_both_answer_as_the_primary_did(replicas):
    wait_for(lambda: replicas.search() or all(map(has_searched, replicas.servers)))


def test_they_refuse_writes(replicas):
    assert "read-only" in replicas.run("dataset", "delete", "outages", check=False).stderr


def test_no_call_fails_when_one_is_killed_and_it_can_return(replicas):
    replicas.search()
    victim = replicas.servers[0]
    victim.process.kill()
    # Before haproxy's health check notices, and after.
    wait_for(lambda: replicas.search() or "replica-1 is DOWN" in replicas.log.read_text())
    replicas.search()

    successor = replicas.start_server("--listen", victim.address, "--http", victim.http)
    wait_for(lambda: replicas.search() or has_searched(successor))


def test_a_running_call_moves_to_the_other(replicas, tmp_path):
    request = hopeless()
    for side in ("first", "second"):
        (tmp_path / f"{side}.json").write_text(json.dumps(request[side][0]["graph"]))
    call = ("subsumes", "first.json", "second.json", "--budget", request["budget"])
    options = {"cwd": tmp_path, "env": environment(GRAPHKIN_TOKEN=TOKEN)}
    with running(BIN / "graphkin", "--server", replicas.address, *call, **options) as client:
        victim = wait_for(lambda: next(filter(is_working, replicas.servers), None))
        (survivor,) = set(replicas.servers) - {victim}
        victim.process.kill()
        wait_for(lambda: is_working(survivor) or client.poll() is not None)
        assert client.poll() is None

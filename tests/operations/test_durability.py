"""The data folder, backups and start files, through the real programs."""

import errno
import itertools
import os
import random
import resource
import socket
import threading

import pytest

from running_server import Server, wait_for
from workloads import LOAD_OUTAGES, OUTAGES, SEARCH, chain, lines, refusal


def everything(server):
    datasets = server.rows("dataset", "list")
    ontologies = server.rows("ontology", "list")
    return (
        [(one, server.rows("dataset", "export", one["name"])) for one in datasets],
        [(one, server.rows("ontology", "export", one["name"])) for one in ontologies],
    )


def write_until_killed(server, numbers, acknowledged):
    for batch in numbers:
        graphs = [chain(f"{batch}/{i}") for i in range(50)]
        try:
            status, _ = server.post("DatasetService/AddGraphs", {"dataset": "s", "graphs": graphs})
        except Exception:
            return
        assert status == 200
        acknowledged.add(batch)


def test_kill_keeps_each_acknowledged_batch_and_none_in_part(tmp_path):
    chance, numbers, acknowledged = random.Random(1), itertools.count(), set()
    with Server("--data-dir", tmp_path) as server:
        server.run("dataset", "put", "s", "-", stdin=lines([chain("first")]))
    for _ in range(5):
        with Server("--data-dir", tmp_path) as server:
            enough = len(acknowledged) + chance.randint(1, 8)
            writers = [
                threading.Thread(target=write_until_killed, args=(server, numbers, acknowledged))
                for _ in range(3)
            ]
            for writer in writers:
                writer.start()
            wait_for(lambda enough=enough: len(acknowledged) >= enough)
        for writer in writers:
            writer.join()
    with Server("--data-dir", tmp_path) as server:
        kept = [row["id"] for row in server.rows("dataset", "export", "s")]
    batches = {int(name.split("/")[0]) for name in kept if name != "first"}
    assert acknowledged <= batches
    assert len(kept) == 1 + 50 * len(batches)


def test_says_whether_it_keeps_anything(tmp_path):
    with Server() as forgetful, Server("--data-dir", tmp_path) as keeping:
        assert "keeps nothing" in forgetful.log
        assert "keeps nothing" not in keeping.log
        assert "in use by another graphkin-server" in refusal("--data-dir", tmp_path)


def test_a_full_disk_fails_only_that_write(tmp_path):
    def limit_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (300_000, 300_000))

    with Server("--data-dir", tmp_path, *LOAD_OUTAGES, preexec_fn=limit_files) as server:
        large = lines(chain(str(i), label="x" * 5000) for i in range(200))
        failed = server.run("dataset", "put", "outages", "-", stdin=large, check=False)
        assert "the write was not stored" in failed.stderr
        assert server.post("QueryService/Search", SEARCH)[0] == 200
        server.run("dataset", "put", "small", "-", stdin=lines([chain("a")]))
        before = everything(server)
    with Server("--data-dir", tmp_path) as server:
        assert everything(server) == before


@pytest.mark.parametrize("name", ["graphkin.sqlite", "graphkin.sqlite-wal"])
def test_no_write_is_acknowledged_into_a_deleted_file(tmp_path, name):
    with Server("--data-dir", tmp_path / "data", *LOAD_OUTAGES) as server:
        before = everything(server)
        (tmp_path / "data" / name).unlink()
        failed = server.run("dataset", "remove", "outages", "full-wal", check=False)
        assert f"{name} was deleted" in failed.stderr
        server.run("backup", tmp_path / "rescue")
    with Server("--restore", tmp_path / "rescue") as server:
        assert everything(server) == before


def test_a_backup_that_is_passed_over_is_a_warning(tmp_path):
    with Server("--data-dir", tmp_path / "data", *LOAD_OUTAGES) as server:
        server.run("backup", tmp_path / "backup")
    with Server("--data-dir", tmp_path / "data", "--restore", tmp_path / "backup") as server:
        assert '"level":"warning","message":"passing over --restore' in server.log


def test_start_files_undo_no_write(tmp_path):
    with Server("--data-dir", tmp_path, *LOAD_OUTAGES) as server:
        server.run("dataset", "remove", "outages", "full-wal")
        before = everything(server)
    with Server("--data-dir", tmp_path, *LOAD_OUTAGES) as server:
        assert everything(server) == before


def test_a_bad_start_file_is_named(tmp_path):
    (tmp_path / "bad.jsonl").write_text(lines([chain("a")]) + '{"nodes": 3}\n')
    assert "bad.jsonl:2" in refusal(f"--load=s={tmp_path / 'bad.jsonl'}")
    assert 'no ontology named "t"' in refusal(f"--load=s:t={OUTAGES / 'outages.jsonl'}")
    assert "NAME=FILE" in refusal("--load=outages.jsonl", status=2)


def test_is_ready_only_when_the_data_is_in(tmp_path):
    pipe = tmp_path / "slow.jsonl"
    os.mkfifo(pipe)
    with socket.create_server(("127.0.0.1", 0)) as free:
        address = f"127.0.0.1:{free.getsockname()[1]}"

    def open_pipe():
        try:
            return os.open(pipe, os.O_WRONLY | os.O_NONBLOCK)
        except OSError as error:
            assert error.errno == errno.ENXIO
            return None

    with Server("--http", address, f"--load=s={pipe}", wait=False) as server:
        server.http = address
        with os.fdopen(wait_for(open_pipe), "w") as slow:
            assert server.request("GET", "/healthz").status == 200
            assert server.request("GET", "/readyz").status == 503
            assert server.post("DatasetService/ListDatasets", {})[0] == 503
            slow.write(lines([chain("a")]))
        server.await_ready()
        assert server.request("GET", "/readyz").status == 200
        assert server.rows("health") == [{"ready": True}]


def test_a_backup_brings_everything_to_another_server(tmp_path):
    backup = tmp_path / "all.backup"
    with Server(*LOAD_OUTAGES) as server:
        server.run("dataset", "configure", "outages", "--weights", "rarity", "-k", "3")
        counts = server.rows("backup", backup)
        before, hits = everything(server), server.post("QueryService/Search", SEARCH)
    assert counts == [{"ontologies": 1, "datasets": 1, "graphs": 10}]

    with Server("--restore", backup) as replica:
        assert everything(replica) == before
        assert replica.post("QueryService/Search", SEARCH) == hits

    with Server("--data-dir", tmp_path / "data") as server:
        assert server.rows("restore", backup) == counts
        server.run("dataset", "put", "more", "-", stdin=lines([chain("a")]))
        assert "--replace" in server.run("restore", backup, check=False).stderr
        server.run("restore", backup, "--replace")
    with Server("--data-dir", tmp_path / "data") as server:
        assert [row["name"] for row in server.rows("dataset", "list")] == ["outages"]
        assert server.post("QueryService/Search", SEARCH)[1]["results"] == hits[1]["results"]


def test_half_a_backup_changes_nothing(tmp_path):
    backup = tmp_path / "half.backup"
    with Server(*LOAD_OUTAGES) as server:
        before = everything(server)
        server.run("backup", backup)
        backup.write_bytes(backup.read_bytes()[:-20])
        failed = server.run("restore", backup, "--replace", check=False)
        assert "half.backup" in failed.stderr
        assert "cut short" in failed.stderr
        assert everything(server) == before
    assert "cut short" in refusal("--restore", backup)


def test_a_damaged_log_is_not_taken_for_a_short_one(tmp_path):
    with Server("--data-dir", tmp_path) as server:
        for name in "abc":
            server.run("dataset", "put", name, "-", stdin=lines([chain("g")]))
    log = tmp_path / "graphkin.sqlite-wal"
    damaged = bytearray(log.read_bytes())
    damaged[200] ^= 1
    log.write_bytes(damaged)
    assert "but 3 was acknowledged" in refusal("--data-dir", tmp_path)
    assert log.read_bytes() == damaged

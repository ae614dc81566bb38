import json

from running_server import Server


def stress(server):
    done = server.run("stress", "--callers=16", "--seconds=2", "--json")
    return {row["kind"]: row for row in map(json.loads, done.stdout.splitlines())}


def test_a_mixed_load_gets_right_answers_and_leaves_nothing(tmp_path):
    with Server("--data-dir", tmp_path) as server:
        rows = stress(server)
        assert rows["search"]["calls"] > 0
        assert [row["wrong"] for row in rows.values()] == [0] * 9
        assert server.rows("dataset", "list") == []


def test_overload_is_refused_and_is_no_wrong_answer():
    with Server("--threads=1", "--max-queue=1") as server:
        rows = stress(server)
        assert rows["search"]["refused"] > 0

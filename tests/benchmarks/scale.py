"""Measures a real server as its dataset grows. Run it as `scripts/benchmark scale`."""

import argparse
import json
import os
import random
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from running_server import BIN, Server, environment

QUERIES = 200
UPSERTS = 100
SLOW_QUERIES = 3


@dataclass
class Cost:
    wall: float
    server_cpu: float
    client_bytes: int


def write(folder, kind, count, seed):
    path = folder / f"{kind}-{count}-{seed}.jsonl"
    if not path.exists():
        with path.open("w") as out:
            words = [BIN / "graphkin-benchmark", kind, str(count), str(seed)]
            subprocess.run(words, stdout=out, check=True)
    return path


def cpu_seconds(server):
    return server.metric("process_cpu_seconds_total")


def megabytes(server, field):
    status = Path(f"/proc/{server.process.pid}/status").read_text()
    return int(re.search(rf"{field}:\s+(\d+)", status)[1]) * 1024 / 1e6


def run(server, *words):
    cpu, start = cpu_seconds(server), time.monotonic()
    client = subprocess.Popen(
        [BIN / "graphkin", "--server", server.address, "--json", *map(str, words)],
        stdout=subprocess.DEVNULL,
        env=environment(),
    )
    _, status, usage = os.wait4(client.pid, 0)
    client.returncode = os.waitstatus_to_exitcode(status)
    if client.returncode != 0:
        sys.exit(f"graphkin {words[0]} failed")
    return Cost(time.monotonic() - start, cpu_seconds(server) - cpu, usage.ru_maxrss * 1024)


def show(work, value, unit):
    print(f"  {work:<44}{value:>10.4g} {unit}", flush=True)


def warm_then_time(server, work, count, *words):
    """The first run also builds what the second finds ready."""
    first, again = run(server, *words), run(server, *words)
    show(f"{work}: building what it needs", max(first.server_cpu - again.server_cpu, 0), "s")
    show(f"{work}: a query", 1000 * again.server_cpu / count, "ms")


def upsert(server, queries):
    """Each write is followed by a search, which must index it and is not counted."""
    graphs = [json.loads(line) for line in queries.read_text().splitlines()[:UPSERTS]]
    for graph in graphs:
        for item in graph["nodes"] + graph["edges"]:
            item.update({key: str(value) for key, value in item.items()})

    def cost(writing):
        before = cpu_seconds(server)
        for graph in graphs:
            if writing:
                add = {"dataset": "set", "graphs": [graph]}
                assert server.post("DatasetService/AddGraphs", add)[0] == 200
            search = {"dataset": "set", "queries": [{"id": graph["id"]}], "minScore": 1}
            assert server.post("QueryService/Search", search)[0] == 200
        return 1000 * (cpu_seconds(server) - before) / UPSERTS

    show("an upsert, with its indexing", cost(True) - cost(False), "ms")


def measure_size(folder, size):
    print(f"{size:,} graphs")
    graphs, queries = write(folder, "graphs", size, 1), write(folder, "graphs", QUERIES, 2)
    flags = ("--data-dir", folder / f"data-{size}")
    with Server(*flags) as server:
        load = run(server, "dataset", "put", "set", graphs)
        show("load: wall time", load.wall, "s")
        show("load: the server's time", load.server_cpu, "s")
        show("load: the client's peak memory", load.client_bytes / 1e6, "MB")
        show("stored", server.metric("graphkin_stored_bytes") / 1e6, "MB")
        warm_then_time(server, "top-10", QUERIES, "search", "set", queries)
        show("peak memory so far", megabytes(server, "VmHWM"), "MB")
        warm_then_time(server, "by rarity", QUERIES, "search", "set", queries, "--weights=rarity")
        patterns = write(folder, "patterns", QUERIES, 2)
        warm_then_time(server, "match", QUERIES, "match", "set", patterns, "--count")
        upsert(server, queries)
        show("memory with all indexes", megabytes(server, "VmRSS"), "MB")
        show("peak memory", megabytes(server, "VmHWM"), "MB")
    start = time.monotonic()
    with Server(*flags):
        show("restart: wall time", time.monotonic() - start, "s")
    graphs.unlink()


def write_sentences(folder, count, seed):
    """Copies of the graphs of QALD-9, each with one label changed."""
    source = Path(os.environ["GRAPHKIN_TEST_DATA"]) / "sets" / "qald9.jsonl"
    originals, chance = source.read_text().splitlines(), random.Random(seed)
    path = folder / f"sentences-{count}.jsonl"
    with path.open("w") as out:
        for number in range(count):
            graph, donor = (json.loads(chance.choice(originals)) for _ in range(2))
            chance.choice(graph["nodes"])["label"] = chance.choice(donor["nodes"])["label"]
            print(json.dumps(graph | {"id": number}), file=out)
    return path


def measure_slow_measures(folder, size):
    print(f"{size:,} graphs, under the paper's measures")
    queries = write(folder, "graphs", SLOW_QUERIES, 2)
    graphs = write(folder, "graphs", size, 1)
    with Server(f"--load=set={graphs}", "--max-cache-bytes=4GiB") as server:
        words = ("search", "set", queries, "--measure")
        warm_then_time(server, "properties", SLOW_QUERIES, *words, "properties")
        cached = server.metric('graphkin_cache_bytes{cache="disintegrations"}')
        show("properties: cached disintegrations", cached / 1e6, "MB")
        cost = run(server, *words, "anti-unification")
        show("anti-unification: a query", 1000 * cost.server_cpu / SLOW_QUERIES, "ms")
    if "GRAPHKIN_TEST_DATA" not in os.environ:
        print("  Skipped the alignment of sentences: GRAPHKIN_TEST_DATA is not set.")
        return
    queries = write_sentences(folder, SLOW_QUERIES, 2)
    with Server(f"--load=set={write_sentences(folder, size, 1)}") as server:
        cost = run(server, "search", "set", queries, "--measure=alignment")
        show("alignment of sentences: a query", 1000 * cost.server_cpu / SLOW_QUERIES, "ms")


def measure_threads(folder, size):
    print(f"{size:,} graphs, two threads against one")
    graphs = write(folder, "graphs", size, 1)
    batches = {
        "search": (write(folder, "graphs", 5000, 2), "--weights=rarity"),
        "match": (write(folder, "patterns", 600, 2), "--count"),
    }
    with (
        Server("--threads=1", f"--load=set={graphs}") as one,
        Server("--threads=2", f"--load=set={graphs}") as two,
    ):
        for command, words in batches.items():
            slow, quick = (
                min(run(server, command, "set", *words).wall for _ in range(3))
                for server in (one, two)
            )
            show(f"a batch of {command}, by wall time", slow / quick, "times")


def main():
    parser = argparse.ArgumentParser(prog="scripts/benchmark scale", description=__doc__)
    sizes = {"nargs": "*", "type": int, "metavar": "GRAPHS"}
    parser.add_argument("--sizes", default=[10_000, 100_000, 1_000_000], **sizes)
    parser.add_argument("--measures", default=[4000, 40_000], **sizes)
    parser.add_argument("--threads", default=[100_000], **sizes)
    asked = parser.parse_args()
    source = "NCI1" if "GRAPHKIN_TEST_DATA" in os.environ else "generated molecules"
    print(f"Variations of {source}. Times are the server's CPU time, unless they say otherwise.")
    with tempfile.TemporaryDirectory() as folder:
        for measure, chosen in (
            (measure_size, asked.sizes),
            (measure_slow_measures, asked.measures),
            (measure_threads, asked.threads),
        ):
            for size in chosen:
                measure(Path(folder), size)


if __name__ == "__main__":
    main()

"""Data and requests that the tests of a running server share."""

import http.client
import json

from running_server import EXAMPLES, PATIENCE, Server

OUTAGES = EXAMPLES / "outages"
LOAD_OUTAGES = (
    f"--load-ontology=terms={OUTAGES / 'terms.tsv'}",
    f"--load=outages:terms={OUTAGES / 'outages.jsonl'}",
)
SEARCH = {"dataset": "outages", "queries": [{"id": "full-wal"}], "k": 2}


def graph(name, edges, label="c"):
    ends = sorted({end for edge in edges for end in edge})
    return {
        "id": name,
        "directed": False,
        "nodes": [{"id": str(v), "label": label} for v in ends],
        "edges": [{"source": str(a), "target": str(b), "label": ""} for a, b in edges],
    }


def chain(name, length=3, label="c"):
    return graph(name, [(v, v + 1) for v in range(length - 1)], label)


def lines(graphs):
    return "".join(json.dumps(one) + "\n" for one in graphs)


def hopeless(budget=100_000_000_000):
    """Looks for a ring of odd length in a grid, which has none."""
    ring = [(v, (v + 1) % 61) for v in range(61)]
    grid = [(v - 1, v) for v in range(144) if v % 12] + [(v - 12, v) for v in range(12, 144)]
    return {
        "first": [{"graph": graph("ring", ring)}],
        "second": [{"graph": graph("grid", grid)}],
        "budget": budget,
    }


def start_hopeless(server, **options):
    """Returns the connection, whose answer may be read or never be."""
    connection = http.client.HTTPConnection(server.http, timeout=PATIENCE)
    connection.request(
        "POST",
        "/graphkin.v1.QueryService/Subsumes",
        json.dumps(hopeless(**options)),
        {"Content-Type": "application/json"},
    )
    return connection


def refusal(*flags, status=1, **variables):
    """The log of a server that must not start."""
    with Server(*flags, "--log-format=text", wait=False, **variables) as server:
        assert server.wait() == status, server.log
        return server.log

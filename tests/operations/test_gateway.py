"""The API as JSON over HTTP."""

import gzip
import json

import pytest

from running_server import Server, graphkin
from workloads import LOAD_OUTAGES, OUTAGES, SEARCH, chain

PATH = "/graphkin.v1.QueryService/Search"
JSON = {"Content-Type": "application/json"}


@pytest.fixture(scope="module")
def server():
    with Server(*LOAD_OUTAGES, "--allow-host=Graphs.Example") as running:
        yield running


def test_gives_the_answer_of_the_command_line(server):
    hits = server.post("QueryService/Search", SEARCH)[1]["results"][0]["hits"]
    expected = server.rows("search", "outages", "--id", "full-wal", "-k", 2)[0]["hits"]
    assert [(h["id"], h["class"], h["score"]) for h in hits] == [
        (h["id"], h["class"], h["score"]) for h in expected
    ]


def test_keeps_a_score_of_zero(server):
    pair = {"first": [{"graph": chain("a")}], "second": [{"graph": chain("b", label="n")}]}
    assert server.post("QueryService/Compare", pair)[1]["results"][0]["score"] == 0


@pytest.mark.parametrize(
    ("method", "message", "status", "words"),
    [
        ("QueryService/Search", SEARCH | {"dataset": "other"}, 404, "other"),
        ("QueryService/Search", SEARCH | {"kay": 3}, 400, "kay"),
        ("QueryService/Search", [], 400, "SearchRequest"),
        ("QueryService/Seek", {}, 404, "no method"),
        ("DatasetService/DeleteDataset", {"name": "outages", "expectedRevision": 99}, 409, "99"),
        ("OntologyService/DeleteOntology", {"name": "terms"}, 400, "in use"),
        ("DatasetService/ExportDataset", {"name": "outages"}, 501, "gRPC"),
        ("FormatService/ParseGraphs", {"text": "{", "format": "json"}, 400, "text:1"),
    ],
)
def test_errors_have_a_fitting_status(server, method, message, status, words):
    got, answer = server.post(method, message)
    assert got == answer["error"]["code"] == status
    assert words in answer["error"]["message"]


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "localhost:1"}, 200),
        ({"Host": "[::1]"}, 200),
        ({"Host": "graphs.example", "Origin": "https://graphs.example"}, 200),
        ({"Content-Type": "Application/JSON; charset=utf-8"}, 200),
        ({"Host": "rebound.example", "Origin": "http://rebound.example"}, 403),
        ({"Host": "127.0.0.1.rebound.example", "Authorization": "Bearer any"}, 403),
        ({"Origin": "http://elsewhere.example"}, 403),
        ({"Origin": "http://127.0.0.1:1"}, 403),
        ({"Origin": "null"}, 403),
        ({"Content-Type": "text/plain"}, 415),
        ({"Content-Type": "application/x-www-form-urlencoded"}, 415),
    ],
)
def test_another_site_cannot_use_it(server, headers, status):
    assert server.post("QueryService/Search", SEARCH, headers)[0] == status


def test_takes_only_plain_posts(server):
    body = json.dumps(SEARCH).encode()
    assert server.request("GET", PATH).status == 405
    assert server.request("OPTIONS", PATH).getheader("Access-Control-Allow-Origin") is None
    assert server.request("POST", "/metrics").status == 405
    assert server.request("GET", "/metrics", None, {"Host": "rebound.example"}).status == 403
    assert server.request("POST", PATH, b"", JSON | {"Transfer-Encoding": "chunked"}).status == 411
    packed = JSON | {"Content-Encoding": "gzip"}
    assert server.request("POST", PATH, gzip.compress(body), packed).status == 415
    assert server.request("POST", PATH, b'{"dataset": "\xff"}', JSON).status == 400


def test_turns_text_into_graphs_and_opens_no_file(server):
    parse = {"text": "digraph g { a [label=dog]; a -> b [label=bites] }"}
    (graph,) = server.post("FormatService/ParseGraphs", parse)[1]["graphs"]
    assert graph["edges"] == [{"source": "a", "target": "b", "label": "bites"}]
    named = {"text": "", "fileName": LOAD_OUTAGES[1].split("=")[-1]}
    assert server.post("FormatService/ParseGraphs", named)[1]["graphs"] == []


def pages(server, method, message, key):
    found, token = [], ""
    while True:
        _, page = server.post(method, message | {"pageSize": 3, "pageToken": token})
        found += page[key]
        if not (token := page["nextPageToken"]):
            assert int(page["totalSize"]) == len(found)
            return found


def test_lists_graphs_in_pages(server):
    def listed(**choice):
        message = {"dataset": "outages"} | choice
        return [
            one["graph"] for one in pages(server, "DatasetService/ListGraphs", message, "graphs")
        ]

    exported = server.rows("dataset", "export", "outages")
    assert [(g["id"], g["nodes"]) for g in listed()] == [(g["id"], []) for g in exported]
    assert [g["nodes"] for g in listed(whole=True)] == [g["nodes"] for g in exported]
    assert [g["id"] for g in listed(idContains="L-WA")] == ["full-wal"]
    assert {g["class"] for g in listed(filter={"classes": ["capacity"]})} == {"capacity"}
    assert [g["id"] for g in listed(ids=["full-wal", "full", "full-wal"])] == ["full-wal"]
    assert listed(ids=["full"]) == []


def test_counts_matches_by_class(server):
    pattern = {"graph": {"nodes": [{"id": "a", "label": "database"}]}}
    request = {"dataset": "outages", "patterns": [pattern], "countByClass": True}
    (result,) = server.post("QueryService/Match", request)[1]["results"]
    exported = server.rows("dataset", "export", "outages")
    classes = [g["class"] for g in exported if g["id"] in result["matches"]]
    assert result["byClass"] == {name: str(classes.count(name)) for name in classes} != {}


def test_lists_terms_in_pages(server):
    def listed(**choice):
        return pages(server, "OntologyService/ListTerms", {"ontology": "terms"} | choice, "terms")

    everything = listed()
    assert len(everything) == server.rows("ontology", "list")[0]["labels"]
    assert listed(parent="*") == [one for one in everything if not one["term"]["parents"]]
    for one in everything:
        label = one["term"]["label"]
        assert listed(label=label) == [one]
        assert one in listed(contains=label.upper())
        children = [other for other in everything if label in other["term"]["parents"]]
        assert listed(parent=label) == children
        assert int(one["childCount"]) == len(children)


def test_the_empty_pattern_counts_graphs_without_an_index(server):
    before = server.metric('graphkin_cache_misses_total{cache="match_index"}')
    request = {"dataset": "outages", "patterns": [{"graph": {}}], "countOnly": True}
    (result,) = server.post("QueryService/Match", request)[1]["results"]
    dataset = server.post("DatasetService/GetDataset", {"name": "outages"})[1]["dataset"]
    assert result["count"] == dataset["graphCount"]
    assert server.metric('graphkin_cache_misses_total{cache="match_index"}') == before


def test_takes_a_graph_as_the_command_line_writes_it(server):
    graph = json.loads(graphkin("convert", OUTAGES / "today.json", "-").stdout)
    search = {"dataset": "outages", "queries": [{"graph": graph}]}
    assert server.post("QueryService/Search", search)[0] == 200


def test_warns_of_a_pattern_that_lacks_a_label(server):
    request = {"dataset": "outages", "patterns": [{"graph": {"nodes": [{"id": "a"}]}}]}
    assert "to match any label" in server.post("QueryService/Match", request)[1]["warnings"][0]

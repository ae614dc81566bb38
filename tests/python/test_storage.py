"""Graphs in and out, uploads, lists and backups."""

import dataclasses
import itertools
import os
import stat
import threading
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import numpy as np
import pytest

import graphkin
from graphkin import Term
from running_server import ROOT
from support import chain, labels_of


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_every_class_of_graph_comes_back(client, kind):
    graph = kind(id=7, tags=["a", 1], checked=np.True_, absent=None, **{"class": np.int64(2)})
    graph.add_nodes_from([(1, {"label": "é"}), ((0, 1), {"label": 6}), ("x", {})])
    graph.add_edges_from([(1, (0, 1), {"label": "p"}), (1, (0, 1), {"label": "q"}), ("x", "x")])
    client.put_dataset("kinds", [graph])

    back = client.get_graph("kinds", 7)
    assert type(back) is kind
    assert back.graph == {"id": "7", "class": "2", "tags": '["a",1]', "checked": "true"}
    assert dict(back.nodes(data="label")) == {"1": "é", "(0, 1)": "6", "x": ""}
    edges = [(str(a), str(b), label) for a, b, label in graph.edges(data="label", default="")]
    assert list(back.edges(data="label")) == edges
    assert client.compare(graph, back).score == 1


def test_ids_come_from_keys_attributes_or_positions(client):
    node_link = {"graph": {"name": "named"}, "nodes": [{"id": 0}], "links": []}
    client.put_dataset("ids", [chain("a"), chain("a", id="own"), node_link])
    assert [graph.id for graph in client.list_graphs("ids")] == ["0", "named", "own"]
    client.put_dataset("ids", {"nodes": chain("a", id="own")})
    assert [graph.id for graph in client.list_graphs("ids")] == ["nodes"]
    with pytest.raises(graphkin.InvalidArgumentError, match="id"):
        client.add_graphs("ids", [chain("b")])


def test_metadata_may_have_reserved_keys(client):
    client.put_dataset("keys", [chain("a", id="g", metadata={"id": "inner", "k": "v"})])
    assert client.get_graph("keys", "g").graph == {"id": "g", "metadata": {"id": "inner"}, "k": "v"}


def test_labels_may_be_under_other_attributes(client):
    graph = nx.Graph()
    graph.add_nodes_from([(0, {"element": "C"}), (1, {"element": "O"})])
    graph.add_edge(0, 1)
    with pytest.warns(graphkin.GraphkinWarning, match="node_label to one of 'element'") as caught:
        client.inspect(graph)
    assert caught[0].filename == __file__
    with graphkin.Client(client.address, token=client.token, node_label="element") as chemist:
        chemist.put_dataset("elements", [graph])
        assert chemist.get_graph("elements", 0).nodes["1"] == {"element": "O"}


@pytest.mark.parametrize(
    ("graphs", "error", "words"),
    [
        ("cases.jsonl", TypeError, "read_graphs"),
        ([chain("a"), 3.5], TypeError, r"graphs\[1\] must be a NetworkX graph"),
        ([{"nodes": [{"label": "a"}]}], ValueError, r"graphs\[0\].*'id' is missing"),
        ([nx.DiGraph([(1, "1")])], graphkin.InvalidArgumentError, r'graphs\[0\].*"1"'),
        ([nx.Graph(), nx.DiGraph()], graphkin.InvalidArgumentError, "directed"),
    ],
)
def test_bad_graphs_are_named(client, graphs, error, words):
    with pytest.raises(error, match=words):
        client.put_dataset("bad", graphs)


def wide(count):
    return (chain("x" * 2000, id=f"{number:05}") for number in range(count))


def test_large_uploads_stream_and_lists_page(client):
    told = []
    assert client.put_dataset("wide", wide(2500), progress=told.append).graph_count == 2500
    assert len(told) > 3
    assert told == sorted(told)
    assert told[-1] == 2500
    ids = [f"{number:05}" for number in range(2500)]
    assert [graph.id for graph in client.list_graphs("wide")] == ids
    assert [graph.graph["id"] for graph in client.export_dataset("wide")] == ids


@pytest.mark.parametrize("error", [OSError, KeyboardInterrupt])
def test_nothing_is_stored_if_the_iterable_raises(client, error):
    def graphs():
        assert threading.current_thread() is threading.main_thread()
        yield from wide(1200)
        raise error("the disk is gone")

    before = client.put_dataset("kept", [chain("a")])
    with pytest.raises(error, match="the disk is gone"):
        client.put_dataset("kept", graphs())
    assert client.get_dataset("kept") == before


def test_an_endless_upload_stops_at_the_servers_error(client):
    with pytest.raises(graphkin.NotFoundError, match="nowhere"):
        client.add_graphs("nowhere", itertools.repeat(chain("x" * 5000, id="g")))


def test_writes_count_and_check_revisions(client):
    first = client.put_dataset("log", {"a": chain("a"), "b": chain("b")}, expected_revision=0)
    added = client.add_graphs("log", {"b": chain("c"), "c": chain("c")})
    assert (added.added_count, added.replaced_count) == (1, 1)
    with pytest.raises(graphkin.AbortedError):
        client.remove_graphs("log", "a", expected_revision=first.revision)
    assert client.remove_graphs("log", ["a", "z"], allow_missing=True).removed_count == 1
    defaults = client.set_dataset_defaults("log", weights="gain-squared", k=3).defaults
    assert defaults == graphkin.results.DatasetDefaults("fragments", "gain-squared", 3)
    assert "log" in [dataset.name for dataset in client.list_datasets()]
    client.delete_dataset("log")
    with pytest.raises(graphkin.NotFoundError):
        client.export_dataset("log")


def test_defaults_change_only_as_given(client):
    def configure(**given):
        return dataclasses.astuple(client.set_dataset_defaults("tuned", **given).defaults)

    first = client.put_dataset("tuned", [chain("a")])
    assert configure(measure="properties", weights="rarity") == ("properties", "rarity", 1)
    assert configure(k=3) == ("properties", "rarity", 3)
    assert configure(measure="properties", weights="none") == ("properties", "none", 3)
    assert configure(weights="rarity") == configure() == ("properties", "rarity", 3)
    assert configure(measure="alignment") == ("alignment", "none", 1)
    with pytest.raises(graphkin.AbortedError):
        configure(k=5, expected_revision=first.revision)


def test_lists_are_filtered(client):
    (listed,) = client.list_graphs("pets", classes="hunt", metadata={"seen": "barn"}, whole=True)
    assert (listed.id, listed.class_name, listed.metadata) == ("feast", "hunt", {"seen": "barn"})
    assert labels_of(listed.graph) == ["bat", "cat"]
    assert [labels_of(g) for g in client.export_dataset("pets", classes=[None])] == [["stone"]]
    assert [graph.id for graph in client.list_graphs("pets", ids=["rock", "absent"])] == ["rock"]
    with pytest.raises(ValueError, match="ids is empty"):
        client.export_dataset("pets", ids=[])


def test_ontologies_take_pairs_mappings_graphs_and_terms(client):
    for terms in [[("dog", "pet")], {"dog": ["pet"]}, nx.DiGraph([("pet", "dog")])]:
        assert client.put_ontology("forms", terms).link_count == 1
        assert Term("dog", ("pet",)) in list(client.export_ontology("forms"))
    client.put_ontology("forms", [Term("dog", ("pet",), "Dog", ("hound",))])
    assert [(t.label, t.child_count) for t in client.list_terms("forms", parent="*")] == [
        ("pet", 1)
    ]
    assert [term.name for term in client.list_terms("forms", label="hound")] == ["Dog"]
    assert client.get_ontology("forms") in list(client.list_ontologies())
    client.delete_ontology("forms")
    with pytest.raises(graphkin.FailedPreconditionError, match="in use"):
        client.delete_ontology("terms")


def test_a_backup_restores_elsewhere(client, tmp_path):
    path = tmp_path / "backup"
    contents = client.backup(path)
    with graphkin.local(threads=1) as other:
        assert other.restore(path) == contents
        assert other.search("pets", "chase") == client.search("pets", "chase")
        path.write_bytes(path.read_bytes()[:-9])
        with pytest.raises(graphkin.DataLossError):
            other.restore(path, replace=True)
    with pytest.raises(graphkin.UnavailableError):
        other.backup(tmp_path / "never")
    assert list(tmp_path.iterdir()) == [path]


def test_a_backup_goes_through_a_link_and_keeps_to_modes(client, tmp_path):
    link, file = tmp_path / "link", tmp_path / "file"
    link.symlink_to("file")
    umask = os.umask(0o027)
    try:
        client.backup(link)
        assert link.is_symlink()
        assert stat.S_IMODE(file.stat().st_mode) == 0o640
        file.write_bytes(b"")
        file.chmod(0o604)
        client.backup(link)
    finally:
        os.umask(umask)
    assert stat.S_IMODE(file.stat().st_mode) == 0o604
    whole = file.read_bytes()
    with pytest.raises(graphkin.DeadlineExceededError):
        client.backup(link, timeout=0)
    assert file.read_bytes() == whole != b""
    assert sorted(tmp_path.iterdir()) == [file, link]


def test_a_backup_goes_into_a_pipe(client, tmp_path):
    pipe, file = tmp_path / "pipe", tmp_path / "file"
    os.mkfifo(pipe)
    client.backup(file)
    with ThreadPoolExecutor(1) as pool:
        received = pool.submit(pipe.read_bytes)
        client.backup(pipe)
    assert pipe.is_fifo()
    assert received.result() == file.read_bytes()


def test_text_is_parsed_by_the_server(client):
    (graph,) = client.parse_graphs("(c / chase :agent (d / dog))", format="penman")
    assert labels_of(graph) == ["chase", "dog"]


def test_files_are_read_by_the_program(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "-one.dot").write_text("digraph one { a [kind=dog]; b [kind=cat]; a -> b }")
    (graph,) = graphkin.read_graphs("-one.dot", node_label="kind", undirected=True)
    assert (type(graph), labels_of(graph)) == (nx.Graph, ["cat", "dog"])

    (tmp_path / "broken.jsonl").write_text('{"nodes": []}\n{"nodes": [{}]}\n')
    with pytest.raises(graphkin.InvalidArgumentError, match=r"broken\.jsonl:2"):
        list(graphkin.read_graphs("broken.jsonl"))
    terms = graphkin.read_ontology(ROOT / "examples/cases/findings.obo")
    assert any(term.name and term.parents for term in terms)


def test_a_file_is_read_again_at_each_pass(client, tmp_path, monkeypatch):
    monkeypatch.chdir(ROOT)
    graphs = graphkin.read_graphs("examples/outages/outages.jsonl")
    monkeypatch.chdir(tmp_path)
    assert [client.put_dataset("again", graphs).graph_count for _ in range(2)] == [10, 10]
    assert all(nx.utils.graphs_equal(*pair) for pair in zip(graphs, graphs, strict=True))
    with pytest.raises(graphkin.InvalidArgumentError, match="absent"):
        graphkin.read_graphs("absent.jsonl")


def test_a_spent_iterator_does_not_empty_a_dataset(client):
    assert client.put_dataset("spent", iter([])).graph_count == 0
    assert client.put_dataset("spent", iter([])).graph_count == 0
    for nothing in ([[]], []):
        graphs = iter([chain("a")])
        before = client.put_dataset("spent", graphs)
        with pytest.raises(ValueError, match="yielded nothing"):
            client.put_dataset("spent", graphs)
        assert client.get_dataset("spent") == before
        assert client.put_dataset("spent", *nothing).graph_count == 0


def test_a_spent_iterator_does_not_empty_an_ontology(client):
    terms = client.export_ontology("terms")
    before = client.put_ontology("spent", terms)
    with pytest.raises(ValueError, match="yielded nothing"):
        client.put_ontology("spent", terms)
    assert client.get_ontology("spent") == before
    assert client.put_ontology("spent", []).label_count == 0
    assert client.put_ontology("spent", terms).label_count == 0

"""Graphs as ontologies, and what is not an ontology."""

import json

import networkx as nx
import pytest

import graphkin
from graphkin import Term
from support import chain


def stored(client, terms):
    client.put_ontology("read", terms)
    return {(term.label, term.parents) for term in client.export_ontology("read")}


def test_a_graph_is_read_as_its_file_is(client, tmp_path):
    graph = chain("animal", None, "dog")
    graph.add_edge(0, "cat")
    path = tmp_path / "terms.json"
    path.write_text(json.dumps(nx.node_link_data(graph)))
    expected = {("animal", ()), ("dog", ("animal",)), ("cat", ("animal",))}
    assert stored(client, graphkin.read_ontology(path)) == expected
    for form in (graph, nx.node_link_data(graph), graphkin.read_graphs(path)):
        assert stored(client, form) == expected


def test_labels_of_terms_may_be_under_another_attribute(client):
    graph = nx.DiGraph([(0, 1)])
    nx.set_node_attributes(graph, {0: "animal", 1: "dog"}, "kind")
    with pytest.warns(graphkin.GraphkinWarning, match="node_label to one of 'kind'"):
        assert ("1", ("0",)) in stored(client, graph)
    with graphkin.Client(client.address, token=client.token, node_label="kind") as other:
        assert ("dog", ("animal",)) in stored(other, graph)


def test_edges_that_may_run_upward_are_told(client):
    for graph in (chain("dog", "is_a", "pet"), nx.MultiDiGraph([("dog", "pet", "is_a", {})])):
        with pytest.warns(graphkin.GraphkinWarning, match="'is_a', but each edge's source"):
            assert ("pet", ("dog",)) in stored(client, graph)


def test_a_term_may_be_called_nodes(client):
    assert ("nodes", ("parts",)) in stored(client, {"nodes": ["parts"], "edges": "parts"})
    assert ("nodes", ()) in stored(client, {"nodes": []})


@pytest.mark.parametrize(
    ("terms", "words"),
    [
        (nx.node_link_data(nx.Graph([(0, 1)])), "directed edges"),
        (nx.adjacency_data(nx.DiGraph([(0, 1)])), "no 'edges'"),
        (nx.tree_data(nx.DiGraph([(0, 1)]), 0), "parents of 'children'"),
        ({"nodes": [{"id": 0}], "edges": [{"source": 0, "target": 1}]}, "no node '1'"),
        ({"animal": {"dog": {}}}, "parents of 'animal'"),
        ([{"child": "dog", "parent": "pet"}], "pair"),
        ([{"dog", "pet"}], "pair"),
        ([("dog", "pet", "Dog")], "pair"),
        ([Term(object())], "memory address"),
    ],
)
def test_other_shapes_are_refused(client, terms, words):
    with pytest.raises((TypeError, graphkin.InvalidArgumentError), match=words):
        client.put_ontology("refused", terms)

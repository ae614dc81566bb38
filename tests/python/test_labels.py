"""How Python's values become labels."""

import networkx as nx
import numpy as np
import pytest

import graphkin
from support import chain, labels_of


@pytest.mark.parametrize(
    ("values", "text"),
    [
        ([6, 6.0, np.int8(6), np.float32(6), np.longdouble(6), np.array(6.0)], "6"),
        ([0.1, np.float32(0.1)], "0.1"),
        ([0, -0.0], "0"),
        ([float("inf")], "inf"),
        ([(1, "a"), (np.float64(1), np.str_("a"))], "(1, 'a')"),
        ([np.arange(2000.0), list(range(2000))], f"[{','.join(map(str, range(2000)))}]"),
        ([frozenset("fedcba"), set("abcdef")], '["a","b","c","d","e","f"]'),
        ([(frozenset([8, 0, "a"]),)], "(['a', 0, 8],)"),
        ([{"b": {2.0}, (0, 1): 1}, {(0, 1): 1, "b": {2}}], '{"(0, 1)":1,"b":[2]}'),
    ],
    ids=lambda value: value[:12] if isinstance(value, str) else "",
)
def test_equal_values_are_one_whole_label(client, values, text):
    client.put_dataset("values", [chain(value) for value in values])
    assert [labels_of(g) for g in client.export_dataset("values")] == [[text]] * len(values)


def test_an_edge_may_name_its_node_by_an_equal_number(client):
    graph = nx.DiGraph([(1, 2)])
    graph.add_edge(2, 1.0)
    client.put_dataset("ends", graph)
    assert list(client.get_graph("ends", 0).edges) == [("1", "2"), ("2", "1")]


@pytest.mark.parametrize("label", [object(), [labels_of]], ids=["object", "function"])
def test_a_label_that_differs_in_each_run_is_refused(client, label):
    for graph in (chain(label), chain("a", label, "b")):
        with pytest.raises(graphkin.InvalidArgumentError, match=r"graphs\[0\].*memory address"):
            client.put_dataset("bad", [graph])


@pytest.mark.parametrize("form", [nx.MultiGraph, nx.node_link_data])
def test_words_that_are_not_taken_as_labels_are_told(client, form):
    def score(first, second, **labels):
        with graphkin.Client(client.address, token=client.token, **labels) as other:
            return other.compare(form(nx.MultiGraph(first)), form(nx.MultiGraph(second))).score

    nodes = [("cat", "dog")], [("car", "bus")]
    with pytest.warns(graphkin.GraphkinWarning, match="all are alike.*node_label to 'id'"):
        assert score(*nodes) == 1
    assert score(*nodes, node_label="id") < score(*nodes, node_label=None) == 1

    edges = [(0, 1, "knows", {})], [(0, 1, "likes", {})]
    with pytest.warns(graphkin.GraphkinWarning, match="all are alike.*edge_label to 'key'"):
        assert score(*edges) == 1
    assert score(*edges, edge_label="key") < score(*edges, edge_label=None) == 1

    with graphkin.Client(client.address, token=client.token, edge_label="key") as keyed:
        graph = nx.MultiGraph([(0, 1, "knows", {}), (0, 1, "likes", {})])
        keyed.put_dataset("keyed", [form(graph)])
        assert keyed.compare(keyed.get_graph("keyed", 0), graph).score == 1

    assert score([("0", "1")], [(0, 1, "0", {})]) == 1  # Numbers are no labels, so no warning.


def test_a_file_without_labels_is_read_quietly(client, tmp_path):
    (tmp_path / "plain.dot").write_text("digraph { cat -> dog }")
    (graph,) = graphkin.read_graphs(tmp_path / "plain.dot", node_label="none")
    assert labels_of(graph) == ["", ""]
    assert client.compare(graph, graph).score == 1

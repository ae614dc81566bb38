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

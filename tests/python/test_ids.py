"""The ids of graphs that were given none."""

import networkx as nx
import pytest

import graphkin
from support import chain


def ids(client, dataset):
    return [graph.id for graph in client.list_graphs(dataset)]


def test_a_repeated_name_gives_way_to_the_position(client):
    whole = chain("a", "x", "b", name="whole")
    parts = [whole, whole.subgraph([0]), nx.node_link_data(whole.subgraph([1]))]
    with pytest.warns(graphkin.GraphkinWarning, match=r"graphs\[1\].*'whole'") as caught:
        client.put_dataset("parts", parts)
    assert len(caught) == 1
    assert ids(client, "parts") == ["1", "2", "whole"]
    assert client.get_graph("parts", 2).graph["name"] == "whole"
    with pytest.raises(graphkin.InvalidArgumentError, match=r"graphs\[1\].*'whole'.*a dict from"):
        client.add_graphs("parts", parts)


def test_a_repeated_id_is_refused(client):
    with pytest.raises(graphkin.InvalidArgumentError, match="repeated"):
        client.put_dataset("bad", [chain("a", id="g", name="g")] * 2)

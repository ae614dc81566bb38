"""The ids of graphs that were given none."""

import pickle

import networkx as nx
import pytest

import graphkin
from support import chain, labels_of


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


def test_a_position_in_a_text_replaces_nothing(client):
    def parse(smiles):
        return client.parse_graphs(smiles, format="smiles")

    client.put_dataset("parsed")
    before = client.add_graphs("parsed", parse("C")).dataset
    (graph,) = parse("O")
    for form in (graph, graph.copy(), pickle.loads(pickle.dumps(graph)), nx.node_link_data(graph)):
        with pytest.raises(graphkin.AlreadyExistsError, match=r"text#1.*replace=True"):
            client.add_graphs("parsed", [*parse("N named"), form])
    assert client.get_dataset("parsed") == before

    assert client.add_graphs("parsed", graph, replace=True).replaced_count == 1
    assert labels_of(client.get_graph("parsed", "text#1")) == ["O"]
    assert client.add_graphs("parsed", {"text#1": graph}).replaced_count == 1
    assert client.add_graphs("parsed", client.get_graph("parsed", "text#1")).replaced_count == 1
    with pytest.warns(graphkin.GraphkinWarning, match="text#1"):
        assert client.put_dataset("parsed", [*parse("C"), *parse("O")]).graph_count == 2


def test_a_position_in_a_file_replaces_nothing(client, tmp_path):
    path = tmp_path / "day.smi"
    path.write_text("C\nN named\n")
    client.put_dataset("days", graphkin.read_graphs(path))
    path.write_text("O\n")
    with pytest.raises(graphkin.AlreadyExistsError, match="day#1"):
        client.add_graphs("days", graphkin.read_graphs(path))

    path.write_text("S named\nO\nP other\n")
    told = []
    change = client.add_graphs("days", graphkin.read_graphs(path), progress=told.append)
    assert (change.added_count, change.replaced_count, told[-1]) == (2, 1, 3)
    assert ids(client, "days") == ["day#1", "day#2", "named", "other"]


def test_the_caller_says_what_is_replaced(client):
    client.put_dataset("said", [chain("a", id="own"), chain("a", name="named")])
    with pytest.raises(graphkin.AlreadyExistsError, match="named"):
        client.add_graphs("said", chain("b", name="named"))
    with pytest.raises(graphkin.AlreadyExistsError, match="own"):
        client.add_graphs("said", chain("b", id="own"), replace=False)
    assert client.add_graphs("said", chain("b", id="new"), replace=False).added_count == 1
    assert client.add_graphs("said", chain("b", name="named"), replace=True).replaced_count == 1
    assert client.add_graphs("said", []).added_count == 0

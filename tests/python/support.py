"""Graphs for the tests."""

import random

import networkx as nx

from running_server import ROOT

TERMS = {"dog": "mammal", "cat": "mammal", "bat": ["mammal", "flier"], "eats": "meets", "stone": []}
WEIGHTS = ["none", "gain", "gain-squared", "rarity"]


def chain(*labels, kind=nx.DiGraph, **attributes):
    """A path whose labels are those of a node, an edge, a node and so on."""
    graph = kind(**attributes)
    for node, label in enumerate(labels[::2]):
        graph.add_node(node, label=label)
    for node, label in enumerate(labels[1::2]):
        graph.add_edge(node, node + 1, label=label)
    return graph


def random_graphs(count, seed=1, prefix="g"):
    """Small directed multigraphs with many ties. Some have no class."""
    chance = random.Random(seed)
    graphs = []
    for number in range(count):
        graph = nx.MultiDiGraph(id=f"{prefix}{number}", site=chance.randrange(3))
        graph.graph["class"] = chance.choice([None, "x", "x", "y", "y", "z"])
        size = chance.randint(1, 5)
        for node in range(size):
            graph.add_node(node, label=chance.choice(["dog", "cat", "bat", "flier", "stone"]))
        for node in [*range(1, size), *chance.choices(range(size), k=chance.randrange(2))]:
            ends = chance.sample([node, chance.randrange(max(node, 1))], 2)
            graph.add_edge(*ends, label=chance.choice(["eats", "meets"]))
        graphs.append(graph)
    return graphs


def labels_of(graph):
    return sorted(label for _, label in graph.nodes(data="label"))


def run_page(name, monkeypatch, capsys):
    """Runs a page's Python blocks, whose comments must have what they print. Gives their names."""
    monkeypatch.chdir(ROOT)
    text = (ROOT / "docs" / name).read_text(encoding="utf-8")
    variables = {"__name__": "__main__"}
    for block in text.split("```python\n")[1:]:
        exec(compile(block.split("```")[0], name, "exec"), variables)
    printed = capsys.readouterr().out.splitlines()
    assert printed
    assert [line for line in printed if f"# {line}\n" not in text] == []
    return variables

"""Between NetworkX graphs and the API's."""

import os
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from numbers import Integral
from typing import Any, Protocol, TypeAlias

import networkx as nx

from graphkin._ids import Encoded, id_of
from graphkin._parts import Parts, has_words, other_attributes, parts_of
from graphkin._schema import Message, message_class
from graphkin._text import is_absent, label_of, text_of
from graphkin.errors import InvalidArgumentError, warn


class NetworkXGraph(Protocol):
    """A Graph, DiGraph, MultiGraph or MultiDiGraph."""

    def is_directed(self) -> bool: ...
    def is_multigraph(self) -> bool: ...


@dataclass(frozen=True)
class PackedGraph:
    """A serialized graph, which can be pickled and keeps the order of its edges."""

    data: bytes


# A mapping is a graph in node-link form.
GraphData: TypeAlias = NetworkXGraph | Mapping[str, Any] | PackedGraph
# A string or a number is the id of a graph in the call's dataset.
GraphLike: TypeAlias = GraphData | str | int
OneOrMany: TypeAlias = GraphLike | Iterable[GraphLike]
# The keys of a mapping are the graphs' ids.
GraphSource: TypeAlias = GraphData | Iterable[GraphData] | Mapping[Any, GraphData]

_RESERVED = ("id", "class", "metadata")


def pack(message: Message) -> PackedGraph:
    return PackedGraph(message.SerializeToString())


def is_id(value: object) -> bool:
    return isinstance(value, str | Integral)


def is_graph(value: object) -> bool:
    if isinstance(value, Mapping):
        return "nodes" in value and not is_graph(value["nodes"])
    return isinstance(value, nx.Graph | PackedGraph)


def is_one(value: object) -> bool:
    """Whether it is meant as a single graph, rightly or not."""
    return isinstance(value, str | Mapping | nx.Graph) or not isinstance(value, Iterable)


@dataclass(frozen=True)
class Codec:
    """Converts graphs, with labels under these attributes; None for no labels."""

    node_label: str | None = "label"
    edge_label: str | None = "label"

    def encode(self, graph: Any, origin: str) -> Message:
        """`origin` names the graph in errors."""
        return self._encode(graph, origin).graph

    def encode_all(self, graphs: Any) -> Iterator[Message]:
        """The graphs of a GraphSource, one at a time."""
        return (encoded.graph for encoded in self.encode_each(graphs))

    def encode_each(self, graphs: Any) -> Iterator[Encoded]:
        """The same, and tells whose ids are their own."""
        if isinstance(graphs, str | os.PathLike):
            raise TypeError("expected graphs; graphkin.read_graphs(path) reads them from a file")
        if is_graph(graphs):
            graphs = [graphs]
        if isinstance(graphs, Mapping):
            for key, graph in graphs.items():
                message = self.encode(graph, f"graphs[{key!r}]")
                message.id = text_of(key)
                yield Encoded(message, has_own_id=True)
        else:
            for position, graph in enumerate(graphs):
                yield self._encode(graph, f"graphs[{position}]")

    def input(self, graph: Any, origin: str) -> Message:
        """A GraphInput for a GraphLike."""
        if is_id(graph):
            return message_class("GraphInput")(id=text_of(graph))
        return message_class("GraphInput")(graph=self.encode(graph, origin))

    def inputs(self, graphs: Any, argument: str) -> Iterator[Message]:
        """A GraphInput for each of OneOrMany."""
        if is_one(graphs):
            return iter([self.input(graphs, argument)])
        return (self.input(graph, f"{argument}[{i}]") for i, graph in enumerate(graphs))

    def decode(self, message: Message) -> nx.Graph:
        """A multigraph only if it has parallel edges."""
        directed = message.directed or not message.HasField("directed")
        edges = [(edge.source, edge.target, edge.label) for edge in message.edges]
        ends = {edge[:2] if directed else frozenset(edge[:2]) for edge in edges}
        if len(ends) < len(edges):
            graph = nx.MultiDiGraph() if directed else nx.MultiGraph()
        else:
            graph = nx.DiGraph() if directed else nx.Graph()
        node_key, edge_key = self.node_label or "label", self.edge_label or "label"
        graph.add_nodes_from((node.id, {node_key: node.label}) for node in message.nodes)
        graph.add_edges_from((source, target, {edge_key: text}) for source, target, text in edges)
        graph.graph.update(_attributes_of(message))
        return graph

    def _encode(self, graph: Any, origin: str) -> Encoded:
        message, has_own_id = message_class("Graph")(), True
        if isinstance(graph, PackedGraph):
            message.ParseFromString(graph.data)
        else:
            parts = parts_of(graph, origin)
            message.id, has_own_id = id_of(parts.attributes)
            try:
                self._fill(message, parts)
            except (InvalidArgumentError, TypeError) as error:
                raise InvalidArgumentError(f"{origin}: {error}") from None
        message.origin = message.origin or origin
        return Encoded(message, has_own_id)

    def _fill(self, message: Message, parts: Parts) -> None:
        directed, attributes, nodes, edges = parts
        if directed is not None:
            message.directed = directed
        message.class_name = text_of(attributes.get("class"))
        plain = {key: value for key, value in attributes.items() if key not in _RESERVED}
        for key, value in {**plain, **(attributes.get("metadata") or {})}.items():
            if not is_absent(value):
                message.metadata[text_of(key)] = text_of(value)
        add_node, add_edge = message.nodes.add, message.edges.add
        for node, data in nodes:
            add_node(id=text_of(node), label=label_of(data.get(self.node_label)))
        for source, target, data in edges:
            label = label_of(data.get(self.edge_label))
            add_edge(source=text_of(source), target=text_of(target), label=label)
        _warn_if_unlabeled("node", self.node_label, nodes, "id")
        _warn_if_unlabeled("edge", self.edge_label, edges, "key")


def _attributes_of(message: Message) -> dict[str, Any]:
    attributes: dict[str, Any] = {"id": message.id, "class": message.class_name}
    attributes = {key: value for key, value in attributes.items() if value}
    for key, value in sorted(message.metadata.items()):
        holder = attributes.setdefault("metadata", {}) if key in _RESERVED else attributes
        holder[key] = value
    return attributes


def _warn_if_unlabeled(noun: str, label: str | None, items: Collection[Any], identity: str) -> None:
    """Labels under another name, or that are the `identity`, would go missing unnoticed."""
    if label is None or any(label in item[-1] for item in items):
        return
    names = other_attributes(items)
    choices = [f"to one of {', '.join(names)}"] if names else []
    if has_words(items, identity):
        choices.append(f"to {identity!r} to label each by its {identity}")
    if choices:
        warn(
            f"no {noun} of a graph has a {label!r}, so all are alike; "
            f"set {noun}_label {', or '.join(choices)}, or to None"
        )

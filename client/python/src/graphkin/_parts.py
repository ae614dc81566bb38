"""One view of a NetworkX graph and of a dict in node-link form."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any, NamedTuple, TypeAlias

import networkx as nx

from graphkin.errors import InvalidArgumentError

Attributes: TypeAlias = Mapping[Any, Any]

_NOT_ATTRIBUTES = ("nodes", "edges", "links", "directed", "multigraph", "graph")
_STRUCTURE = {"id", "source", "target", "key"}


class Parts(NamedTuple):
    """`directed` is None if the graph does not say."""

    directed: bool | None
    attributes: Attributes
    nodes: Collection[tuple[Any, Attributes]]
    edges: Collection[tuple[Any, Any, Attributes]]


def parts_of(graph: object, origin: str) -> Parts:
    """`origin` names the graph in errors."""
    if isinstance(graph, nx.Graph):
        return _of_networkx(graph)
    if not isinstance(graph, Mapping):
        kind = type(graph).__name__
        raise TypeError(f"{origin} must be a NetworkX graph or a node-link dict, not {kind}")
    try:
        return _of_node_link(graph)
    except (KeyError, TypeError) as error:
        cause = f"{error} is missing" if isinstance(error, KeyError) else error
        raise InvalidArgumentError(f"{origin}: not a node-link graph: {cause}") from None


def other_attributes(items: Iterable[tuple[Any, ...]]) -> list[str]:
    """The quoted names of what nodes or edges have besides their place in the graph."""
    return sorted(map(repr, {name for *_, data in items for name in data} - _STRUCTURE))


def has_words(items: Iterable[tuple[Any, ...]], attribute: str) -> bool:
    """Whether some node or edge has a string there that is not just a number."""
    values = (data.get(attribute) for *_, data in items)
    return any(isinstance(value, str) and not value.isdecimal() for value in values)


def _of_networkx(graph: nx.Graph) -> Parts:
    """As in node-link form, a node has its "id" as an attribute, and a multi-edge its "key"."""
    nodes = [(node, {"id": node, **data}) for node, data in graph.nodes(data=True)]
    if graph.is_multigraph():
        keyed = graph.edges(keys=True, data=True)
        edges = [(source, target, {"key": key, **data}) for source, target, key, data in keyed]
    else:
        edges = list(graph.edges(data=True))
    return Parts(graph.is_directed(), graph.graph, nodes, edges)


def _of_node_link(data: Attributes) -> Parts:
    if "edges" in data and "links" in data:
        raise TypeError("it has both 'edges' and 'links'")
    directed = data.get("directed")
    if directed not in (None, True, False):
        raise TypeError(f"'directed' is {directed!r}, not True or False")
    attributes = {key: value for key, value in data.items() if key not in _NOT_ATTRIBUTES}
    lists = [key for key, value in attributes.items() if isinstance(value, list)]
    if lists and "edges" not in data and "links" not in data:
        raise TypeError(f"it has the list {lists[0]!r} but no 'edges'")
    edges = data.get("edges", data.get("links", ()))
    return Parts(
        None if directed is None else bool(directed),
        {**data.get("graph", {}), **attributes},
        [(node["id"], node) for node in data["nodes"]],
        [(edge["source"], edge["target"], edge) for edge in edges],
    )

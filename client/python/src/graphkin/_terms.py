"""From the forms that an ontology may have in Python to its terms."""

import os
import re
from collections.abc import Iterable, Iterator, Mapping, Set
from typing import Any, TypeAlias

import networkx as nx

from graphkin._graphs import NetworkXGraph
from graphkin._parts import Parts, has_words, other_attributes, parts_of
from graphkin._requests import several, texts_of
from graphkin._text import label_of, text_of
from graphkin.errors import InvalidArgumentError, warn
from graphkin.results import Term

TermSource: TypeAlias = (
    Iterable[Term | tuple[Any, Any] | NetworkXGraph] | Mapping[Any, Any] | NetworkXGraph
)

_UPWARD = re.compile(r"is[\W_]?a|broader|.*sub[\W_]?class[\W_]?of", re.IGNORECASE)


def terms_of(source: Any, node_label: str | None) -> Iterator[Term]:
    """The terms of a TermSource, with all their fields as text."""
    if isinstance(source, str | os.PathLike):
        raise TypeError("expected terms; graphkin.read_ontology(path) reads them from a file")
    if _is_graph(source):
        source = [source]
    for item in source.items() if isinstance(source, Mapping) else source:
        if _is_graph(item):
            yield from _terms_of_graph(parts_of(item, "the ontology"), node_label)
        else:
            yield _as_text(item if isinstance(item, Term) else _term_of_pair(item))


def _is_graph(value: object) -> bool:
    """A mapping may instead have a term that is called "nodes"."""
    if not isinstance(value, Mapping):
        return isinstance(value, nx.Graph)
    nodes = value.get("nodes")
    if not isinstance(nodes, list | tuple):
        return False
    return isinstance(nodes[0], Mapping) if nodes else "edges" in value or "links" in value


def _term_of_pair(item: object) -> Term:
    pair = [] if isinstance(item, Mapping | Set) else several(item)
    if len(pair) != 2:
        raise TypeError(f"a term is a Term or a (child, parent) pair, not {item!r}")
    return Term(*pair)


def _as_text(term: Term) -> Term:
    label, parents = label_of(term.label), several(term.parents)
    if any(isinstance(value, Mapping) for value in (term.parents, *parents)):
        raise TypeError(f"the parents of {label!r} must be a label or a list of labels, not dicts")
    labels = tuple(filter(None, map(label_of, parents)))
    return Term(label, labels, text_of(term.name), tuple(texts_of(term.synonyms)))


def _terms_of_graph(graph: Parts, node_label: str | None) -> Iterator[Term]:
    """As a file of graphs is read: a node's term is its label, or else its id."""
    if graph.directed is False:
        raise TypeError("an ontology needs directed edges, from parent to child")
    stated = {
        text_of(node): label_of(data.get(node_label, data.get("label")))
        for node, data in graph.nodes
    }
    if len(stated) < len(graph.nodes):
        raise InvalidArgumentError("the ontology: two nodes have the same id")
    labels = {id: label or id for id, label in stated.items()}
    parents: dict[str, list[str]] = {id: [] for id in labels}
    try:
        for source, target, _ in graph.edges:
            parents[text_of(target)].append(labels[text_of(source)])
    except KeyError as error:
        raise InvalidArgumentError(f"the ontology has no node {error}, but an edge at it") from None
    if node_label is not None and not any(stated.values()):
        _warn_if_numbered(graph, node_label)
    _warn_if_upward(graph)
    return (Term(label, tuple(parents[id])) for id, label in labels.items())


def _warn_if_numbered(graph: Parts, node_label: str) -> None:
    names = other_attributes(graph.nodes)
    if names and not has_words(graph.nodes, "id"):
        warn(
            f"no node of the ontology has a {node_label!r}, so its terms are the nodes' ids; "
            f"set node_label to one of {', '.join(names)}, or to None"
        )


def _warn_if_upward(graph: Parts) -> None:
    for *_, data in graph.edges:
        label = text_of(data.get("label", data.get("key")))
        if _UPWARD.fullmatch(label):
            warn(
                f"an edge of the ontology is labeled {label!r}, but each edge's source is read as "
                "the parent; graph.reverse() turns them round"
            )
            return

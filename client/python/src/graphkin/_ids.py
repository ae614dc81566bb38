"""Ids that stand in for those that graphs were not given, and so may repeat by chance."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import networkx as nx

from graphkin._parts import Attributes
from graphkin._schema import Message
from graphkin._text import text_of
from graphkin.errors import InvalidArgumentError, warn

HOW_TO_GIVE_IDS = 'set graph.graph["id"] for each graph, or pass a dict from ids to graphs'

_POSITION = re.compile(r".*#[1-9][0-9]*", re.DOTALL)


class PositionId(str):
    """An id like "cases#3". The mark is on the value, so it follows copies and goes with it."""


class Encoded(NamedTuple):
    graph: Message
    has_own_id: bool


def id_of(attributes: Attributes) -> tuple[str, bool]:
    """A graph's id, and whether it is its own. Generators set names, and subgraphs share them."""
    if id := text_of(attributes.get("id")):
        return id, not isinstance(attributes["id"], PositionId)
    return text_of(attributes.get("name")), False


def as_read(graph: nx.Graph) -> nx.Graph:
    """Marks an id that a reader may have made up. Readers do not say so, but its form does."""
    if _POSITION.fullmatch(id := graph.graph.get("id", "")):
        graph.graph["id"] = PositionId(id)
    return graph


def numbered(graphs: Iterable[Encoded]) -> Iterator[Message]:
    """A graph without an id, or with a stand-in that is taken, gets its position."""
    warned = False
    for position, ((graph, _), repeated) in enumerate(_with_repeats(graphs)):
        if repeated and not warned:
            warned = True
            warn(f"{_clash(graph)}, so such graphs have their positions as ids")
        if repeated or not graph.id:
            graph.id = str(position)
        yield graph


def distinct(graphs: Iterable[Encoded]) -> Iterator[Encoded]:
    """Raises at a stand-in that is taken, for where a position is no id."""
    for encoded, repeated in _with_repeats(graphs):
        if repeated:
            raise InvalidArgumentError(f"{_clash(encoded.graph)}; {HOW_TO_GIVE_IDS}")
        yield encoded


def _with_repeats(graphs: Iterable[Encoded]) -> Iterator[tuple[Encoded, bool]]:
    taken: set[str] = set()
    for encoded in graphs:
        stand_in = "" if encoded.has_own_id else encoded.graph.id
        yield encoded, stand_in in taken
        if stand_in:
            taken.add(stand_in)


def _clash(graph: Message) -> str:
    return f"{graph.origin} has no id of its own, and an earlier graph is also called {graph.id!r}"

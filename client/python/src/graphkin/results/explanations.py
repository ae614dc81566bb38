"""Why two graphs score as they do. In a search, the first is the query and the second the hit."""

from dataclasses import dataclass
from typing import Literal

import networkx as nx


@dataclass(frozen=True)
class Copies:
    """How often a graph has a fragment, and the node ids of its first few copies."""

    count: int
    places: tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class Fragment:
    kind: Literal["node", "edge", "path", "neighborhood"]
    text: str
    weight: float
    first: Copies
    second: Copies


@dataclass(frozen=True)
class FragmentExplanation:
    """The score is `shared_weight` over the sum of the three weights."""

    shared_weight: float
    first_only_weight: float
    second_only_weight: float
    shared: tuple[Fragment, ...]
    first_only: tuple[Fragment, ...]
    second_only: tuple[Fragment, ...]


@dataclass(frozen=True)
class ExplainedProperty:
    """`first` and `second` have the image of each node of `graph`, where a copy is known."""

    text: str
    graph: nx.Graph
    weight: float
    first: tuple[str, ...]
    second: tuple[str, ...]


@dataclass(frozen=True)
class PropertyList:
    """`count` and `weight` are of all its properties; `top` has the weightiest."""

    count: int
    weight: float
    top: tuple[ExplainedProperty, ...]


@dataclass(frozen=True)
class PropertyExplanation:
    shared: PropertyList
    first_only: PropertyList
    second_only: PropertyList
    undecided: PropertyList


@dataclass(frozen=True)
class Node:
    id: str
    label: str


@dataclass(frozen=True)
class Edge:
    source: str
    target: str
    label: str


@dataclass(frozen=True)
class Rest:
    nodes: tuple[Node, ...]
    edges: tuple[Edge, ...]


@dataclass(frozen=True)
class Correspondence:
    """What each node of `common` stands for in two graphs, and what is left of each."""

    common: nx.Graph
    first_nodes: tuple[Node, ...]
    second_nodes: tuple[Node, ...]
    first_only: Rest
    second_only: Rest


@dataclass(frozen=True)
class Explanation:
    """Only the field of the measure that was used is set."""

    fragments: FragmentExplanation | None
    properties: PropertyExplanation | None
    anti_unification: Correspondence | None
    alignment: Correspondence | None
    label_names: dict[str, str]

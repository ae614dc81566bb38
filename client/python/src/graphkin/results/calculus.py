"""Graphs made from graphs. Unless a result is `exact`, its budget ran out.

`label_names` has the ontology's name for each label that has one.
"""

from dataclasses import dataclass, field

import networkx as nx

from graphkin.results.resources import Support


@dataclass(frozen=True, kw_only=True)
class _Answer:
    label_names: dict[str, str] = field(repr=False)
    revision: int = field(default=0, repr=False, compare=False)


@dataclass(frozen=True)
class Shape:
    """`bridges` are positions among the graph's edges."""

    id: str
    node_count: int
    edge_count: int
    component_count: int
    size: int
    connected: bool
    tree: bool
    dag: bool
    bridges: tuple[int, ...]
    revision: int = field(default=0, repr=False, compare=False)


@dataclass(frozen=True)
class Refinement:
    """`rule` is the paper's name, such as "R4PO". `support` is set with `within`."""

    rule: str
    graph: nx.Graph | None
    support: Support | None


@dataclass(frozen=True)
class Refinements(_Answer):
    id: str
    refinements: tuple[Refinement, ...]
    support: Support | None
    exact: bool


@dataclass(frozen=True)
class RefinementPath(_Answer):
    """`mapping` takes each node of the last step's graph to the second graph's."""

    first_id: str
    second_id: str
    steps: tuple[Refinement, ...]
    mapping: dict[str, str]
    isomorphic: bool


@dataclass(frozen=True)
class MappedGraph:
    """For each input, a mapping from the nodes of the more general graph to the other's."""

    graph: nx.Graph
    size: int
    mappings: tuple[dict[str, str], ...]


@dataclass(frozen=True)
class AntiUnification(_Answer):
    """`graphs` has the largest first. None is larger than `upper_bound`, if that is known."""

    ids: tuple[str, ...]
    graphs: tuple[MappedGraph, ...]
    upper_bound: int | None
    exact: bool

    @property
    def graph(self) -> nx.Graph:
        """A largest anti-unifier."""
        return self.graphs[0].graph


@dataclass(frozen=True)
class Unification(_Answer):
    """`graphs` has the smallest first."""

    first_id: str
    second_id: str
    graphs: tuple[MappedGraph, ...]
    exact: bool

    @property
    def graph(self) -> nx.Graph:
        """A smallest unifier."""
        return self.graphs[0].graph


@dataclass(frozen=True)
class Remainder(_Answer):
    first_id: str
    second_id: str
    remainder: nx.Graph
    exact: bool


@dataclass(frozen=True)
class DisintegrationStep:
    rule: str
    result: nx.Graph | None
    remainder: nx.Graph
    exact: bool


@dataclass(frozen=True)
class Disintegration(_Answer):
    id: str
    steps: tuple[DisintegrationStep, ...]
    exact: bool

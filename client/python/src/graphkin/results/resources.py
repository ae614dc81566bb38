"""What a server holds."""

from dataclasses import dataclass

import networkx as nx

from graphkin._requests import Measure, Weights


@dataclass(frozen=True)
class Term:
    """What an ontology states about one label. A parent needs no term of its own."""

    label: str
    parents: tuple[str, ...] = ()
    name: str = ""
    synonyms: tuple[str, ...] = ()


@dataclass(frozen=True)
class ListedTerm(Term):
    child_count: int = 0


@dataclass(frozen=True)
class Ontology:
    name: str
    revision: int
    label_count: int
    link_count: int


@dataclass(frozen=True)
class DatasetDefaults:
    """What queries on a dataset get where they do not say. The last two hold for `measure`."""

    measure: Measure
    weights: Weights
    k: int


@dataclass(frozen=True)
class Dataset:
    """`ontology` is None for flat labels, and `directed` while there are no graphs."""

    name: str
    revision: int
    ontology: str | None
    directed: bool | None
    graph_count: int
    node_count: int
    edge_count: int
    defaults: DatasetDefaults


@dataclass(frozen=True)
class DatasetChange:
    dataset: Dataset
    added_count: int = 0
    replaced_count: int = 0
    removed_count: int = 0


@dataclass(frozen=True)
class ListedGraph:
    """`graph` is None unless whole graphs were asked for."""

    id: str
    class_name: str | None
    metadata: dict[str, str]
    node_count: int
    edge_count: int
    graph: nx.Graph | None


@dataclass(frozen=True)
class Support:
    """A number of a dataset's graphs."""

    count: int
    by_class: dict[str, int]


@dataclass(frozen=True)
class BackupContents:
    ontology_count: int
    dataset_count: int
    graph_count: int

"""Nearest-neighbor classification of graphs, as a scikit-learn estimator."""

from collections.abc import Iterable, Iterator
from types import EllipsisType
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from sklearn.base import BaseEstimator, ClassifierMixin
from sklearn.utils import column_or_1d
from sklearn.utils.multiclass import check_classification_targets
from sklearn.utils.validation import check_is_fitted

from graphkin._client import Client
from graphkin._client.survey import in_order
from graphkin._graphs import Codec, GraphData, is_one, pack
from graphkin._local import shared_server
from graphkin._portable import PortableDataset
from graphkin._requests import Measure, Weights
from graphkin._schema import Message
from graphkin._terms import TermSource, terms_of
from graphkin.results import Classification

__all__ = ["GraphClassifier"]


class GraphClassifier(ClassifierMixin, BaseEstimator):
    """Gives a graph the majority class of the `k` training graphs that are most like it.

    X is a list of graphs. Weights are taken from the training graphs alone, and of two that are
    equally near, the earlier counts. A fitted classifier can be pickled.

    Args:
        ontology: Terms as Client.put_ontology takes them, or the name of one on `client`'s server.
        node_label: By default that of `client`, or without one "label".
        edge_label: The same for edges.
        client: By default, all classifiers of a process share one private server. On another,
            each keeps a dataset named tmp-... until it is dropped or the client is closed.

    Other arguments are as in Client and Client.classify.
    """

    def __init__(
        self,
        k: int = 1,
        *,
        measure: Measure = "fragments",
        weights: Weights = "none",
        ontology: str | TermSource | None = None,
        transitive: bool = False,
        object_identity: bool = True,
        budget: int | None = None,
        node_label: str | EllipsisType | None = ...,
        edge_label: str | EllipsisType | None = ...,
        client: Client | None = None,
    ) -> None:
        self.k = k
        self.measure = measure
        self.weights = weights
        self.ontology = ontology
        self.transitive = transitive
        self.object_identity = object_identity
        self.budget = budget
        self.node_label = node_label
        self.edge_label = edge_label
        self.client = client

    def fit(self, X: Iterable[GraphData], y: ArrayLike) -> "GraphClassifier":
        labels = column_or_1d(y, warn=True)
        check_classification_targets(labels)
        classes, numbers = np.unique(labels, return_inverse=True)
        graphs = in_order(self._encode(X))
        if len(graphs) != len(numbers):
            raise ValueError(f"X has {len(graphs)} graphs, but y has {len(numbers)} classes")
        if not graphs:
            raise ValueError("X has no graphs, and fitting needs at least one")
        for (id, graph), number in zip(graphs.items(), numbers, strict=True):
            graph.id, graph.class_name = id, str(number)
        named = isinstance(self.ontology, str) and self.client is not None
        ontology: Any = self.ontology
        if not (named or ontology is None):
            ontology = list(terms_of(ontology, self._codec().node_label))
        dataset = PortableDataset(graphs.values(), ontology)
        self._classify(dataset, [])  # Tells of bad graphs and arguments now.
        self.classes_: NDArray[Any] = classes
        self._dataset = dataset
        return self

    def predict(self, X: Iterable[GraphData]) -> NDArray[Any]:
        check_is_fitted(self)
        return self.classes_[_winners(self._classify(self._dataset, X))]

    def predict_proba(self, X: Iterable[GraphData]) -> NDArray[np.float64]:
        """Each class's share of the votes.

        Of tied classes, `predict` takes the nearest. Its share is the next greater float, so that
        argmax takes it too.
        """
        check_is_fitted(self)
        answers = self._classify(self._dataset, X)
        shares = np.zeros((len(answers), len(self.classes_)))
        for row, answer, winner in zip(shares, answers, _winners(answers), strict=True):
            voters = np.array([hit.class_name for hit in answer.neighbors], np.intp)
            row += np.bincount(voters, minlength=len(row)) / len(voters)
            if np.count_nonzero(row == row.max()) > 1:
                row[winner] = np.nextafter(row.max(), 1)
        return shares

    def _codec(self) -> Codec:
        usual = Codec() if self.client is None else self.client._codec
        return Codec(
            usual.node_label if isinstance(self.node_label, EllipsisType) else self.node_label,
            usual.edge_label if isinstance(self.edge_label, EllipsisType) else self.edge_label,
        )

    def _encode(self, X: Iterable[GraphData]) -> Iterator[Message]:
        if is_one(X):
            raise TypeError("X must be a list of graphs")
        codec = self._codec()
        return (codec.encode(graph, f"X[{i}]") for i, graph in enumerate(X))

    def _classify(self, dataset: PortableDataset, X: Iterable[GraphData]) -> list[Classification]:
        queries = [pack(graph) for graph in self._encode(X)]
        return dataset.use(
            lambda: self.client or shared_server(),
            lambda client, name: client.classify(
                name,
                queries,
                self.k,
                measure=self.measure,
                weights=self.weights,
                transitive=self.transitive,
                object_identity=self.object_identity,
                budget=self.budget,
            ),
        )


def _winners(answers: Iterable[Classification]) -> NDArray[np.intp]:
    """The position in `classes_` of each answer's class."""
    return np.array([answer.class_name for answer in answers], np.intp)

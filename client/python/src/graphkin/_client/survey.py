"""StreamMatrix and ListProperties, which look at a whole dataset."""

import itertools
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack
from typing import Literal, TypeVar

import numpy as np
from numpy.typing import NDArray

from graphkin._client.datasets import DatasetCalls
from graphkin._connection import Calls
from graphkin._counts import encode_weights
from graphkin._graphs import GraphData, GraphLike, is_one
from graphkin._requests import Choice, Measure, Weights, graph_filter, similarity, texts_of
from graphkin._schema import Message, request_for
from graphkin.errors import AbortedError, NotFoundError, warn
from graphkin.results import ListedProperty, ShardWeights

T = TypeVar("T")


class SurveyCalls(DatasetCalls):
    def matrix(
        self,
        dataset: str | Iterable[GraphData],
        queries: GraphLike | Iterable[GraphLike] | None = None,
        *,
        scores: bool = False,
        ids: Iterable[str | int] | None = None,
        measure: Measure | None = None,
        weights: Weights | None = None,
        ontology: str | None = None,
        classes: Choice | None = None,
        metadata: Mapping[str, Choice] | None = None,
        transitive: bool = False,
        object_identity: bool = True,
        budget: int | None = None,
        shard_weights: ShardWeights | None = None,
        timeout: float | None = None,
    ) -> NDArray[np.float64]:
        """The distances of all pairs, 1 - score, as metric="precomputed" wants them.

        Args:
            dataset: The columns. A name gives them in the order of `list_graphs`. A list of
                graphs keeps its order, and is stored for the length of the call.
            queries: The rows; by default the same as the columns.
            scores: Gives the scores themselves, as kernel="precomputed" wants them.
            ids: For a name: the columns, in this order.

        Other arguments are as in `search`. Scores that are not exact are counted in a warning.
        """
        request = request_for(
            "StreamMatrix",
            ontology=ontology,
            similarity=similarity(measure, weights, transitive, object_identity, budget),
            filter=graph_filter(classes, metadata),
            shard_weights=encode_weights(shard_weights),
        )
        if ids is not None and not isinstance(dataset, str):
            raise TypeError("ids are for a dataset that is given by name")
        table = _Table(self._calls(timeout), None if ids is None else texts_of(ids))
        rows = table.ids if queries is None else queries
        with ExitStack() as stack:
            if not isinstance(dataset, str):
                dataset = self._lend(dataset, ontology, timeout, stack)
            request.dataset = dataset
            if rows is None:
                table.add_rows(request, None)
            else:
                for batch in self._batches("queries", rows, "queries"):
                    table.add_rows(request, batch["queries"])
        values = table.finish()
        return values if scores else np.subtract(1, values, out=values)

    def list_properties(
        self,
        dataset: str,
        *,
        measure: Literal["properties", "fragments"] = "properties",
        weights: Weights | None = None,
        transitive: bool = False,
        object_identity: bool = True,
        budget: int | None = None,
        timeout: float | None = None,
    ) -> Iterator[ListedProperty]:
        """The properties or fragments of a dataset's graphs: the weightiest, then the commonest."""
        how = similarity(measure, weights, transitive, object_identity, budget)
        pages = self._pages("ListProperties", timeout, dataset=dataset, similarity=how)
        first = next(pages)
        if not first.exact:
            warn("a budget ran out, so properties may be missing and their counts too low")
        pages = itertools.chain([first], pages)
        return (self._read(ListedProperty, one) for page in pages for one in page.properties)

    def _lend(
        self,
        graphs: Iterable[GraphData],
        ontology: str | None,
        timeout: float | None,
        stack: ExitStack,
    ) -> str:
        """Stores graphs until `stack` closes, under ids that keep their order."""
        if is_one(graphs):
            raise TypeError("dataset must be a name or a list of graphs")
        name = self._temporaries.new_name()
        stack.callback(self._temporaries.discard, name)
        self.put_dataset(name, in_order(graphs), ontology=ontology, timeout=timeout)
        return name


def in_order(graphs: Iterable[T]) -> dict[str, T]:
    """The graphs under ids that sort as their positions do."""
    return {f"{position:012}": graph for position, graph in enumerate(graphs)}


class _Table:
    """Gathers the rows of a matrix, from one stream or several."""

    def __init__(self, calls: Calls, ids: list[str] | None) -> None:
        self.ids = ids
        self._calls = calls
        self._revision: int | None = None
        self._blocks: list[NDArray[np.float64]] = []
        self._inexact = 0

    def add_rows(self, request: Message, queries: list[Message] | None) -> None:
        """With `queries`, a row for each; with None, a row for each column."""
        request.ClearField("queries")
        request.queries.extend(queries or ())
        columns: list[str] = []
        responses = self._calls.stream(request)
        rows: Iterable[Message] = ()
        for response in responses:
            if self._revision not in (None, response.revision):
                raise AbortedError("the dataset changed while its matrix was computed")
            self._revision = response.revision
            columns.extend(response.ids)
            if response.rows:
                rows = (row for one in itertools.chain([response], responses) for row in one.rows)
                break
        chosen = self._positions(columns)
        block = np.empty((len(columns if queries is None else queries), len(chosen)))
        for i, row in zip(range(len(block)), rows, strict=False):
            block[i] = np.fromiter(row.scores, np.float64, len(columns))[chosen]
            if row.upper_bounds:
                self._inexact += int(np.isin(chosen, list(row.upper_bounds)).sum())
        if len(block):
            next(responses, None)  # Lets the call end, where cancelling would count as a failure.
        self._blocks.append(block)

    def finish(self) -> NDArray[np.float64]:
        if self._inexact:
            warn(f"the budget ran out on {self._inexact} pairs, whose scores are lower bounds")
        return self._blocks[0] if len(self._blocks) == 1 else np.concatenate(self._blocks)

    def _positions(self, columns: list[str]) -> NDArray[np.intp]:
        if self.ids is None:
            return np.arange(len(columns))
        positions = {id: i for i, id in enumerate(columns)}
        try:
            return np.array([positions[id] for id in self.ids], np.intp)
        except KeyError as error:
            raise NotFoundError(f"ids: no graph {error} is among the columns") from None

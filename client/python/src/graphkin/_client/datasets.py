"""DatasetService."""

import itertools
from collections.abc import Iterable, Iterator, Mapping

import networkx as nx

from graphkin._client.base import ClientBase, started, unless_spent
from graphkin._graphs import GraphSource
from graphkin._ids import HOW_TO_GIVE_IDS, distinct, numbered
from graphkin._requests import (
    Choice,
    Measure,
    Progress,
    Weights,
    graph_filter,
    not_empty,
    positive,
    texts_of,
    upload_requests,
)
from graphkin._schema import enum_number, message_class, request_for
from graphkin.errors import AlreadyExistsError
from graphkin.results import Dataset, DatasetChange, ListedGraph


class DatasetCalls(ClientBase):
    def put_dataset(
        self,
        name: str,
        graphs: GraphSource = (),
        *,
        ontology: str | None = None,
        expected_revision: int | None = None,
        progress: Progress | None = None,
        timeout: float | None = None,
    ) -> Dataset:
        """Creates or replaces a dataset. If `graphs` raises, nothing is stored.

        A graph's id is its key if `graphs` is a mapping, or else its attribute "id", or else its
        "name" if no earlier graph has that, or else its position. Its attribute "class" is its
        class, and the others are its metadata.

        Args:
            graphs: Any iterable, which is sent as it is read. An iterator that yields nothing may
                be spent, so it raises ValueError where it would empty a dataset.
            ontology: The name of one that was put; None for flat labels.
            expected_revision: Raises AbortedError unless it is the current one; 0 for none.
            progress: Is called with the number of graphs that have been sent.
        """
        header = {"name": name, "ontology": ontology, "expected_revision": expected_revision}
        calls = self._calls(timeout)
        messages = unless_spent(
            numbered(self._codec.encode_each(graphs)),
            graphs,
            lambda: int(calls.unary(request_for("GetDataset", name=name)).dataset.graph_count),
            f"the dataset {name!r}",
        )
        requests = upload_requests("PutDataset", header, "graphs", [({}, messages)], progress)
        return self._read(Dataset, calls.upload(requests).dataset)

    def add_graphs(
        self,
        dataset: str,
        graphs: GraphSource,
        *,
        replace: bool | None = None,
        expected_revision: int | None = None,
        progress: Progress | None = None,
        timeout: float | None = None,
    ) -> DatasetChange:
        """Adds graphs, all or none. As put_dataset, but each needs an id.

        Args:
            replace: Whether a graph takes the place of one with its id, or raises
                AlreadyExistsError. By default only an id that was given replaces: not a "name",
                nor a position like "text#1" from read_graphs or parse_graphs.
        """
        header = {"dataset": dataset, "expected_revision": expected_revision}
        groups = itertools.groupby(
            distinct(self._codec.encode_each(graphs)),
            lambda one: one.has_own_id if replace is None else replace,
        )
        runs = (({"no_replace": not may}, (one.graph for one in run)) for may, run in groups)
        requests = upload_requests("AddGraphs", header, "graphs", runs, progress)
        try:
            return self._read(DatasetChange, self._calls(timeout).upload(requests))
        except AlreadyExistsError as error:
            if replace is not None:
                raise
            raise AlreadyExistsError(
                f"{error}, which for the new graph is only a name or a position; "
                f"{HOW_TO_GIVE_IDS}, or replace the old one with replace=True"
            ) from None

    def remove_graphs(
        self,
        dataset: str,
        ids: str | int | Iterable[str | int],
        *,
        allow_missing: bool = False,
        expected_revision: int | None = None,
        timeout: float | None = None,
    ) -> DatasetChange:
        """Removes all of them or, if one is not there and that is not allowed, none."""
        response = self._call(
            "RemoveGraphs",
            timeout,
            dataset=dataset,
            ids=texts_of(ids),
            allow_missing=allow_missing,
            expected_revision=expected_revision,
        )
        return self._read(DatasetChange, response)

    def set_dataset_defaults(
        self,
        dataset: str,
        *,
        measure: Measure | None = None,
        weights: Weights | None = None,
        k: int | None = None,
        expected_revision: int | None = None,
        timeout: float | None = None,
    ) -> Dataset:
        """Sets what queries get where they do not say.

        What is left out stays, except that another measure resets the weights and `k`, which were
        chosen for the old one. Raises AbortedError if the dataset is written to meanwhile.
        """
        given = message_class("DatasetDefaults")(
            measure=enum_number("Measure", measure, "measure"),
            weights=enum_number("Weights", weights, "weights"),
            k=positive("k", k),
        )
        calls = self._calls(timeout)
        before = calls.unary(request_for("GetDataset", name=dataset)).dataset
        request = request_for(
            "SetDatasetDefaults",
            dataset=dataset,
            expected_revision=before.revision if expected_revision is None else expected_revision,
        )
        if measure is None or given.measure == before.defaults.measure:
            request.defaults.CopyFrom(before.defaults)
        request.defaults.MergeFrom(given)
        return self._read(Dataset, calls.unary(request).dataset)

    def get_dataset(self, name: str, *, timeout: float | None = None) -> Dataset:
        return self._read(Dataset, self._call("GetDataset", timeout, name=name).dataset)

    def list_datasets(self, *, timeout: float | None = None) -> Iterator[Dataset]:
        pages = self._pages("ListDatasets", timeout)
        return (self._read(Dataset, one) for page in pages for one in page.datasets)

    def list_graphs(
        self,
        dataset: str,
        *,
        classes: Choice | None = None,
        metadata: Mapping[str, Choice] | None = None,
        ids: Iterable[str | int] | None = None,
        id_contains: str | None = None,
        whole: bool = False,
        timeout: float | None = None,
    ) -> Iterator[ListedGraph]:
        """Describes the graphs in the order of their ids; with `whole`, each has its `graph`."""
        pages = self._pages(
            "ListGraphs",
            timeout,
            dataset=dataset,
            filter=graph_filter(classes, metadata),
            ids=_chosen(ids),
            id_contains=id_contains,
            whole=whole,
        )
        return (
            self._read(
                ListedGraph,
                one.graph,
                node_count=one.node_count,
                edge_count=one.edge_count,
                graph=self._codec.decode(one.graph) if whole else None,
            )
            for page in pages
            for one in page.graphs
        )

    def export_dataset(
        self,
        name: str,
        *,
        ids: Iterable[str | int] | None = None,
        classes: Choice | None = None,
        metadata: Mapping[str, Choice] | None = None,
        timeout: float | None = None,
    ) -> Iterator[nx.Graph]:
        """The graphs of one revision, in the order of their ids."""
        request = request_for(
            "ExportDataset",
            name=name,
            ids=_chosen(ids),
            filter=graph_filter(classes, metadata),
        )
        parts = started(self._calls(timeout).stream(request))
        return (self._codec.decode(graph) for part in parts for graph in part.graphs)

    def get_graph(self, dataset: str, id: str | int, *, timeout: float | None = None) -> nx.Graph:
        (graph,) = self.export_dataset(dataset, ids=[id], timeout=timeout)
        return graph

    def delete_dataset(
        self, name: str, *, expected_revision: int | None = None, timeout: float | None = None
    ) -> None:
        self._call("DeleteDataset", timeout, name=name, expected_revision=expected_revision)


def _chosen(ids: Iterable[str | int] | None) -> list[str] | None:
    return None if ids is None else not_empty("ids", texts_of(ids))

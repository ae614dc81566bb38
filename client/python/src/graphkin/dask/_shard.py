"""One shard, and the tasks that run on its worker.

A shard is plain data to Dask, which may move it, spill it, or lose it and make it again. Wherever
a task meets it, it lends itself to that worker's server.
"""

import bisect
import uuid
import zlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias, TypeVar

import networkx as nx
import numpy as np
from distributed import get_worker
from numpy.typing import NDArray

from graphkin._client import Client
from graphkin._counts import Counts
from graphkin._graphs import Codec, PackedGraph, pack
from graphkin._local import shared_server
from graphkin._portable import PortableDataset
from graphkin._schema import Message, request_for
from graphkin.errors import InvalidArgumentError, NotFoundError
from graphkin.results import Matches, SearchResult, ShardWeights, Term

T = TypeVar("T")
# Keyword arguments of the client's methods.
Options: TypeAlias = dict[str, Any]

# What a server takes for each node and edge, with its indexes, and what a shard keeps for each id.
_BYTES_TO_AN_ELEMENT = 30
_BYTES_TO_A_GRAPH = 200
_QUERIES_TO_A_REQUEST = 256


@dataclass(frozen=True)
class Query:
    """`stored_id` is set for one of the dataset's own graphs."""

    graph: PackedGraph
    stored_id: str | None = None


@dataclass(frozen=True)
class Summary:
    """All that the driver knows of a shard. `directed` is None if it is empty."""

    graph_count: int
    directed: bool | None
    classes: frozenset[str]


@dataclass(frozen=True)
class Totals:
    """The counts of one shard's features over all shards, under one similarity."""

    counts: Counts
    token: str = field(default_factory=lambda: uuid.uuid4().hex)

    def __sizeof__(self) -> int:
        return sum(one.__sizeof__() for one in self.counts)


class Shard:
    def __init__(self, graphs: Iterable[PackedGraph], ontology: Sequence[Term] | None) -> None:
        self.ids: list[str] = []
        self._classes: set[str] = set()
        self._bytes = 0
        self._digests: dict[tuple[str, str], str] = {}  # By name on a server, and token of Totals.
        self._dataset = PortableDataset(self._noting(Codec().encode_all(graphs)), ontology)
        self._sorted_ids = sorted(self.ids)

    def __sizeof__(self) -> int:
        """The server's memory counts, so that Dask moves tasks to a shard and not the reverse."""
        return self._bytes

    def summary(self) -> Summary:
        directed = self._use(lambda client, name: client.get_dataset(name).directed)
        return Summary(len(self.ids), directed, frozenset(self._classes - {""}))

    def list_ids(self) -> list[str]:
        return self.ids

    def split_ids(self, parts: int) -> list[list[str]]:
        """Equal ids of different shards go to the same part."""
        split: list[list[str]] = [[] for _ in range(parts)]
        for id in self.ids:
            split[zlib.crc32(id.encode()) % parts].append(id)
        return split

    def stored(self, ids: Sequence[str]) -> list[Query]:
        """Those of the graphs that this shard has, in the order of `ids`."""
        own = [id for id in ids if self._has(id)]

        def export(client: Client, name: str) -> list[Query]:
            # NetworkX would change the order of edges, on which inexact scores may depend.
            parts = client._calls(None).stream(request_for("ExportDataset", name=name, ids=own))
            graphs = {graph.id: pack(graph) for part in parts for graph in part.graphs}
            return [Query(graphs[id], id) for id in own]

        return self._use(export) if own else []

    def stored_range(self, start: int, stop: int) -> list[Query]:
        return self.stored(self.ids[start:stop])

    def properties(self, how: Options) -> dict[str, nx.Graph]:
        relation = {key: value for key, value in how.items() if key not in ("measure", "weights")}
        graphs = self._use(lambda client, name: list(client.stream_properties(name, **relation)))
        return {graph.graph["id"]: graph for graph in graphs}

    def count(self, properties: dict[str, nx.Graph], how: Options) -> Counts:
        """Counts these properties, or with none the shard's own features."""
        return self._use(
            lambda client, name: client.count_features(name, properties=properties.values(), **how)
        )

    def count_queries(self, queries: Sequence[Query], how: Options) -> list[Counts]:
        """One element for each request that the queries will take."""
        return self._use(
            lambda client, name: [
                client.count_features(name, batch, **how) for batch in self._batches(queries)
            ]
        )

    def search(
        self,
        queries: Sequence[Query],
        totals: Totals | None,
        counts: Sequence[Counts],
        how: Options,
        options: Options,
    ) -> list[SearchResult]:
        def ask(client: Client, name: str, batch: Any, weights: ShardWeights) -> list[SearchResult]:
            found: list[SearchResult]
            found = client.search(name, batch, shard_weights=weights, **how, **options)
            return found

        return [one for some in self._weighed(ask, queries, totals, counts, how) for one in some]

    def matrix(
        self,
        queries: Sequence[Query],
        totals: Totals | None,
        counts: Sequence[Counts],
        how: Options,
        options: Options,
    ) -> NDArray[np.float64]:
        def ask(client: Client, name: str, batch: Any, weights: ShardWeights) -> NDArray[Any]:
            return client.matrix(name, batch, ids=self.ids, shard_weights=weights, **how, **options)

        return np.concatenate(self._weighed(ask, queries, totals, counts, how))

    def match(self, patterns: Sequence[Query], options: Options) -> list[Matches]:
        graphs = [pattern.graph for pattern in patterns]
        return self._use(lambda client, name: client.match(name, graphs, **options))

    def _weighed(
        self,
        ask: Callable[[Client, str, Any, ShardWeights], T],
        queries: Sequence[Query],
        totals: Totals | None,
        counts: Sequence[Counts],
        how: Options,
    ) -> list[T]:
        """Asks for each batch, after giving the server the totals if it does not have them."""

        def work(client: Client, name: str) -> list[T]:
            if totals is None:
                return [ask(client, name, some, ShardWeights()) for some in self._batches(queries)]
            key = (name, totals.token)
            digest = self._digests.get(key)
            if digest is None:
                digest = client.put_feature_counts(name, totals.counts, **how)
                self._digests[key] = digest
            try:
                return [
                    ask(client, name, batch, ShardWeights(digest, of_batch))
                    for batch, of_batch in zip(self._batches(queries), counts, strict=True)
                ]
            except NotFoundError:
                self._digests.pop(key, None)  # The next try puts them again.
                raise

        return self._use(work)

    def _batches(self, queries: Sequence[Query]) -> Iterator[list[str | PackedGraph]]:
        """A graph of this shard goes by its id, so that it is left out of its own hits."""
        for start in range(0, len(queries), _QUERIES_TO_A_REQUEST):
            yield [
                query.stored_id if query.stored_id and self._has(query.stored_id) else query.graph
                for query in queries[start : start + _QUERIES_TO_A_REQUEST]
            ]

    def _has(self, id: str) -> bool:
        position = bisect.bisect_left(self._sorted_ids, id)
        return self._sorted_ids[position : position + 1] == [id]

    def _use(self, work: Callable[[Client, str], T]) -> T:
        return self._dataset.use(lambda: shared_server(get_worker().state.nthreads), work)

    def _noting(self, graphs: Iterable[Message]) -> Iterator[Message]:
        for graph in graphs:
            if not graph.id:
                raise InvalidArgumentError(
                    f'{graph.origin} of a partition has no "id"; in shards, each graph needs one'
                )
            self.ids.append(graph.id)
            self._classes.add(graph.class_name)
            self._bytes += _BYTES_TO_A_GRAPH
            self._bytes += _BYTES_TO_AN_ELEMENT * (len(graph.nodes) + len(graph.edges))
            yield graph

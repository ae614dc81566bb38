"""ShardService, on which graphkin.dask is built."""

from collections.abc import Iterable, Iterator

import networkx as nx

from graphkin import _counts
from graphkin._client.base import Batch, ClientBase, started
from graphkin._graphs import GraphData, OneOrMany
from graphkin._requests import Measure, Runs, Weights, similarity, upload_requests
from graphkin._schema import request_for
from graphkin.results import FeatureCounts


class ShardCalls(ClientBase):
    def stream_properties(
        self,
        dataset: str,
        *,
        transitive: bool = False,
        object_identity: bool = True,
        budget: int | None = None,
        timeout: float | None = None,
    ) -> Iterator[nx.Graph]:
        """The distinct properties of a shard. Equal ones have equal ids on every server."""
        how = similarity("properties", None, transitive, object_identity, budget)
        request = request_for("StreamProperties", dataset=dataset, similarity=how)
        parts = started(self._calls(timeout).stream(request))
        return (self._codec.decode(graph) for part in parts for graph in part.properties)

    def count_features(
        self,
        dataset: str,
        queries: OneOrMany = (),
        *,
        weights: Weights,
        measure: Measure | None = None,
        properties: Iterable[GraphData] = (),
        transitive: bool = False,
        object_identity: bool = True,
        budget: int | None = None,
        timeout: float | None = None,
    ) -> list[FeatureCounts]:
        """How many graphs of a shard have each feature of `queries`, and each of `properties`.

        With neither, it counts the features of the shard's own graphs.
        """
        how = similarity(measure, weights, transitive, object_identity, budget)
        work: list[Batch] = [
            batch
            for field, graphs in (("queries", queries), ("properties", properties))
            for batch in self._batches(field, graphs, field)
            if batch[field]
        ]
        calls = self._calls(timeout)
        return _counts.unite(
            _counts.decode(counts)
            for batch in work or [{}]
            for response in calls.stream(
                request_for("CountFeatures", dataset=dataset, similarity=how, **batch)
            )
            for counts in response.counts
        )

    def put_feature_counts(
        self,
        dataset: str,
        counts: Iterable[FeatureCounts],
        *,
        weights: Weights,
        measure: Measure | None = None,
        transitive: bool = False,
        object_identity: bool = True,
        budget: int | None = None,
        timeout: float | None = None,
    ) -> str:
        """Gives a shard the counts of all shards, and returns the digest for ShardWeights."""
        how = similarity(measure, weights, transitive, object_identity, budget)
        header = {"dataset": dataset, "similarity": how}
        runs: Runs = [({}, _counts.encode(counts))]
        requests = upload_requests("PutFeatureCounts", header, "counts", runs)
        return str(self._calls(timeout).upload(requests).digest)

"""The driver's side: it builds the task graphs, and holds only a summary of each shard."""

import functools
import inspect
import itertools
from collections.abc import Callable, Iterable
from typing import Any

import dask.array
import dask.bag
import distributed
import numpy as np
from dask import delayed

from graphkin._client import Client
from graphkin._graphs import Codec, GraphData, OneOrMany, PackedGraph, pack
from graphkin._ids import distinct
from graphkin._one_or_many import on_shards
from graphkin._requests import Choice, Measure, Weights, graph_filter, positive, similarity
from graphkin._terms import TermSource, terms_of
from graphkin.dask import _exchange
from graphkin.dask._exchange import Delayed
from graphkin.dask._merging import merge_matches, merge_searches, vote_each
from graphkin.dask._queries import encode_queries, ids_in, resolve
from graphkin.dask._shard import Options, Shard, Summary
from graphkin.errors import FailedPreconditionError, InvalidArgumentError
from graphkin.results import Classification, Matches, SearchResult

_SCORES_TO_A_BLOCK = 1 << 24
_DEFAULT_HITS = 10
_DEFAULT_VOTERS = 1
_PAIR_OPTIONS = {"measure", "weights", "transitive", "object_identity", "budget"}


class ShardedDataset:
    """A dataset with one shard for each partition of a bag. Its answers are one server's.

    It is loaded when it is made, and stays on the workers until it is closed or dropped. The
    shards of a worker that is lost are read again from the bag, which must give the same graphs.

    Queries take the arguments of the same methods of Client. For a bag of queries, they return a
    lazy bag of results, with one block of work for each partition.

    Args:
        graphs: A dask.bag.Bag of graphs, or a list. Each needs an "id" that no other has.
        ontology: Terms as Client.put_ontology takes them.
        block_size: The most graphs that one task asks about.
        client: A distributed.Client; by default the current one.

    Other arguments are as in Client.
    """

    def __init__(
        self,
        graphs: Iterable[GraphData],
        *,
        ontology: TermSource | None = None,
        block_size: int = 2048,
        node_label: str | None = "label",
        edge_label: str | None = "label",
        client: distributed.Client | None = None,
    ) -> None:
        positive("block_size", block_size)
        self._client = client or distributed.get_client()
        self._codec = Codec(node_label, edge_label)
        self._block_size = block_size
        self._totals: dict[tuple[Any, ...], list[Delayed]] = {}
        workers = max(1, len(self._client.nthreads()))
        bag = graphs if _is_bag(graphs) else self._bag_of(graphs, workers)
        self._shards = self._client.persist(self._load(bag, ontology))
        self._parts = min(workers, len(self._shards))
        summaries = [delayed(Shard.summary)(shard) for shard in self._shards]
        self._summaries: list[Summary] = self._compute(summaries)
        if {True, False} <= {summary.directed for summary in self._summaries}:
            raise InvalidArgumentError("some partitions are directed, and some undirected")
        self._compute(_exchange.check_ids(self._shards, self._parts))

    def __len__(self) -> int:
        return sum(summary.graph_count for summary in self._summaries)

    def __repr__(self) -> str:
        return f"<graphkin.dask.ShardedDataset of {len(self)} graphs in {len(self._shards)} shards>"

    def __enter__(self) -> "ShardedDataset":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Frees the shards, once no lazy result needs them."""
        self._shards = []
        self._totals = {}

    def ids(self) -> list[str]:
        """All ids in the order that the graphs were given, which `matrix` and `neighbors` keep."""
        lists = self._compute([delayed(Shard.list_ids)(shard) for shard in self._open()])
        return [id for ids in lists for id in ids]

    @on_shards
    def search(
        self, query: OneOrMany, k: int | None = _DEFAULT_HITS, **options: Any
    ) -> list[SearchResult]:
        """The `k` graphs most like a query, as in Client.search."""
        return self._answer(query, self._searcher(k, **options))  # type: ignore[no-any-return]

    @on_shards
    def classify(
        self,
        query: OneOrMany,
        k: int | None = _DEFAULT_VOTERS,
        *,
        classes: Choice | None = None,
        **options: Any,
    ) -> list[Classification]:
        """The majority class of a query's `k` nearest graphs, as in Client.classify."""
        known = frozenset().union(*(summary.classes for summary in self._summaries))
        voters = sorted(set(graph_filter(classes, None)["classes"] or known) - {""})
        if not known or not voters:
            raise FailedPreconditionError("classification needs graphs that have a class")
        search = self._searcher(_DEFAULT_VOTERS if k is None else k, classes=voters, **options)
        return self._answer(  # type: ignore[no-any-return]
            query, lambda block: delayed(vote_each)(search(block))
        )

    @on_shards
    def match(self, query: OneOrMany, **options: Any) -> list[Matches]:
        """The graphs that a pattern subsumes, as in Client.match."""
        task = functools.partial(Shard.match, options=_sendable("match", options))

        def match(block: Delayed) -> Delayed:
            answers = [delayed(task)(shard, block) for shard in self._open()]
            return delayed(merge_matches)(options.get("max_ids"), *answers)

        return self._answer(query, match)  # type: ignore[no-any-return]

    def neighbors(self, k: int | None = _DEFAULT_HITS, **options: Any) -> dask.bag.Bag:
        """The nearest-neighbor graph: a lazy bag with the SearchResult of each graph's id."""
        search = self._searcher(k, **options)
        blocks = [search(block) for block, _ in self._own_blocks(self._block_size)]
        return dask.bag.from_delayed(blocks or [delayed(list)()])

    def matrix(self, *, scores: bool = False, **options: Any) -> dask.array.Array:
        """A lazy array of the distances of all pairs in the order of `ids`; see Client.matrix."""
        _check_names(options, _PAIR_OPTIONS)
        if len(self) == 0:
            return dask.array.zeros((0, 0))
        ask = self._asker(Shard.matrix, scores=scores, **options)
        widths = [summary.graph_count for summary in self._summaries]
        height = min(self._block_size, max(1, _SCORES_TO_A_BLOCK // max(widths)))
        return dask.array.block(
            [
                [
                    dask.array.from_delayed(values, (rows, width), np.float64)
                    for values, width in zip(ask(block), widths, strict=True)
                    if width > 0
                ]
                for block, rows in self._own_blocks(height)
            ]
        )

    def _bag_of(self, graphs: Iterable[GraphData], parts: int) -> dask.bag.Bag:
        packed = _packed(graphs, self._codec)
        cuts = [len(packed) * i // parts for i in range(parts + 1)]
        runs = (packed[start:stop] for start, stop in itertools.pairwise(cuts))
        return dask.bag.from_delayed([delayed(_Constant(run))() for run in runs])

    def _load(self, bag: Any, ontology: TermSource | None) -> list[Delayed]:
        read = None if ontology is None else list(terms_of(ontology, self._codec.node_label))
        terms = delayed(_Constant(read))()
        # With no other input, packing is fused with reading and takes one graph at a time.
        parts = bag.map_partitions(functools.partial(_packed, codec=self._codec)).to_delayed()
        return [delayed(Shard)(part, terms) for part in parts]

    def _open(self) -> list[Delayed]:
        if not self._shards:
            raise ValueError("the dataset is closed")
        return list(self._shards)

    def _compute(self, tasks: list[Delayed]) -> list[Any]:
        futures = self._client.compute(tasks)
        try:
            return list(self._client.gather(futures))
        finally:
            # Dask keeps a failed future's exception, whose traceback would keep the shards forever.
            for future in futures:
                future.release()

    def _asker(
        self,
        method: Callable[..., Any],
        *,
        measure: Measure | None = None,
        weights: Weights | None = None,
        transitive: bool = False,
        object_identity: bool = True,
        budget: int | None = None,
        **options: Any,
    ) -> Callable[[Delayed], list[Delayed]]:
        """What makes, for a block of queries, the task that calls `method` on each shard."""
        similarity(measure, weights, transitive, object_identity, budget)  # Only to check them.
        how = {
            "measure": measure or "fragments",
            "weights": weights or "none",
            "transitive": transitive,
            "object_identity": object_identity,
            "budget": budget,
        }
        shards = self._open()
        weighed = how["weights"] != "none"
        totals = self._totals_for(how) if weighed else [None] * len(shards)
        task = delayed(functools.partial(method, how=how, options=options))

        def ask(block: Delayed) -> list[Delayed]:
            counts = _exchange.query_counts(shards, block, how) if weighed else ()
            return [task(s, block, own, counts) for s, own in zip(shards, totals, strict=True)]

        return ask

    def _totals_for(self, how: Options) -> list[Delayed]:
        key = tuple(how.values())
        if key not in self._totals:
            tasks = _exchange.totals_for(self._shards, self._parts, how)
            self._totals[key] = self._client.persist(tasks)
        return self._totals[key]

    def _searcher(self, k: int | None, **options: Any) -> Callable[[Delayed], Delayed]:
        k = _DEFAULT_HITS if k is None else k
        ask = self._asker(Shard.search, k=positive("k", k), **_sendable("search", options))
        return lambda block: delayed(merge_searches)(k, *ask(block))

    def _own_blocks(self, size: int) -> list[tuple[Delayed, int]]:
        """The dataset's graphs as blocks of queries, each with its length."""
        return [
            (delayed(Shard.stored_range)(shard, i, i + size), min(size, summary.graph_count - i))
            for shard, summary in zip(self._open(), self._summaries, strict=True)
            for i in range(0, summary.graph_count, size)
        ]

    def _answer(self, query: Any, answer: Callable[[Delayed], Delayed]) -> Any:
        shards = self._open()
        if _is_bag(query):
            encode = functools.partial(encode_queries, codec=self._codec)
            blocks = query.map_partitions(encode).to_delayed()
            return dask.bag.from_delayed([answer(resolve(shards, block)) for block in blocks])
        queries, size = encode_queries(query, self._codec), self._block_size
        tasks = []
        for start in range(0, len(queries), size):
            some = queries[start : start + size]
            block = delayed(_Constant(some))()
            tasks.append(answer(resolve(shards, block) if ids_in(some) else block))
        return [one for answers in self._compute(tasks) for one in answers]


class _Constant:
    """A task that gives a value, which Dask would otherwise search for tasks, item by item."""

    def __init__(self, value: object) -> None:
        self._value = value

    def __call__(self) -> object:
        return self._value


def _check_names(options: Options, known: Iterable[str]) -> None:
    if unknown := sorted(options.keys() - known):
        raise TypeError(f"got an unexpected keyword argument {unknown[0]!r}")


def _sendable(method: str, options: Options) -> Options:
    """The options of a method of Client, with filters as lists, which Dask can pickle."""
    _check_names(options, inspect.signature(getattr(Client, method)).parameters)
    chosen = graph_filter(options.get("classes"), options.get("metadata"))
    metadata = {condition["key"]: condition["values"] for condition in chosen["metadata"]}
    return {**options, "classes": chosen["classes"], "metadata": metadata}


def _is_bag(value: object) -> bool:
    return isinstance(value, dask.bag.Bag)


def _packed(graphs: Iterable[GraphData], codec: Codec) -> list[PackedGraph]:
    return [pack(one.graph) for one in distinct(codec.encode_each(graphs))]

"""What shards learn of each other. No task holds the features or the ids of all of them."""

from collections import Counter
from collections.abc import Sequence
from typing import Any, TypeAlias

import networkx as nx
import numpy as np
from dask import delayed

from graphkin import _counts
from graphkin._counts import Counts
from graphkin.dask._shard import Options, Shard, Totals
from graphkin.errors import InvalidArgumentError

Delayed: TypeAlias = Any


def check_ids(shards: Sequence[Delayed], parts: int) -> list[Delayed]:
    """Tasks that fail if two shards have the same id."""
    split = [delayed(Shard.split_ids, nout=parts)(shard, parts) for shard in shards]
    return [delayed(_check_distinct)(*pieces) for pieces in zip(*split, strict=True)]


def totals_for(shards: Sequence[Delayed], parts: int, how: Options) -> list[Delayed]:
    """The Totals of each shard. Features are summed in `parts` groups, by their keys."""
    properties: Delayed = {}
    if how["measure"] == "properties":
        # A property of one shard may subsume graphs of another that do not have it as theirs.
        properties = delayed(_unite)(*(delayed(Shard.properties)(s, how) for s in shards))
    split = [
        list(delayed(_split, nout=parts)(delayed(Shard.count)(shard, properties, how), parts))
        for shard in shards
    ]
    sums = [delayed(_add)(*pieces) for pieces in zip(*split, strict=True)]
    return [
        delayed(_join)(*(delayed(_own)(total, own) for total, own in zip(sums, row, strict=True)))
        for row in split
    ]


def query_counts(shards: Sequence[Delayed], queries: Delayed, how: Options) -> Delayed:
    """Shard.count_queries, summed over all shards."""
    return delayed(_add_each)(*(delayed(Shard.count_queries)(s, queries, how) for s in shards))


def _check_distinct(*pieces: list[str]) -> None:
    for id, count in Counter(id for piece in pieces for id in piece).most_common(1):
        if count > 1:
            raise InvalidArgumentError(
                f"the id {id!r} is in {count} partitions; each graph needs an id that no other "
                'has, in graph.graph["id"]'
            )


def _unite(*properties: dict[str, nx.Graph]) -> dict[str, nx.Graph]:
    return {key: graph for some in properties for key, graph in some.items()}


def _split(counts: Counts, parts: int) -> list[Counts]:
    """Each part keeps the sizes of the classes, so each sum knows those of the whole."""
    groups = [one.features % np.uint64(parts) for one in counts]
    return [
        [_counts.select(one, group == part) for one, group in zip(counts, groups, strict=True)]
        for part in range(parts)
    ]


def _add(*pieces: Counts) -> Counts:
    return _counts.add(one for piece in pieces for one in piece)


def _add_each(*lists: list[Counts]) -> list[Counts]:
    return [_add(*pieces) for pieces in zip(*lists, strict=True)]


def _own(total: Counts, piece: Counts) -> Counts:
    """The rows of `total`, in all classes, for the features that `piece` has in any."""
    wanted = np.concatenate([one.features for one in piece])
    return [_counts.select(one, np.isin(one.features, wanted)) for one in total]


def _join(*pieces: Counts) -> Totals:
    return Totals(_counts.unite(one for piece in pieces for one in piece))

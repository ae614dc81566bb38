"""Arithmetic on feature counts. A `Counts` has one entry for each class."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from graphkin._schema import Message, message_class
from graphkin.results import FeatureCounts, ShardWeights

Counts: TypeAlias = list[FeatureCounts]

_ROWS_TO_A_MESSAGE = 1 << 16


def decode(message: Message) -> FeatureCounts:
    def column(values: Any) -> NDArray[np.uint64]:
        size = len(message.features)
        return np.fromiter(values, np.uint64, size) if values else np.zeros(size, np.uint64)

    columns = map(column, (message.features, message.counts, message.undecided_counts))
    return FeatureCounts(message.class_name, message.graph_count, *columns)


def encode(counts: Iterable[FeatureCounts]) -> Iterator[Message]:
    for one in counts:
        for start in range(0, max(1, len(one.features)), _ROWS_TO_A_MESSAGE):
            part = select(one, slice(start, start + _ROWS_TO_A_MESSAGE))
            doubts = part.undecided_counts
            yield message_class("FeatureCounts")(
                class_name=one.class_name,
                graph_count=0 if start else one.graph_count,
                features=part.features.tolist(),
                counts=part.counts.tolist(),
                undecided_counts=doubts.tolist() if doubts.any() else None,
            )


def encode_weights(weights: ShardWeights | None) -> Message:
    if weights is None:
        return None
    counts = encode(weights.query_counts)
    return message_class("ShardWeights")(digest=weights.digest, query_counts=counts)


def select(counts: FeatureCounts, rows: Any) -> FeatureCounts:
    return replace(
        counts,
        features=counts.features[rows],
        counts=counts.counts[rows],
        undecided_counts=counts.undecided_counts[rows],
    )


def add(counts: Iterable[FeatureCounts]) -> Counts:
    """The sum of counts that were taken over different graphs."""
    return _combine(counts, np.add)


def unite(counts: Iterable[FeatureCounts]) -> Counts:
    """The union of counts that were taken over the same graphs."""
    return _combine(counts, np.maximum)


def _combine(counts: Iterable[FeatureCounts], operation: Any) -> Counts:
    by_class: defaultdict[str, Counts] = defaultdict(list)
    for one in counts:
        by_class[one.class_name].append(one)
    combined = []
    for name, parts in sorted(by_class.items()):
        features = np.concatenate([part.features for part in parts])
        order = np.argsort(features, kind="stable")
        distinct, starts = np.unique(features[order], return_index=True)
        having, undecided = (
            operation.reduceat(np.concatenate(columns)[order], starts)
            for columns in zip(*((p.counts, p.undecided_counts) for p in parts), strict=True)
        )
        graphs = int(operation.reduce([part.graph_count for part in parts]))
        combined.append(FeatureCounts(name, graphs, distinct, having, undecided))
    return combined

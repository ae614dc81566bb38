"""What the shards of a dataset tell each other; see proto/graphkin/v1/shard_service.proto."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True, eq=False)
class FeatureCounts:
    """How many of the `graph_count` graphs of one class have each of `features`."""

    class_name: str
    graph_count: int
    features: NDArray[np.uint64]
    counts: NDArray[np.uint64]
    undecided_counts: NDArray[np.uint64]

    def __sizeof__(self) -> int:
        return 3 * self.features.nbytes


@dataclass(frozen=True)
class ShardWeights:
    """Makes a query treat its dataset as a shard. Leave it empty where there are no weights."""

    digest: str = ""
    query_counts: Sequence[FeatureCounts] = ()

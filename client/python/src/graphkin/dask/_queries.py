"""Blocks of queries, in which ids give way to the graphs that the shards have for them."""

from collections.abc import Sequence
from typing import TypeAlias

from dask import delayed

from graphkin._graphs import Codec, OneOrMany, pack
from graphkin.dask._exchange import Delayed
from graphkin.dask._shard import Query, Shard
from graphkin.errors import NotFoundError

QueryOrId: TypeAlias = Query | str


def encode_queries(queries: OneOrMany, codec: Codec) -> list[QueryOrId]:
    inputs = codec.inputs(queries, "query")
    return [Query(pack(one.graph)) if one.HasField("graph") else one.id for one in inputs]


def ids_in(block: Sequence[QueryOrId]) -> list[str]:
    return list({query for query in block if isinstance(query, str)})


def resolve(shards: Sequence[Delayed], block: Delayed) -> Delayed:
    """A task that gives the block with a Query for each id."""
    ids = delayed(ids_in)(block)
    return delayed(_fill)(block, *(delayed(Shard.stored)(shard, ids) for shard in shards))


def _fill(block: Sequence[QueryOrId], *found: Sequence[Query]) -> list[Query]:
    stored = {one.stored_id: one for some in found for one in some}
    try:
        return [stored[query] if isinstance(query, str) else query for query in block]
    except KeyError as error:
        raise NotFoundError(f"the dataset has no graph {error}") from None

"""Datasets that are sharded over the workers of a Dask cluster, each with a server beside it."""

from graphkin.dask._dataset import ShardedDataset

__all__ = ["ShardedDataset"]

"""Methods that take one graph or many are written to return a list.

These decorators make them return its only result where they were given single graphs, and tell a
type checker so.
"""

import functools
import inspect
from collections.abc import Callable, Sequence
from typing import Any, Concatenate, ParamSpec, Protocol, TypeVar, overload

from graphkin._graphs import GraphLike, OneOrMany, is_one

P = ParamSpec("P")
T = TypeVar("T")


# The first two overloads of each overlap because a string is an iterable of strings.


class OnGraphs(Protocol[P, T]):
    @overload
    def __call__(  # type: ignore[misc]
        self, graph: GraphLike, *args: P.args, **kwargs: P.kwargs
    ) -> T: ...
    @overload
    def __call__(self, graph: OneOrMany, *args: P.args, **kwargs: P.kwargs) -> list[T]: ...


class OnDataset(Protocol[P, T]):
    @overload
    def __call__(  # type: ignore[misc]
        self, dataset: str, query: GraphLike, *args: P.args, **kwargs: P.kwargs
    ) -> T: ...
    @overload
    def __call__(
        self, dataset: str, query: OneOrMany, *args: P.args, **kwargs: P.kwargs
    ) -> list[T]: ...


class OnPairs(Protocol[P, T]):
    @overload
    def __call__(  # type: ignore[misc]
        self, first: GraphLike, second: GraphLike, *args: P.args, **kwargs: P.kwargs
    ) -> T: ...
    @overload
    def __call__(
        self, first: OneOrMany, second: OneOrMany, *args: P.args, **kwargs: P.kwargs
    ) -> list[T]: ...


class OnShards(Protocol[T]):
    """The last overload is for a Dask bag, which gives a bag."""

    @overload
    def __call__(self, query: GraphLike, *args: Any, **kwargs: Any) -> T: ...  # type: ignore[misc]
    @overload
    def __call__(self, query: Sequence[GraphLike], *args: Any, **kwargs: Any) -> list[T]: ...
    @overload
    def __call__(self, query: OneOrMany, *args: Any, **kwargs: Any) -> Any: ...


def on_graphs(method: Callable[Concatenate[Any, OneOrMany, P], list[T]]) -> OnGraphs[P, T]:
    return _unwrapping(method, "graph")  # type: ignore[no-any-return]


def on_shards(method: Callable[..., list[T]]) -> OnShards[T]:
    return _unwrapping(method, "query")  # type: ignore[no-any-return]


def on_dataset(method: Callable[Concatenate[Any, str, OneOrMany, P], list[T]]) -> OnDataset[P, T]:
    return _unwrapping(method, "query")  # type: ignore[no-any-return]


def on_pairs(method: Callable[Concatenate[Any, OneOrMany, OneOrMany, P], list[T]]) -> OnPairs[P, T]:
    return _unwrapping(method, "first", "second")  # type: ignore[no-any-return]


def _unwrapping(method: Any, *names: str) -> Any:
    parameters = list(inspect.signature(method).parameters)
    places = [(parameters.index(name), name) for name in names]

    @functools.wraps(method)
    def wrapper(*args: Any, **kwargs: Any) -> Any:
        results = method(*args, **kwargs)
        given = (args[i] if i < len(args) else kwargs[name] for i, name in places)
        return results[0] if all(map(is_one, given)) else results

    return wrapper

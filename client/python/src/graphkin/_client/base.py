"""What all parts of the client share: its settings, batches and pages."""

import itertools
import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import Any, TypeAlias, TypeVar

from graphkin._client.temporaries import Temporaries
from graphkin._connection import Calls, Connection, FilePath, credentials_from
from graphkin._graphs import Codec, OneOrMany, is_one
from graphkin._requests import batches, message_size, positive
from graphkin._responses import read
from graphkin._schema import Message, request_for
from graphkin.errors import InvalidArgumentError, NotFoundError

T = TypeVar("T")

# The fields of a request that hold its graphs, each a list of GraphInput.
Batch: TypeAlias = dict[str, list[Message]]

DEFAULT_ADDRESS = "127.0.0.1:7470"
PAGE_SIZE = 1000


class ClientBase:
    def __init__(
        self,
        address: str | None = None,
        *,
        token: str | None = None,
        tls: bool | None = None,
        tls_ca: FilePath | None = None,
        tls_cert: FilePath | None = None,
        tls_key: FilePath | None = None,
        timeout: float | None = None,
        node_label: str | None = "label",
        edge_label: str | None = "label",
        batch_size: int = 256,
    ) -> None:
        self._arguments = {name: value for name, value in locals().items() if name != "self"}
        self._connection = Connection(
            address or os.environ.get("GRAPHKIN_SERVER") or DEFAULT_ADDRESS,
            (os.environ.get("GRAPHKIN_TOKEN", "") if token is None else token).strip(),
            credentials_from(tls, tls_ca, tls_cert, tls_key),
        )
        self._temporaries = Temporaries(self._connection)
        self._timeout = timeout
        self._codec = Codec(node_label, edge_label)
        self._batch_size = batch_size
        positive("batch_size", batch_size)

    def _calls(self, timeout: float | None) -> Calls:
        return Calls(self._connection, self._timeout if timeout is None else timeout)

    def _call(self, method: str, timeout: float | None, /, **fields: Any) -> Message:
        return self._calls(timeout).unary(request_for(method, **fields))

    def _read(self, kind: type[T], message: Message, /, **given: Any) -> T:
        return read(kind, message, self._codec, **given)

    def _pages(self, method: str, timeout: float | None, /, **fields: Any) -> Iterator[Message]:
        """Fetches the first page at once, so that errors show at the call."""

        def fetch(token: str) -> Message:
            return self._call(method, timeout, **fields, page_size=PAGE_SIZE, page_token=token)

        def pages(page: Message) -> Iterator[Message]:
            yield page
            while page.next_page_token:
                page = fetch(page.next_page_token)
                yield page

        return pages(fetch(""))

    def _batches(self, field: str, graphs: OneOrMany, argument: str) -> Iterator[Batch]:
        for batch in batches(self._codec.inputs(graphs, argument), self._batch_size):
            yield {field: batch}

    def _pair_batches(self, first: OneOrMany, second: OneOrMany) -> Iterator[Batch]:
        """Pairs by position. A single graph is paired with each of the other side's."""
        sides = {
            "first": self._codec.inputs(first, "first"),
            "second": self._codec.inputs(second, "second"),
        }
        for name, other, graphs in (("first", "second", first), ("second", "first", second)):
            if is_one(graphs):
                single = list(sides[name])
                for batch in batches(sides[other], self._batch_size):
                    if batch:
                        yield {name: single, other: batch}
                return
        pairs = _zip_evenly(sides["first"], sides["second"])
        for some in batches(pairs, self._batch_size, lambda pair: sum(map(message_size, pair))):
            if some:
                yield {"first": [pair[0] for pair in some], "second": [pair[1] for pair in some]}

    def _answers(
        self, method: str, work: Iterable[Batch], timeout: float | None, /, **fields: Any
    ) -> Iterator[tuple[Message, int, dict[str, Message]]]:
        """Each result, with its dataset's revision and the inputs that it is about."""
        calls = self._calls(timeout)
        for batch in work:
            response = calls.unary(request_for(method, **fields, **batch))
            for i, result in enumerate(response.results):
                inputs = {name: side[min(i, len(side) - 1)] for name, side in batch.items()}
                yield result, response.revision, inputs

    def _read_answers(
        self,
        kind: type[T],
        method: str,
        work: Iterable[Batch],
        timeout: float | None,
        /,
        **fields: Any,
    ) -> list[T]:
        answers = self._answers(method, work, timeout, **fields)
        return [self._read(kind, result, revision=revision) for result, revision, _ in answers]


def started(items: Iterator[T]) -> Iterator[T]:
    """Takes the first item at once, so that errors show at the call."""
    return itertools.chain(list(itertools.islice(items, 1)), items)


def unless_spent(
    messages: Iterator[Message], source: object, count: Callable[[], int], place: str
) -> Iterator[Message]:
    """Raises if `source` is an iterator with nothing, which would replace `count()` things."""
    if not isinstance(source, Iterator):
        return messages
    first = next(messages, None)
    if first is not None:
        return itertools.chain([first], messages)
    with suppress(NotFoundError):
        if count() > 0:
            raise InvalidArgumentError(
                f"the iterator yielded nothing, as one does that was read before, so {place} is "
                "left as it is; to empty it, pass []"
            )
    return messages


def _zip_evenly(first: Iterable[Message], second: Iterable[Message]) -> Iterator[Any]:
    for pair in itertools.zip_longest(first, second):
        if pair[0] is None or pair[1] is None:
            raise InvalidArgumentError("first and second must be equally long, or one a graph")
        yield pair

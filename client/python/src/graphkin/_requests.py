"""From keyword arguments to the parts of requests, and from long lists to batches."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, Literal, TypeAlias, TypeVar

from graphkin._schema import Message, enum_number, request_for
from graphkin._text import text_of
from graphkin.errors import InvalidArgumentError

Measure: TypeAlias = Literal["fragments", "properties", "anti-unification", "alignment"]
Weights: TypeAlias = Literal["none", "gain", "gain-squared", "rarity"]
# One value, or a list or set of which any will do. None stands for no class.
Choice: TypeAlias = str | int | Iterable[str | int | None]
# Is told how many items have been sent so far.
Progress: TypeAlias = Callable[[int], object]
# The items of an upload, each run of them after the fields that only its messages have.
Runs: TypeAlias = Iterable[tuple[dict[str, Any], Iterable[Message]]]

T = TypeVar("T")

MESSAGE_BYTES = 1 << 20
_ITEMS_TO_A_MESSAGE = 10_000


def several(values: Any) -> list[Any]:
    """One value or several, as a list."""
    return [values] if isinstance(values, str) or not isinstance(values, Iterable) else list(values)


def texts_of(values: Any) -> list[str]:
    """One value or several, as text."""
    return [text_of(value) for value in several(values)]


def positive(argument: str, value: int | None) -> int | None:
    """The API reads 0 as its default, which nobody means by it in Python."""
    if value is not None and value < 1:
        raise InvalidArgumentError(f"{argument} must be at least 1, not {value}")
    return value


def relation(
    transitive: bool, object_identity: bool, disjoint_chains: bool = False
) -> dict[str, Any]:
    return {
        "transitive": transitive,
        "disjoint_chains": disjoint_chains,
        "no_object_identity": not object_identity,
    }


def similarity(
    measure: Measure | None,
    weights: Weights | None,
    transitive: bool,
    object_identity: bool,
    budget: int | None,
) -> dict[str, Any]:
    return {
        "measure": enum_number("Measure", measure, "measure"),
        "weights": enum_number("Weights", weights, "weights"),
        "relation": relation(transitive, object_identity),
        "budget": positive("budget", budget),
    }


def graph_filter(classes: Choice | None, metadata: Mapping[str, Choice] | None) -> dict[str, Any]:
    return {
        "classes": None if classes is None else not_empty("classes", texts_of(classes)),
        "metadata": [
            {"key": key, "values": texts_of(values)} for key, values in (metadata or {}).items()
        ],
    }


def not_empty(argument: str, values: list[str]) -> list[str]:
    """The API reads an empty list as all, the opposite of what it says."""
    if not values:
        raise InvalidArgumentError(f"{argument} is empty; leave it out to choose all")
    return values


def message_size(message: Message) -> int:
    return int(message.ByteSize())


def batches(
    items: Iterable[T], most: int, size: Callable[[T], int] = message_size
) -> Iterator[list[T]]:
    """Lists of at most `most` items and about a megabyte. There is at least one, if empty."""
    batch: list[T] = []
    used = 0
    for item in items:
        if len(batch) == most or used >= MESSAGE_BYTES:
            yield batch
            batch, used = [], 0
        batch.append(item)
        used += size(item)
    yield batch


def upload_requests(
    method: str,
    header: dict[str, Any],
    field: str,
    runs: Runs,
    progress: Progress | None = None,
) -> Iterator[Message]:
    """Only the last says that no more follow, so an upload that breaks off is never stored."""
    yield request_for(method, **header, more=True)
    sent = 0
    for fields, items in runs:
        for batch in batches(items, _ITEMS_TO_A_MESSAGE):
            yield request_for(method, **header, **fields, **{field: batch}, more=True)
            sent += len(batch)
            if progress is not None:
                progress(sent)
    yield request_for(method, **header)

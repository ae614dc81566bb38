"""From the API's messages to the dataclasses in graphkin.results, guided by their annotations."""

import dataclasses
from collections.abc import Callable
from functools import cache
from types import NoneType
from typing import Any, Literal, TypeAlias, TypeVar, get_args, get_origin, get_type_hints

import networkx as nx

from graphkin._graphs import Codec
from graphkin._schema import Message, enum_words

T = TypeVar("T")
_Convert: TypeAlias = Callable[[Any, Codec], Any]


def read(kind: type[T], message: Message, codec: Codec, /, **given: Any) -> T:
    """Fills each field that is not `given` from the message's field of that name."""
    for name, get in _getters(kind, message.DESCRIPTOR):  # type: ignore[arg-type]
        if name not in given:
            given[name] = get(message, codec)
    return kind(**given)


@cache
def _getters(kind: Any, descriptor: Any) -> list[tuple[str, _Convert]]:
    fields = descriptor.fields_by_name
    return [
        (name, _getter(hint, fields[name]))
        for name, hint in get_type_hints(kind).items()
        if name in fields
    ]


def _getter(hint: Any, field: Any) -> _Convert:
    name = field.name
    if NoneType not in get_args(hint):
        convert = _converter(hint, field)
        return lambda message, codec: convert(getattr(message, name), codec)
    if field.message_type is None and field.containing_oneof is None:
        return lambda message, _: getattr(message, name) or None
    get = _getter(get_args(hint)[0], field)
    return lambda message, codec: get(message, codec) if message.HasField(name) else None


def _converter(hint: Any, field: Any) -> _Convert:
    if get_origin(hint) is tuple:
        item = _item_converter(get_args(hint)[0], field)
        return lambda values, codec: tuple(item(value, codec) for value in values)
    if get_origin(hint) is dict:
        if field.message_type.name == "NodePair":
            return lambda pairs, _: {pair.first: pair.second for pair in pairs}
        return lambda entries, _: dict(sorted(entries.items()))
    return _item_converter(hint, field)


def _item_converter(hint: Any, field: Any) -> _Convert:
    if hint is nx.Graph:
        return lambda message, codec: codec.decode(message)
    if dataclasses.is_dataclass(hint):
        return lambda message, codec: read(hint, message, codec)
    if get_origin(hint) is Literal:
        words = enum_words(field.enum_type)
        return lambda number, _: words.get(number, str(number))
    if field.message_type is not None:  # It only wraps a list, so that lists can be nested.
        return _getter(hint, field.message_type.fields[0])
    return lambda value, _: value

"""The API's messages and methods, made at import from the descriptors in api.binpb.

Code that protoc generates is tied to one major release of protobuf; descriptors are not. They
go into a pool of their own, so a program may also have code generated from the same protos.
"""

from functools import cache
from importlib import resources
from typing import Any, TypeAlias

from google.protobuf import descriptor_pb2, descriptor_pool, message_factory

Message: TypeAlias = Any

_files = descriptor_pb2.FileDescriptorSet.FromString(
    resources.files("graphkin").joinpath("api.binpb").read_bytes()
).file
_pool = descriptor_pool.DescriptorPool()
for _file in _files:
    _pool.AddSerializedFile(_file.SerializeToString())

# Descriptors by name, which is unique over all services.
METHODS: dict[str, Any] = {
    method.name: method
    for file in _files
    for service in _pool.FindFileByName(file.name).services_by_name.values()
    for method in service.methods
}

if hasattr(message_factory, "GetMessageClass"):
    _class_of = message_factory.GetMessageClass
else:  # Before protobuf 4.22.
    _class_of = message_factory.MessageFactory(_pool).GetPrototype


@cache
def message_class(name: str) -> Any:
    return _class_of(_pool.FindMessageTypeByName(f"graphkin.v1.{name}"))


def request_for(method: str, /, **fields: Any) -> Message:
    """Fields may be dicts for messages, names for enums, and None to be left unset."""
    return message_class(METHODS[method].input_type.name)(**fields)


def enum_words(enum: Any) -> dict[int, str]:
    """Each value as Python spells it: "gain-squared" for WEIGHTS_GAIN_SQUARED."""
    prefix = enum.values_by_number[0].name.removesuffix("UNSPECIFIED")
    return {
        value.number: value.name.removeprefix(prefix).lower().replace("_", "-")
        for value in enum.values
    }


@cache
def _enum_numbers(name: str) -> dict[str, int]:
    words = enum_words(_pool.FindEnumTypeByName(f"graphkin.v1.{name}"))
    return {word: number for number, word in words.items() if number != 0}


def enum_number(enum: str, word: str | None, argument: str) -> int:
    """The value that `word` spells, or the unspecified one for None."""
    numbers = _enum_numbers(enum)
    if word is not None and word not in numbers:
        raise ValueError(f"{argument} must be one of {', '.join(map(repr, numbers))}, not {word!r}")
    return 0 if word is None else numbers[word]

"""Python's values as text, which all ids, labels, classes and metadata are."""

import json
import math
import re
from collections.abc import Mapping, Set
from typing import Any

import numpy as np

from graphkin.errors import InvalidArgumentError

_ADDRESS = re.compile(r" at 0x[0-9a-fA-F]+>")
# From here on Python and the command line write a float with an exponent.
_LARGE = 1e16


def text_of(value: object) -> str:
    """Whole, and the same for equal values: 6.0 is "6", and a set is a sorted JSON list."""
    if type(value) is str or type(value) is int:
        return str(value)
    if isinstance(value, str):
        return str.__str__(value)
    value = _plain(value)
    if isinstance(value, bool | list | dict):
        return _json(value)
    return "" if is_absent(value) else str(value)


def label_of(value: object) -> str:
    """Labels are compared between runs, so their text must not depend on the run."""
    if type(value) is str:
        return value
    text = text_of(value)
    if not isinstance(value, str) and _ADDRESS.search(text):
        raise InvalidArgumentError(
            f"the label {text} has a memory address, which differs in each run; use a string"
        )
    return text


def is_absent(value: object) -> bool:
    """NaN is what pandas has for an empty cell."""
    return value is None or (isinstance(value, float | np.floating) and math.isnan(value))


def _plain(value: Any) -> Any:
    """In Python's own types, with nothing left in an order that is not part of the value."""
    if isinstance(value, float | np.floating):
        # Through its text, a float32 keeps the digits that it shows.
        number = float(value if isinstance(value, float) else str(value))
        return int(number) if number.is_integer() and abs(number) < _LARGE else number
    if isinstance(value, np.generic):
        return value.item()
    if hasattr(value, "__array__"):
        array = np.asarray(value)
        return _plain(list(array) if array.ndim else array[()])
    if isinstance(value, list):
        return [_plain(item) for item in value]
    if isinstance(value, tuple):
        return tuple(map(_plain, value))
    if isinstance(value, Set):
        return sorted(map(_plain, value), key=_json)
    if isinstance(value, Mapping):
        return {text_of(key): _plain(value[key]) for key in sorted(value, key=text_of)}
    return value


def _json(value: object) -> str:
    return json.dumps(value, separators=(",", ":"), ensure_ascii=False, default=str)

"""Pictures, and results that can ask for one of themselves."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

from graphkin._connection import FilePath
from graphkin.errors import InvalidArgumentError, UnavailableError

_FORMAT_OF_SUFFIX = {".svg": "svg", ".dot": "dot", ".gv": "dot"}


@dataclass(frozen=True)
class LegendKey:
    fill: str
    stroke: str
    text: str


@dataclass(frozen=True)
class Picture:
    """A notebook shows it if it is SVG."""

    content: str = field(repr=False)
    format: Literal["svg", "dot"]
    width: int
    height: int
    description: str
    legend: tuple[LegendKey, ...]
    omitted_node_count: int
    omitted_edge_count: int

    def save(self, path: FilePath) -> None:
        """Refuses a name that promises another format."""
        file = Path(path)
        if file.suffix and _FORMAT_OF_SUFFIX.get(file.suffix.lower()) != self.format:
            raise InvalidArgumentError(
                f"the picture is {self.format.upper()}, so it cannot be saved as {file.name!r}"
            )
        file.write_text(self.content, encoding="utf-8")

    def _repr_svg_(self) -> str | None:
        return self.content if self.format == "svg" else None


class Painter:
    """Draws a pair of graphs, through the client that compared them.

    A copy that was pickled has no client, and cannot draw.
    """

    def __init__(self, paint: Callable[..., Picture] | None = None) -> None:
        self._paint = paint

    def __call__(self, **options: Any) -> Picture:
        if self._paint is None:
            raise UnavailableError("this result has no client to draw it")
        return self._paint(**options)

    def __reduce__(self) -> tuple[Any, ...]:
        return Painter, ()

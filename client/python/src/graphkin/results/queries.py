"""The answers of searches, comparisons and matches.

Unless a score is `exact`, a budget ran out and the true score lies between it and `upper_bound`.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from html import escape
from typing import overload

import networkx as nx

from graphkin.errors import GraphkinError, ResourceExhaustedError
from graphkin.results.explanations import Explanation
from graphkin.results.pictures import Painter, Picture
from graphkin.results.resources import Support

# A notebook shows a result unasked, so it must not wait long, nor for many pictures.
_NOTEBOOK_SECONDS = 20
_NOTEBOOK_HITS = 20


class _Pair:
    """A result about two graphs, which draws itself."""

    _painter = Painter()

    def _drawn_by(self, painter: Painter) -> None:
        object.__setattr__(self, "_painter", painter)

    def draw(self, *, timeout: float | None = None) -> Picture:
        """Both graphs, with what they share in color. The client must still be open.

        Raises AbortedError if the dataset has changed since the result.
        """
        return self._painter(timeout=timeout)

    def _repr_svg_(self) -> str | None:
        try:
            return self.draw(timeout=_NOTEBOOK_SECONDS).content
        except GraphkinError:
            return None  # The notebook then shows the text.


@dataclass(frozen=True)
class Comparison(_Pair):
    """`shared` is set under anti-unification and alignment; the two after it under alignment."""

    first_id: str
    second_id: str
    score: float
    upper_bound: float
    exact: bool
    shared: int | None
    precision: float | None
    recall: float | None
    explanation: Explanation | None = field(repr=False)
    revision: int = field(default=0, repr=False, compare=False)


@dataclass(frozen=True)
class Hit(_Pair):
    id: str
    class_name: str | None
    score: float
    upper_bound: float
    exact: bool
    explanation: Explanation | None = field(repr=False)


@dataclass(frozen=True)
class Contender:
    """Of a shard's graphs whose score is not exact, the one that might rank highest."""

    id: str
    upper_bound: float


@dataclass(frozen=True)
class SearchResult(Sequence[Hit]):
    """The hits of the query `id`, best first. If `exact`, no budget could change them."""

    id: str
    hits: tuple[Hit, ...]
    exact: bool
    contender: Contender | None = field(default=None, repr=False)
    revision: int = field(default=0, repr=False, compare=False)

    def __len__(self) -> int:
        return len(self.hits)

    def __iter__(self) -> Iterator[Hit]:
        return iter(self.hits)

    @overload
    def __getitem__(self, index: int) -> Hit: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[Hit, ...]: ...
    def __getitem__(self, index: int | slice) -> Hit | tuple[Hit, ...]:
        return self.hits[index]

    def _repr_html_(self) -> str:
        pictures = self._thumbnails()
        rows = [
            f"<tr><td>{rank + 1}</td><td>{'' if hit.exact else '&ge; '}{hit.score:.4f}</td>"
            f"<td>{escape(hit.id)}</td><td>{escape(hit.class_name or '')}</td>"
            f"<td>{pictures[rank].content if rank < len(pictures) else ''}</td></tr>"
            for rank, hit in enumerate(self.hits)
        ]
        head = "".join(f"<th>{name}</th>" for name in ("rank", "score", "id", "class", ""))
        return f"<table><thead><tr>{head}</tr></thead><tbody>{''.join(rows)}</tbody></table>"

    def _thumbnails(self) -> list[Picture]:
        options = {"sides": "second", "compact": True, "max_nodes": 80}
        try:
            return [
                hit._painter(**options, timeout=_NOTEBOOK_SECONDS)
                for hit in self.hits[:_NOTEBOOK_HITS]
            ]
        except GraphkinError:
            return []


@dataclass(frozen=True)
class Subsumption:
    """True in a condition if the first graph subsumes the second.

    `subsumes` is None if the budget ran out. `mapping` takes each node of the first graph to its
    image, and `chains` has for each of its edges the positions of those that it stands for.
    """

    first_id: str
    second_id: str
    subsumes: bool | None
    mapping: dict[str, str]
    chains: tuple[tuple[int, ...], ...]
    revision: int = field(default=0, repr=False, compare=False)

    def __bool__(self) -> bool:
        if self.subsumes is None:
            raise ResourceExhaustedError("the budget ran out, so the answer is neither yes nor no")
        return self.subsumes


@dataclass(frozen=True)
class Matches:
    """The ids of the graphs that the pattern `id` subsumes, and of those left undecided."""

    id: str
    count: int
    matches: tuple[str, ...]
    undecided_count: int
    undecided: tuple[str, ...]
    by_class: dict[str, int]
    revision: int = field(default=0, repr=False, compare=False)

    def __iter__(self) -> Iterator[str]:
        return iter(self.matches)

    def __bool__(self) -> bool:
        return self.count > 0


@dataclass(frozen=True)
class ListedProperty:
    """A property has a `graph`. A fragment's feature is having at least `copies` of it."""

    text: str
    graph: nx.Graph | None
    copies: int
    weight: float
    support: Support
    undecided_count: int

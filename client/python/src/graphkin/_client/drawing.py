"""DrawingService."""

import functools
from collections.abc import Iterable
from typing import Any, Literal, TypeAlias

from graphkin._client.base import ClientBase
from graphkin._graphs import GraphLike
from graphkin._requests import Measure, Weights, positive, relation, similarity, texts_of
from graphkin._schema import enum_number
from graphkin.errors import AbortedError
from graphkin.results import Picture
from graphkin.results.pictures import Painter

Format: TypeAlias = Literal["svg", "dot"]
Sides: TypeAlias = Literal["both", "first", "second"]


class DrawingCalls(ClientBase):
    def draw(
        self,
        graph: GraphLike,
        *,
        dataset: str | None = None,
        ontology: str | None = None,
        format: Format = "svg",
        compact: bool = False,
        max_nodes: int | None = None,
        timeout: float | None = None,
    ) -> Picture:
        """A picture of one graph.

        Args:
            compact: Leaves out headings and the legend.
            max_nodes: A larger graph is cut down to this many; by default 500.
        """
        subject = {"graphs": {"graphs": [self._codec.input(graph, "graph")]}}
        return self._draw(subject, dataset, ontology, format, compact, max_nodes, timeout)

    def draw_comparison(
        self,
        first: GraphLike,
        second: GraphLike,
        *,
        measure: Measure | None = None,
        weights: Weights | None = None,
        dataset: str | None = None,
        ontology: str | None = None,
        transitive: bool = False,
        object_identity: bool = True,
        budget: int | None = None,
        sides: Sides = "both",
        format: Format = "svg",
        compact: bool = False,
        max_nodes: int | None = None,
        timeout: float | None = None,
    ) -> Picture:
        """Two graphs side by side, with what they share in color."""
        return self._draw_comparison(
            self._codec.input(first, "first"),
            self._codec.input(second, "second"),
            dataset,
            ontology,
            similarity(measure, weights, transitive, object_identity, budget),
            sides=sides,
            format=format,
            compact=compact,
            max_nodes=max_nodes,
            timeout=timeout,
        )

    def draw_match(
        self,
        pattern: GraphLike,
        graph: GraphLike,
        *,
        dataset: str | None = None,
        ontology: str | None = None,
        transitive: bool = False,
        disjoint_chains: bool = False,
        object_identity: bool = True,
        budget: int | None = None,
        sides: Sides = "both",
        format: Format = "svg",
        compact: bool = False,
        max_nodes: int | None = None,
        timeout: float | None = None,
    ) -> Picture:
        """A pattern beside a graph, in which one copy of it is in color if there is one."""
        pair = {
            "first": [self._codec.input(pattern, "pattern")],
            "second": [self._codec.input(graph, "graph")],
            "relation": relation(transitive, object_identity, disjoint_chains),
            "budget": positive("budget", budget),
            "sides": enum_number("PictureSides", sides, "sides"),
        }
        return self._draw({"matches": pair}, dataset, ontology, format, compact, max_nodes, timeout)

    def draw_ontology(
        self,
        ontology: str,
        terms: str | Iterable[str] = (),
        *,
        depth: int | None = None,
        format: Format = "svg",
        compact: bool = False,
        max_nodes: int | None = None,
        timeout: float | None = None,
    ) -> Picture:
        """Some terms, or else top, with their ancestors and `depth` steps of descendants."""
        subject = {"ontology_parts": {"parts": [{"terms": texts_of(terms), "depth": depth}]}}
        return self._draw(subject, None, ontology, format, compact, max_nodes, timeout)

    def _painter(self, *comparison: Any, revision: int) -> Painter:
        """Takes the positional arguments of _draw_comparison, and the revision of the result."""
        return Painter(functools.partial(self._draw_comparison, *comparison, revision=revision))

    def _draw_comparison(
        self,
        first: Any,
        second: Any,
        dataset: str | None,
        ontology: str | None,
        how: dict[str, Any],
        *,
        revision: int | None = None,
        sides: Sides = "both",
        format: Format = "svg",
        compact: bool = False,
        max_nodes: int | None = None,
        timeout: float | None = None,
    ) -> Picture:
        pair = {
            "first": [first],
            "second": [second],
            "similarity": how,
            "sides": enum_number("PictureSides", sides, "sides"),
        }
        subject = {"comparisons": pair}
        return self._draw(subject, dataset, ontology, format, compact, max_nodes, timeout, revision)

    def _draw(
        self,
        subject: dict[str, Any],
        dataset: str | None,
        ontology: str | None,
        format: Format,
        compact: bool,
        max_nodes: int | None,
        timeout: float | None,
        revision: int | None = None,
    ) -> Picture:
        response = self._call(
            "Draw",
            timeout,
            **subject,
            dataset=dataset,
            ontology=ontology,
            format=enum_number("PictureFormat", format, "format"),
            compact=compact,
            max_nodes=positive("max_nodes", max_nodes),
        )
        if revision not in (None, response.revision):
            raise AbortedError(
                f"the dataset {dataset!r} has changed since this result, so a picture might not "
                "show it; run the query again"
            )
        return self._read(Picture, response.pictures[0], format=format)

"""CalculusService. `dataset` is only needed for graphs that are given by id."""

from collections.abc import Iterable, Mapping
from typing import Any, Literal

from graphkin._client.base import PAGE_SIZE, ClientBase
from graphkin._graphs import GraphLike, OneOrMany, is_one
from graphkin._one_or_many import on_graphs, on_pairs
from graphkin._requests import Choice, graph_filter, positive, relation, texts_of
from graphkin._schema import enum_number
from graphkin.results import (
    AntiUnification,
    Disintegration,
    RefinementPath,
    Refinements,
    Remainder,
    Shape,
    Unification,
)


class CalculusCalls(ClientBase):
    @on_graphs
    def inspect(
        self,
        graph: OneOrMany,
        *,
        dataset: str | None = None,
        ontology: str | None = None,
        timeout: float | None = None,
    ) -> list[Shape]:
        """The shape and the size of a graph; for several, a list of results."""
        work = self._batches("graphs", graph, "graph")
        fields = {"dataset": dataset, "ontology": ontology}
        return self._read_answers(Shape, "Inspect", work, timeout, **fields)

    @on_graphs
    def refine(
        self,
        graph: OneOrMany,
        heading: Literal["down", "up"],
        *,
        labels: Iterable[str] = (),
        trees_only: bool = False,
        within: bool = False,
        limit: int | None = None,
        dataset: str | None = None,
        ontology: str | None = None,
        classes: Choice | None = None,
        metadata: Mapping[str, Choice] | None = None,
        transitive: bool = False,
        object_identity: bool = True,
        budget: int | None = None,
        timeout: float | None = None,
    ) -> list[Refinements]:
        """The graphs that are one rule more specific ("down") or more general ("up").

        Args:
            labels: What downward rules draw on besides the ontology; by default the graph's own.
            within: Only those that subsume graphs of `dataset`, the commonest first. `classes`
                and `metadata` choose among its graphs.
            limit: The most refinements of each graph; by default all.
        """
        fields = _fields(dataset, ontology, transitive, object_identity, budget) | {
            "heading": enum_number("Heading", heading, "heading"),
            "labels": texts_of(labels),
            "trees_only": trees_only,
            "within": within,
            "filter": graph_filter(classes, metadata),
            "page_size": min(positive("limit", limit) or PAGE_SIZE, PAGE_SIZE),
        }
        results = []
        work = self._batches("graphs", graph, "graph")
        for result, revision, inputs in self._answers("Refine", work, timeout, **fields):
            page = result
            while page.next_page_token and (limit is None or len(result.refinements) < limit):
                more = {"graphs": [inputs["graphs"]], "page_token": page.next_page_token}
                page = self._call("Refine", timeout, **fields, **more).results[0]
                result.refinements.extend(page.refinements)
                result.label_names.update(page.label_names)
                result.exact = result.exact and page.exact
            if limit is not None:
                del result.refinements[limit:]
            results.append(self._read(Refinements, result, revision=revision))
        return results

    @on_pairs
    def find_path(
        self,
        first: OneOrMany,
        second: OneOrMany,
        *,
        rules_only: bool = False,
        dataset: str | None = None,
        ontology: str | None = None,
        transitive: bool = False,
        object_identity: bool = True,
        budget: int | None = None,
        timeout: float | None = None,
    ) -> list[RefinementPath]:
        """Downward refinements from the first graph to the second, which it must subsume."""
        fields = _fields(dataset, ontology, transitive, object_identity, budget)
        work = self._pair_batches(first, second)
        return self._read_answers(
            RefinementPath, "FindPath", work, timeout, **fields, rules_only=rules_only
        )

    def anti_unify(
        self,
        graphs: Iterable[GraphLike],
        *,
        all: bool = False,
        dataset: str | None = None,
        ontology: str | None = None,
        transitive: bool = False,
        object_identity: bool = True,
        budget: int | None = None,
        timeout: float | None = None,
    ) -> AntiUnification:
        """A largest graph that subsumes two or more `graphs`; with `all`, every maximal one."""
        if is_one(graphs):
            raise TypeError("graphs must be a list of two or more graphs")
        fields = _fields(dataset, ontology, transitive, object_identity, budget)
        work = [{"groups": [{"graphs": list(self._codec.inputs(graphs, "graphs"))}]}]
        return self._read_answers(AntiUnification, "AntiUnify", work, timeout, **fields, all=all)[0]

    @on_pairs
    def unify(
        self,
        first: OneOrMany,
        second: OneOrMany,
        *,
        all: bool = False,
        dataset: str | None = None,
        ontology: str | None = None,
        budget: int | None = None,
        timeout: float | None = None,
    ) -> list[Unification]:
        """A smallest overlap of two graphs; with `all`, every most general one."""
        fields = _fields(dataset, ontology, False, True, budget)
        work = self._pair_batches(first, second)
        return self._read_answers(Unification, "Unify", work, timeout, **fields, all=all)

    @on_pairs
    def find_remainder(
        self,
        first: OneOrMany,
        second: OneOrMany,
        *,
        dataset: str | None = None,
        ontology: str | None = None,
        transitive: bool = False,
        object_identity: bool = True,
        budget: int | None = None,
        timeout: float | None = None,
    ) -> list[Remainder]:
        """What the second graph says beyond the first, which must subsume it."""
        fields = _fields(dataset, ontology, transitive, object_identity, budget)
        work = self._pair_batches(first, second)
        return self._read_answers(Remainder, "FindRemainder", work, timeout, **fields)

    @on_graphs
    def disintegrate(
        self,
        graph: OneOrMany,
        *,
        remainders_only: bool = False,
        dataset: str | None = None,
        ontology: str | None = None,
        transitive: bool = False,
        object_identity: bool = True,
        budget: int | None = None,
        timeout: float | None = None,
    ) -> list[Disintegration]:
        """Takes a graph up to the empty graph, with the remainder of every step."""
        fields = _fields(dataset, ontology, transitive, object_identity, budget)
        work = self._batches("graphs", graph, "graph")
        return self._read_answers(
            Disintegration, "Disintegrate", work, timeout, **fields, remainders_only=remainders_only
        )


def _fields(
    dataset: str | None,
    ontology: str | None,
    transitive: bool,
    object_identity: bool,
    budget: int | None,
) -> dict[str, Any]:
    return {
        "dataset": dataset,
        "ontology": ontology,
        "relation": relation(transitive, object_identity),
        "budget": positive("budget", budget),
    }

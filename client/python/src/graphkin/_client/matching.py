"""Subsumes and Match."""

from collections.abc import Iterable, Iterator, Mapping

from graphkin._client.base import ClientBase
from graphkin._graphs import OneOrMany
from graphkin._one_or_many import on_dataset, on_pairs
from graphkin._requests import Choice, graph_filter, positive, relation
from graphkin._schema import Message, enum_number, request_for
from graphkin.results import Matches, Subsumption

_VERDICTS = {
    enum_number("Verdict", "yes", "verdict"): True,
    enum_number("Verdict", "no", "verdict"): False,
}


class MatchingCalls(ClientBase):
    @on_pairs
    def subsumes(
        self,
        first: OneOrMany,
        second: OneOrMany,
        *,
        dataset: str | None = None,
        ontology: str | None = None,
        transitive: bool = False,
        disjoint_chains: bool = False,
        object_identity: bool = True,
        budget: int | None = None,
        timeout: float | None = None,
    ) -> list[Subsumption]:
        """Whether the first graph, as a pattern, is found in the second. Pairs as in `compare`.

        Args:
            transitive: An edge of the pattern may stand for a chain of edges.
            disjoint_chains: The same, with chains that share no edge or inner node.
            object_identity: Distinct nodes have distinct images.
            budget: The steps that each pair may take.
        """
        answers = self._answers(
            "Subsumes",
            self._pair_batches(first, second),
            timeout,
            dataset=dataset,
            ontology=ontology,
            relation=relation(transitive, object_identity, disjoint_chains),
            budget=positive("budget", budget),
        )
        return [
            self._read(Subsumption, one, subsumes=_VERDICTS.get(one.verdict), revision=revision)
            for one, revision, _ in answers
        ]

    @on_dataset
    def match(
        self,
        dataset: str,
        query: OneOrMany,
        *,
        classes: Choice | None = None,
        metadata: Mapping[str, Choice] | None = None,
        count_only: bool = False,
        count_by_class: bool = False,
        max_ids: int | None = None,
        transitive: bool = False,
        disjoint_chains: bool = False,
        object_identity: bool = True,
        budget: int | None = None,
        timeout: float | None = None,
    ) -> list[Matches]:
        """The graphs of a dataset that a pattern subsumes; for several, a list of results.

        All ids are listed, in order, unless `count_only` or `max_ids` says otherwise.
        `count_by_class` fills `by_class`. Other arguments are as in `search` and `subsumes`.
        """
        fields = {
            "dataset": dataset,
            "filter": graph_filter(classes, metadata),
            "count_only": count_only,
            "count_by_class": count_by_class,
            "max_ids": positive("max_ids", max_ids),
            "relation": relation(transitive, object_identity, disjoint_chains),
            "budget": positive("budget", budget),
        }
        calls = self._calls(timeout)
        return [
            self._read(Matches, result, revision=revision)
            for batch in self._batches("patterns", query, "query")
            for result, revision in _joined(
                calls.stream(request_for("StreamMatches", match={**fields, **batch}))
            )
        ]


def _joined(responses: Iterable[Message]) -> Iterator[tuple[Message, int]]:
    """Puts together the results whose lists run over several messages."""
    unfinished = None
    for response in responses:
        results = list(response.results)
        if unfinished is not None:
            unfinished.MergeFrom(results[0])
            results[0] = unfinished
        unfinished = results.pop() if response.continued else None
        for result in results:
            yield result, response.revision

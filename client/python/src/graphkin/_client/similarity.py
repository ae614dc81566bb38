"""Compare and Search."""

from collections.abc import Iterable, Mapping
from typing import Any

from graphkin._client.drawing import DrawingCalls
from graphkin._counts import encode_weights
from graphkin._graphs import OneOrMany
from graphkin._one_or_many import on_dataset, on_pairs
from graphkin._requests import Choice, Measure, Weights, graph_filter, positive, similarity
from graphkin._schema import Message
from graphkin.results import Comparison, Hit, SearchResult, ShardWeights


class SimilarityCalls(DrawingCalls):
    @on_dataset
    def search(
        self,
        dataset: str,
        query: OneOrMany,
        k: int = 10,
        *,
        measure: Measure | None = None,
        weights: Weights | None = None,
        min_score: float = 0.0,
        classes: Choice | None = None,
        metadata: Mapping[str, Choice] | None = None,
        explain: bool = False,
        explain_limit: int | None = None,
        transitive: bool = False,
        object_identity: bool = True,
        budget: int | None = None,
        shard_weights: ShardWeights | None = None,
        timeout: float | None = None,
    ) -> list[SearchResult]:
        """The `k` graphs of a dataset most like a query; for several queries, a list of results.

        A query that is given by id is left out of its own hits.

        Args:
            measure: By default the dataset's, which is "fragments" unless one was set.
            weights: For "fragments" and "properties"; by default the dataset's, or "none".
            classes: Only graphs of this class, or of one of these, may be hits.
            metadata: The same for the value of each of these keys.
            explain: Gives each hit an `explanation`.
            explain_limit: The same, with this many entries in each list.
            transitive: For "properties" and "anti-unification": an edge may stand for a chain.
            object_identity: For the same two: distinct nodes have distinct images.
            budget: The steps that each pair, or each disintegration, may take.
            shard_weights: Only where the dataset is a shard of a larger one.
        """
        how = similarity(measure, weights, transitive, object_identity, budget)
        answers = self._answers(
            "Search",
            self._batches("queries", query, "query"),
            timeout,
            dataset=dataset,
            similarity=how,
            k=positive("k", k),
            min_score=min_score,
            filter=graph_filter(classes, metadata),
            explain=explain or explain_limit is not None,
            explain_limit=positive("explain_limit", explain_limit),
            shard_weights=encode_weights(shard_weights),
        )
        return [
            self._read(
                SearchResult,
                result,
                hits=self._hits(result.hits, inputs["queries"], dataset, how, revision),
                revision=revision,
            )
            for result, revision, inputs in answers
        ]

    @on_pairs
    def compare(
        self,
        first: OneOrMany,
        second: OneOrMany,
        *,
        measure: Measure | None = None,
        weights: Weights | None = None,
        dataset: str | None = None,
        ontology: str | None = None,
        explain: bool = False,
        explain_limit: int | None = None,
        transitive: bool = False,
        object_identity: bool = True,
        budget: int | None = None,
        timeout: float | None = None,
    ) -> list[Comparison]:
        """How alike two graphs are; for several pairs, a list of results.

        Lists are paired by position, and a single graph with each of a list. Weights, and graphs
        that are given by id, come from `dataset`. Other arguments are as in `search`.
        """
        how = similarity(measure, weights, transitive, object_identity, budget)
        comparisons = []
        for result, revision, pair in self._answers(
            "Compare",
            self._pair_batches(first, second),
            timeout,
            dataset=dataset,
            ontology=ontology,
            similarity=how,
            explain=explain or explain_limit is not None,
            explain_limit=positive("explain_limit", explain_limit),
        ):
            aligned = result.HasField("alignment")
            comparison = self._read(
                Comparison,
                result,
                precision=result.alignment.precision if aligned else None,
                recall=result.alignment.recall if aligned else None,
                revision=revision,
            )
            painter = self._painter(
                pair["first"], pair["second"], dataset, ontology, how, revision=revision
            )
            comparison._drawn_by(painter)
            comparisons.append(comparison)
        return comparisons

    def _hits(
        self,
        messages: Iterable[Message],
        query: Message,
        dataset: str,
        how: dict[str, Any],
        revision: int,
    ) -> tuple[Hit, ...]:
        hits = tuple(self._read(Hit, message) for message in messages)
        for hit in hits:
            painter = self._painter(query, {"id": hit.id}, dataset, None, how, revision=revision)
            hit._drawn_by(painter)
        return hits

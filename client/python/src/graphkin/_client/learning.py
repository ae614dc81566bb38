"""LearningService."""

from collections.abc import Mapping

from graphkin._client.similarity import SimilarityCalls
from graphkin._graphs import OneOrMany
from graphkin._one_or_many import on_dataset
from graphkin._requests import Choice, Measure, Weights, graph_filter, positive, similarity
from graphkin.results import Classification, Evaluation, Tuning


class LearningCalls(SimilarityCalls):
    @on_dataset
    def classify(
        self,
        dataset: str,
        query: OneOrMany,
        k: int | None = None,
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
        timeout: float | None = None,
    ) -> list[Classification]:
        """The majority class of a query's `k` nearest graphs; for several, a list of results.

        A tie goes to the tied class with the nearest member. By default `k` is the dataset's,
        which is 1 unless one was set. Other arguments are as in `search`.
        """
        how = similarity(measure, weights, transitive, object_identity, budget)
        answers = self._answers(
            "Classify",
            self._batches("queries", query, "query"),
            timeout,
            dataset=dataset,
            similarity=how,
            k=positive("k", k),
            min_score=min_score,
            filter=graph_filter(classes, metadata),
            explain=explain or explain_limit is not None,
            explain_limit=positive("explain_limit", explain_limit),
        )
        return [
            self._read(
                Classification,
                result,
                neighbors=self._hits(result.neighbors, inputs["queries"], dataset, how, revision),
                revision=revision,
            )
            for result, revision, inputs in answers
        ]

    def evaluate(
        self,
        dataset: str,
        *,
        k: int | None = None,
        folds: int | None = None,
        group_by: str | None = None,
        tune: bool = False,
        measure: Measure | None = None,
        weights: Weights | None = None,
        transitive: bool = False,
        object_identity: bool = True,
        budget: int | None = None,
        timeout: float | None = None,
    ) -> Evaluation:
        """Cross-validates `classify`. A held-out graph takes no part in the weights.

        Args:
            folds: By default one graph, or one group, is left out at a time.
            group_by: A metadata key. Graphs with the same value are held out together.
            tune: Picks the weights and `k` inside each fold.
        """
        response = self._call(
            "Evaluate",
            timeout,
            dataset=dataset,
            similarity=similarity(measure, weights, transitive, object_identity, budget),
            k=positive("k", k),
            folds=positive("folds", folds),
            group_by=group_by,
            tune=tune,
        )
        confusion: dict[str, dict[str, int]] = {}
        for cell in response.confusion:
            confusion.setdefault(cell.actual, {})[cell.predicted] = cell.count
        return self._read(Evaluation, response, confusion=confusion)

    def tune(
        self,
        dataset: str,
        *,
        group_by: str | None = None,
        measure: Measure | None = None,
        transitive: bool = False,
        object_identity: bool = True,
        budget: int | None = None,
        timeout: float | None = None,
    ) -> Tuning:
        """The weights and k that classify held-out graphs best; see `set_dataset_defaults`."""
        how = similarity(measure, None, transitive, object_identity, budget)
        response = self._call("Tune", timeout, dataset=dataset, similarity=how, group_by=group_by)
        return self._read(Tuning, response)

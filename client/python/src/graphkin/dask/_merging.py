"""From the answers of shards to those that one server would give."""

import heapq
import itertools
from collections import Counter
from collections.abc import Iterable, Sequence

from graphkin.results import Classification, Matches, SearchResult


def merge_searches(k: int, *shards: Sequence[SearchResult]) -> list[SearchResult]:
    return [_merge_search(k, results) for results in zip(*shards, strict=True)]


def merge_matches(max_ids: int | None, *shards: Sequence[Matches]) -> list[Matches]:
    def first(lists: Iterable[Sequence[str]]) -> tuple[str, ...]:
        return tuple(itertools.islice(heapq.merge(*lists), max_ids))

    return [
        Matches(
            results[0].id,
            sum(one.count for one in results),
            first(one.matches for one in results),
            sum(one.undecided_count for one in results),
            first(one.undecided for one in results),
            dict(sorted(sum((Counter(one.by_class) for one in results), Counter[str]()).items())),
        )
        for results in zip(*shards, strict=True)
    ]


def vote_each(results: Iterable[SearchResult]) -> list[Classification]:
    return [_vote(result) for result in results]


def _vote(result: SearchResult) -> Classification:
    # Of classes with equal counts, most_common gives the one that was met first.
    best = Counter(hit.class_name for hit in result).most_common(1)
    return Classification(result.id, best[0][0] if best else None, result.hits, result.exact)


def _merge_search(k: int, results: Sequence[SearchResult]) -> SearchResult:
    # Strings compare by code point, which is how their UTF-8 compares bytewise.
    hits = sorted(itertools.chain(*results), key=lambda hit: (-hit.score, hit.id))[:k]
    contenders = [(-c.upper_bound, c.id) for result in results if (c := result.contender)]
    contested = any(len(hits) < k or rank < (-hits[-1].score, hits[-1].id) for rank in contenders)
    exact = not contested and all(hit.exact for hit in hits)
    return SearchResult(results[0].id, tuple(hits), exact)

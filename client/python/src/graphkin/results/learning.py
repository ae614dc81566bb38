"""The answers of classification and its evaluation."""

from dataclasses import dataclass, field

from graphkin.results.queries import Hit
from graphkin.results.resources import DatasetDefaults


@dataclass(frozen=True)
class Classification:
    """`class_name` is None if no graph could vote."""

    id: str
    class_name: str | None
    neighbors: tuple[Hit, ...]
    exact: bool
    revision: int = field(default=0, repr=False, compare=False)


@dataclass(frozen=True)
class Candidate:
    """A way to classify, and how well it did in validation."""

    choice: DatasetDefaults
    accuracy: float


@dataclass(frozen=True)
class Evaluation:
    """`confusion[actual][predicted]` is a count; zeros are left out."""

    accuracy: float
    correct_count: int
    graph_count: int
    fold_count: int
    confusion: dict[str, dict[str, int]]
    tuned: tuple[Candidate, ...]
    exact: bool
    revision: int = field(default=0, repr=False, compare=False)


@dataclass(frozen=True)
class Tuning:
    """Being the best of many, the accuracy of `best` is optimistic."""

    best: Candidate
    candidates: tuple[Candidate, ...]
    graph_count: int
    exact: bool
    revision: int = field(default=0, repr=False, compare=False)

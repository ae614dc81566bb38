"""Finds the labeled graphs most like a given one, and shows why.

Client talks to a server, and local() starts a private one. What calls return is in
graphkin.results. graphkin.sklearn and graphkin.dask need scikit-learn and Dask.
"""

from graphkin import results
from graphkin._client import Client
from graphkin._files import read_graphs, read_ontology
from graphkin._graphs import GraphLike
from graphkin._local import LocalClient, local
from graphkin._requests import Measure, Weights
from graphkin.errors import (
    AbortedError,
    AlreadyExistsError,
    DataLossError,
    DeadlineExceededError,
    FailedPreconditionError,
    GraphkinError,
    GraphkinWarning,
    InvalidArgumentError,
    NotFoundError,
    PermissionDeniedError,
    ResourceExhaustedError,
    UnauthenticatedError,
    UnavailableError,
)
from graphkin.results import Term

__version__ = "0.1.0"

__all__ = [
    "AbortedError",
    "AlreadyExistsError",
    "Client",
    "DataLossError",
    "DeadlineExceededError",
    "FailedPreconditionError",
    "GraphLike",
    "GraphkinError",
    "GraphkinWarning",
    "InvalidArgumentError",
    "LocalClient",
    "Measure",
    "NotFoundError",
    "PermissionDeniedError",
    "ResourceExhaustedError",
    "Term",
    "UnauthenticatedError",
    "UnavailableError",
    "Weights",
    "local",
    "read_graphs",
    "read_ontology",
    "results",
]

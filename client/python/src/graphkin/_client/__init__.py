"""The client, put together from one part for each service."""

import functools
from typing import Any, TypeVar

from graphkin._client.calculus import CalculusCalls
from graphkin._client.learning import LearningCalls
from graphkin._client.matching import MatchingCalls
from graphkin._client.ontologies import OntologyCalls
from graphkin._client.shards import ShardCalls
from graphkin._client.survey import SurveyCalls
from graphkin._client.transfers import TransferCalls

Self = TypeVar("Self", bound="Client")


class Client(
    OntologyCalls,
    MatchingCalls,
    LearningCalls,
    SurveyCalls,
    CalculusCalls,
    TransferCalls,
    ShardCalls,
):
    """Talks to a graphkin server. The first call connects. Thread-safe.

    Where a method takes a graph, it takes a NetworkX graph, a dict in node-link form, or the id of
    a graph in the call's dataset. Given any iterable of those, it returns a list of results.

    Args:
        address: "HOST:PORT". By default GRAPHKIN_SERVER, or else 127.0.0.1:7470.
        token: By default GRAPHKIN_TOKEN.
        tls: By default on if GRAPHKIN_TLS or one of the next three is set. False also ignores
            their environment variables.
        tls_ca: A PEM file to trust in place of the system's; by default GRAPHKIN_TLS_CA.
        tls_cert: A PEM certificate to show the server; by default GRAPHKIN_TLS_CERT.
        tls_key: Its key; by default GRAPHKIN_TLS_KEY.
        timeout: The seconds that a method may take unless it is given its own. A method that
            lists has them for each page.
        node_label: The attribute that has the labels of nodes, or None to read none. "id" takes
            the nodes themselves.
        edge_label: The same for edges. "key" takes a multigraph's keys.
        batch_size: The most graphs in one request. Longer lists take several, which may see
            different revisions of a dataset.
    """

    @property
    def address(self) -> str:
        return self._connection.address

    def close(self) -> None:
        """Deletes its temporary datasets, cancels running calls, and closes the connection."""
        try:
            self._temporaries.discard_all()
        finally:
            self._connection.close()

    def __enter__(self: Self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"graphkin.Client({self.address!r})"

    def __deepcopy__(self: Self, _: object) -> Self:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        """A pickle has the arguments that were given, a token among them."""
        return functools.partial(Client, **self._arguments), ()

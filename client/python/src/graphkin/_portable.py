"""A dataset that lives in a Python object, and lends itself to a server when it is used."""

import threading
import time
import weakref
import zlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, TypeVar

from graphkin._client import Client
from graphkin._graphs import PackedGraph, pack
from graphkin._requests import batches
from graphkin._schema import Message, message_class
from graphkin.errors import NotFoundError, UnavailableError
from graphkin.results import Term

T = TypeVar("T")

_Chunk = message_class("PutDatasetRequest")  # Any message with a list of graphs would do.
_GRAPHS_TO_A_CHUNK = 4096
# A dying server closes its sockets before it can be seen to have ended.
_RETRY_SECONDS = (0, 0.5)


class PortableDataset:
    """Keeps its graphs compressed, so it can be pickled and outlives any server.

    The server's copy goes when this object does, or when its client is closed. Thread-safe.
    """

    def __init__(self, graphs: Iterable[Message], ontology: str | Sequence[Term] | None) -> None:
        """`ontology` is the name of one on the server, or terms to put there too."""
        self._chunks = [
            zlib.compress(_Chunk(graphs=batch).SerializeToString(), level=1)
            for batch in batches(graphs, _GRAPHS_TO_A_CHUNK)
        ]
        self._ontology = ontology
        self._reset()

    def use(self, connect: Callable[[], Client], work: Callable[[Client, str], T]) -> T:
        """Calls `work` with a client and the dataset's name, again if the server lost it."""
        name = None
        for pause in _RETRY_SECONDS:
            try:
                client = connect()
                name = self._name_on(client, suspect=name)
                return work(client, name)
            except (NotFoundError, UnavailableError):
                time.sleep(pause)
        client = connect()
        return work(client, self._name_on(client, suspect=name))

    def __getstate__(self) -> dict[str, Any]:
        return {"_chunks": self._chunks, "_ontology": self._ontology}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._reset()

    def _reset(self) -> None:
        self._lock = threading.Lock()
        self._client: Client | None = None
        self._name = ""

    def _name_on(self, client: Client, suspect: str | None = None) -> str:
        with self._lock:
            if client is not self._client or (suspect == self._name and self._is_lost(client)):
                self._name = self._put(client)
                self._client = client
            return self._name

    def _is_lost(self, client: Client) -> bool:
        try:
            client.get_dataset(self._name)
        except NotFoundError:
            return True
        return False

    def _put(self, client: Client) -> str:
        name = client._temporaries.new_name()
        weakref.finalize(self, _discard, client, name)
        ontology = self._ontology
        if not (ontology is None or isinstance(ontology, str)):
            ontology = client.put_ontology(name, ontology).name
        client.put_dataset(name, self._graphs(), ontology=ontology)
        return name

    def _graphs(self) -> Iterator[PackedGraph]:
        for chunk in self._chunks:
            yield from map(pack, _Chunk.FromString(zlib.decompress(chunk)).graphs)


def _discard(client: Client, name: str) -> None:
    """Holds on to the client, whose private server would stop without it."""
    client._temporaries.discard(name)

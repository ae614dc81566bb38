"""The datasets and ontologies that a client keeps on its server for a while."""

import os
import uuid
from contextlib import suppress

from graphkin._connection import Calls, Connection
from graphkin._schema import request_for
from graphkin.errors import GraphkinError

_CLEAN_UP_SECONDS = 10


class Temporaries:
    """Has no lock, since finalizers call it, and they may interrupt a thread anywhere."""

    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._owners: dict[str, int] = {}  # A forked child must not delete its parent's.

    def new_name(self) -> str:
        """A name for a dataset, and for an ontology of its own."""
        name = f"tmp-{uuid.uuid4().hex}"
        self._owners[name] = os.getpid()
        return name

    def discard(self, *names: str) -> None:
        """Deletes what has these names, as far as the server answers."""
        calls = Calls(self._connection, _CLEAN_UP_SECONDS)
        for name in names:
            if self._owners.get(name) == os.getpid():
                for method in ("DeleteDataset", "DeleteOntology"):
                    with suppress(GraphkinError):
                        calls.unary(request_for(method, name=name))
                self._owners.pop(name, None)

    def discard_all(self) -> None:
        self.discard(*self._owners.copy())

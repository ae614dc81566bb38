"""FormatService and BackupService, whose requests carry what files hold."""

import functools

import networkx as nx

from graphkin._client.base import ClientBase
from graphkin._connection import FilePath
from graphkin._ids import as_read
from graphkin._output import whole_file
from graphkin._requests import MESSAGE_BYTES
from graphkin._schema import request_for
from graphkin.results import BackupContents


class TransferCalls(ClientBase):
    def parse_graphs(
        self,
        text: str,
        *,
        format: str | None = None,
        node_label: str | None = None,
        edge_label: str | None = None,
        class_attribute: str | None = None,
        undirected: bool = False,
        drop_hydrogens: bool = False,
        types_as_labels: bool = False,
        file_name: str | None = None,
        timeout: float | None = None,
    ) -> list[nx.Graph]:
        """Has the server read a short text, such as SMILES or PENMAN, and stores nothing.

        The options are those of graphkin.read_graphs, which is for files. `file_name` only hints
        at the format and names graphs that have no id.
        """
        response = self._call(
            "ParseGraphs",
            timeout,
            text=text,
            format=format,
            node_label=node_label,
            edge_label=edge_label,
            class_attribute=class_attribute,
            undirected=undirected,
            drop_hydrogens=drop_hydrogens,
            types_as_labels=types_as_labels,
            file_name=file_name,
        )
        return [as_read(self._codec.decode(graph)) for graph in response.graphs]

    def backup(self, path: FilePath, *, timeout: float | None = None) -> BackupContents:
        """Writes all that the server holds to a file, whole or not at all. Links are followed."""
        with whole_file(path) as file:
            for response in self._calls(timeout).stream(request_for("Backup")):
                file.write(response.data)
        return self._read(BackupContents, response.contents)

    def restore(
        self, path: FilePath, *, replace: bool = False, timeout: float | None = None
    ) -> BackupContents:
        """Stores a backup. Unless `replace`, the server must be empty."""
        with open(path, "rb") as file:
            pieces = iter(functools.partial(file.read, MESSAGE_BYTES), b"")
            response = self._calls(timeout).upload(
                request_for("Restore", data=piece, replace=replace)
                for part in ([b""], pieces)  # An empty file needs a message too.
                for piece in part
            )
        return self._read(BackupContents, response.contents)

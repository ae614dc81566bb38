"""Reads files with the readers of the `graphkin` program."""

import json
import os
import subprocess
import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any

import networkx as nx

from graphkin._client.base import started
from graphkin._connection import FilePath
from graphkin._graphs import Codec
from graphkin._ids import as_read
from graphkin._programs import clean_environment, find_program
from graphkin.errors import InvalidArgumentError, warn
from graphkin.results import Term


def read_graphs(
    path: FilePath,
    *,
    format: str | None = None,
    node_label: str | None = None,
    edge_label: str | None = None,
    class_attribute: str | None = None,
    classes: FilePath | None = None,
    undirected: bool = False,
    drop_hydrogens: bool = False,
    types_as_labels: bool = False,
    skip_invalid: bool = False,
    program: FilePath | None = None,
) -> Iterable[nx.Graph]:
    """The graphs of a file or folder, one at a time, with their labels under "label".

    Each pass over the result reads the file again.

    It runs `graphkin convert`, so it reads every format that the command line does, and has its
    options; `node_label` is --vertex-label. A graph that states no direction is directed, unless
    `undirected`. A broken record raises InvalidArgumentError with its file and line. `program` is
    `graphkin`, which by default is looked for in GRAPHKIN_BIN, or else on PATH.
    """
    flags = {
        "format": format,
        "vertex-label": node_label,
        "edge-label": edge_label,
        "class": class_attribute,
        "classes": classes,
        "undirected": undirected,
        "drop-hydrogens": drop_hydrogens,
        "types-as-labels": types_as_labels,
        "skip-invalid": skip_invalid,
        "to": "jsonl",
    }
    codec = Codec()
    command = _command(program, ["convert", _as_argument(path), "-"], flags)
    folder = os.getcwd()  # A later pass must find the same files.

    def read() -> Iterator[nx.Graph]:
        for line in _json_lines(command, folder):
            yield as_read(codec.decode(codec.encode(line, os.fspath(path))))

    return _GraphFile(path, read)


def read_ontology(
    path: FilePath,
    *,
    format: str | None = None,
    part_of: bool = False,
    program: FilePath | None = None,
) -> list[Term]:
    """The terms of an OBO, OWL, SKOS or TSV file, for Client.put_ontology. See read_graphs."""
    flags = {"ontology-format": format, "part-of": part_of, "json": True}
    command = _command(program, ["ontology", "export", _as_argument(path)], flags)
    return [
        Term(line["label"], tuple(line["parents"]), line["name"] or "", tuple(line["synonyms"]))
        for line in _json_lines(command)
    ]


class _GraphFile:
    """The first pass begins at once, so that errors show at the call."""

    def __init__(self, path: FilePath, read: Callable[[], Iterator[nx.Graph]]) -> None:
        self._path = os.fspath(path)
        self._read = read
        self._begun: Iterator[nx.Graph] | None = started(read())

    def __iter__(self) -> Iterator[nx.Graph]:
        begun, self._begun = self._begun, None
        return begun or self._read()

    def __repr__(self) -> str:
        return f"<the graphs of {self._path!r}>"


def _as_argument(path: FilePath) -> str:
    """So that no name is taken for a flag."""
    name = os.fspath(path)
    return os.path.join(os.curdir, name) if name.startswith("-") else name


def _command(
    program: FilePath | None, arguments: Sequence[str], flags: Mapping[str, Any]
) -> list[str]:
    command = [os.path.abspath(find_program("graphkin", program)), *arguments]
    for name, value in flags.items():
        if value:
            command.append(f"--{name}" if value is True else f"--{name}={os.fspath(value)}")
    return command


def _json_lines(command: Sequence[str], folder: str | None = None) -> Iterator[Any]:
    with tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as log:
        with subprocess.Popen(
            command,
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=log,
            env=clean_environment(),
        ) as process:
            assert process.stdout is not None
            try:
                # A line without its end is from a program that was stopped.
                yield from (json.loads(line) for line in process.stdout if line.endswith(b"\n"))
            except BaseException:
                process.kill()
                raise
        log.seek(0)
        said = log.read().strip()
    if process.returncode != 0:
        raise InvalidArgumentError(said or f"graphkin ended with status {process.returncode}")
    if said:
        warn(said)

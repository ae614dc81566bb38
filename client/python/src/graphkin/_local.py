"""Private servers."""

import collections
import os
import re
import secrets
import subprocess
import tempfile
import threading
import weakref
from collections.abc import Iterable, Sequence

from graphkin._client import Client
from graphkin._connection import FilePath
from graphkin._programs import clean_environment, find_program
from graphkin.errors import UnavailableError

_READY = re.compile(r"ready: gRPC on (\S+) and HTTP on ([^\s\"]+)")
_LOG_LINES = 200
_STOP_SECONDS = 15


class _Server:
    """A graphkin-server process. It ends when its standard input closes, as at our death."""

    def __init__(self, command: Sequence[str]) -> None:
        self.log: collections.deque[str] = collections.deque(maxlen=_LOG_LINES)
        self.address = ""
        self._owner = os.getpid()
        self._settled = threading.Event()
        self._process = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            env=clean_environment(),
            encoding="utf-8",
            errors="replace",
            start_new_session=True,  # Ctrl-C is for the call that is running.
        )
        threading.Thread(target=self._drain, name="graphkin-server log", daemon=True).start()

    def await_ready(self) -> None:
        try:
            self._settled.wait()
            if not self.address:
                raise UnavailableError(f"graphkin-server did not start:\n{''.join(self.log)}")
        except BaseException:
            self.stop()
            raise

    def running(self) -> bool:
        return self._owner == os.getpid() and self._process.poll() is None

    def stop(self) -> None:
        if self._owner != os.getpid():
            return
        assert self._process.stdin is not None
        self._process.stdin.close()
        self._process.terminate()  # A forked child may still hold the pipe open.
        try:
            self._process.wait(_STOP_SECONDS)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()

    def _drain(self) -> None:
        assert self._process.stderr is not None
        with self._process.stderr as lines:
            for line in lines:
                self.log.append(line)
                if not self.address and (ready := _READY.search(line)):
                    self.address = ready[1]
                    self._settled.set()
        self._settled.set()


class LocalClient(Client):
    """The client of a private server, which stops when this is closed or dropped."""

    def __init__(
        self,
        server: _Server,
        token: str,
        timeout: float | None,
        node_label: str | None,
        edge_label: str | None,
    ) -> None:
        self._server = server
        self._stop = weakref.finalize(self, server.stop)
        self.token = token
        super().__init__(
            server.address,
            token=token,
            tls=False,
            timeout=timeout,
            node_label=node_label,
            edge_label=edge_label,
        )

    @property
    def pid(self) -> int:
        """The server's process id."""
        return self._server._process.pid

    @property
    def log(self) -> str:
        """The last lines that the server logged."""
        return "".join(self._server.log.copy())

    def close(self) -> None:
        """Also stops the server, and waits until it has."""
        super().close()
        self._stop()


def local(
    *,
    program: FilePath | None = None,
    threads: int | None = None,
    data_dir: FilePath | None = None,
    flags: Iterable[str] = (),
    timeout: float | None = None,
    node_label: str | None = "label",
    edge_label: str | None = "label",
) -> LocalClient:
    """Starts a private server, and returns its client for a `with` block or to keep.

    The server listens on a free loopback port, wants a random token, ignores GRAPHKIN_SERVER_*,
    and does not outlive this process.

    Args:
        program: graphkin-server. By default it is looked for in GRAPHKIN_BIN, or else on PATH.
        threads: By default one for each core.
        data_dir: A folder that keeps its data. By default nothing is kept.
        flags: More of the server's flags, as in ["--max-k", "100000"].

    Other arguments are as in Client.
    """
    command = [find_program("graphkin-server", program), "--stop-with-stdin", *flags]
    command += ["--listen", "127.0.0.1:0", "--http", "127.0.0.1:0"]
    if threads is not None:
        command += ["--threads", str(threads)]
    if data_dir is not None:
        command += ["--data-dir", os.fspath(data_dir)]
    token = secrets.token_hex(32)
    # Other users can read a command line, but not this file.
    with tempfile.NamedTemporaryFile("w", prefix="graphkin-token-") as file:
        print(token, file=file, flush=True)
        server = _Server([*command, "--write-token-file", file.name])
        server.await_ready()
    return LocalClient(server, token, timeout, node_label, edge_label)


_shared: LocalClient | None = None
_shared_lock = threading.Lock()


def shared_server(threads: int | None = None) -> LocalClient:
    """One private server for this whole process, started again if it has died."""
    global _shared
    with _shared_lock:
        if _shared is None or not _shared._server.running():
            _shared = local(threads=threads)
        return _shared

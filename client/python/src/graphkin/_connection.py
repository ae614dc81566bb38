"""Calls over gRPC: credentials, deadlines, errors and the three shapes of call."""

import math
import os
import queue
import re
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeAlias

import grpc

from graphkin._schema import METHODS, Message, message_class
from graphkin.errors import InvalidArgumentError, UnavailableError, error_for, warn

FilePath: TypeAlias = str | os.PathLike[str]

_LOOPBACK = re.compile(r"(localhost|127(\.\d+){3}|\[::1\]):\d+")
_POLL_SECONDS = 0.05
# Three years. A deadline much further off overflows in gRPC, and then lies in the past.
_ENDLESS_SECONDS = 1e8


def credentials_from(
    tls: bool | None, ca: FilePath | None, cert: FilePath | None, key: FilePath | None
) -> Any:
    """None for plain text. The environment fills in the gaps, unless `tls` is False."""
    if tls is False:
        if ca or cert or key:
            raise ValueError("tls_ca, tls_cert and tls_key need TLS, but tls is False")
        return None
    ca = ca or os.environ.get("GRAPHKIN_TLS_CA")
    cert = cert or os.environ.get("GRAPHKIN_TLS_CERT")
    key = key or os.environ.get("GRAPHKIN_TLS_KEY")
    if bool(cert) != bool(key):
        raise ValueError("give tls_cert and tls_key together")
    switch = os.environ.get("GRAPHKIN_TLS", "").lower()
    if not (tls or ca or cert) and switch in ("", "0", "false", "no", "off"):
        return None
    return grpc.ssl_channel_credentials(_read_pem(ca), _read_pem(key), _read_pem(cert))


def _read_pem(path: FilePath | None) -> bytes | None:
    if not path:
        return None
    content = Path(path).read_bytes()
    if b"-----BEGIN " not in content:
        raise ValueError(f"{os.fspath(path)} is not a PEM file")
    return content


class Connection:
    """One channel to one server. Thread-safe."""

    def __init__(self, address: str, token: str, credentials: Any) -> None:
        if not re.fullmatch(r"[!-~]*", token):
            raise ValueError("a token is printable ASCII, with no spaces")
        self.address = address
        self.metadata = (("authorization", f"Bearer {token}"),) if token else ()
        options = [("grpc.max_receive_message_length", -1)]
        if _LOOPBACK.fullmatch(address):
            # A proxy from the environment would take "this machine" to mean its own.
            options.append(("grpc.enable_http_proxy", 0))
        if credentials is None:
            self._channel = grpc.insecure_channel(address, options)
        else:
            self._channel = grpc.secure_channel(address, credentials, options)
        self._stubs: dict[str, Any] = {}
        self.closed = False

    def close(self) -> None:
        self.closed = True
        self._channel.close()

    def stub(self, shape: str, name: str) -> Any:
        if self.closed:
            raise UnavailableError("the client is closed")
        if name not in self._stubs:
            method = METHODS[name]
            self._stubs[name] = getattr(self._channel, shape)(
                f"/{method.containing_service.full_name}/{name}",
                request_serializer=message_class(method.input_type.name).SerializeToString,
                response_deserializer=message_class(method.output_type.name).FromString,
            )
        return self._stubs[name]


class Calls:
    """The calls that one method of the client makes. They share a deadline, and warn once."""

    def __init__(self, connection: Connection, timeout: float | None) -> None:
        self._connection = connection
        self._deadline = _deadline_after(timeout)
        self._warned: set[str] = set()

    def unary(self, request: Message) -> Message:
        return self._receive(self._stub("unary_unary", request), request, **self._options())

    def stream(self, request: Message) -> Iterator[Message]:
        call = self._stub("unary_stream", request)(request, **self._options())
        try:
            while (response := self._receive(next, call, None)) is not None:
                yield response
        finally:
            call.cancel()

    def upload(self, requests: Iterable[Message]) -> Message:
        """Takes at least one request. If `requests` raises, the call is cancelled.

        gRPC would run the iterator on a thread of its own and swallow its exceptions, so it is
        run here and handed over through a queue.
        """
        pipe: queue.Queue[Message] = queue.Queue(maxsize=2)
        call = None
        try:
            for request in requests:
                if call is None:
                    stub = self._stub("stream_unary", request)
                    call = stub.future(iter(pipe.get, None), **self._options())
                if not _offer(pipe, request, call):
                    break
            assert call is not None
            _offer(pipe, None, call)
            return self._receive(call.result)
        finally:
            if call is not None:
                call.cancel()
            with suppress(queue.Full):  # A full queue has no reader waiting on it.
                pipe.put_nowait(None)

    def _stub(self, shape: str, request: Message) -> Any:
        return self._connection.stub(shape, request.DESCRIPTOR.name.removesuffix("Request"))

    def _options(self) -> dict[str, Any]:
        left = None if self._deadline is None else max(0.0, self._deadline - time.monotonic())
        return {"timeout": left, "metadata": self._connection.metadata}

    def _heed(self, response: Message) -> Message:
        for text in getattr(response, "warnings", ()):
            if text not in self._warned:
                self._warned.add(text)
                warn(text)
        return response

    def _receive(self, wait: Callable[..., Message], *args: Any, **kwargs: Any) -> Message:
        try:
            return self._heed(wait(*args, **kwargs))
        except grpc.RpcError as error:
            code, message = error.code().name, error.details()
        if code == UnavailableError.code:
            message = f"cannot use the graphkin server at {self._connection.address}: {message}"
        elif code == "UNIMPLEMENTED":
            message = message or "the server does not have this call; it may be older"
        # Raised out here to have no context: Dask pickles that too, and gRPC's holds a lock.
        raise error_for(code, message)


def _deadline_after(timeout: float | None) -> float | None:
    if timeout is None or timeout >= _ENDLESS_SECONDS:
        return None
    if math.isnan(timeout):
        raise InvalidArgumentError("timeout must be a number of seconds, not NaN")
    return time.monotonic() + timeout


def _offer(pipe: "queue.Queue[Message]", request: Message, call: Any) -> bool:
    """False if the call ended first."""
    while not call.done():
        with suppress(queue.Full):
            pipe.put(request, timeout=_POLL_SECONDS)
            return True
    return False

"""What can go wrong. Each exception's text is the server's message."""

import inspect
import warnings


class GraphkinError(Exception):
    """A call failed. `code` is the name of its gRPC status."""

    code = "UNKNOWN"

    @property
    def message(self) -> str:
        return str(self)


class InvalidArgumentError(GraphkinError, ValueError):
    """A broken graph, file or ontology, mixed directions, or a value out of range."""

    code = "INVALID_ARGUMENT"


class NotFoundError(GraphkinError, LookupError):
    """An unknown dataset, ontology or graph id."""

    code = "NOT_FOUND"


class AlreadyExistsError(GraphkinError):
    """The dataset has a graph of that id, which was not to be replaced."""

    code = "ALREADY_EXISTS"


class FailedPreconditionError(GraphkinError):
    """The data does not allow it, as with gain weights where no graph has a class."""

    code = "FAILED_PRECONDITION"


class AbortedError(GraphkinError):
    """The revision was not the expected one."""

    code = "ABORTED"


class ResourceExhaustedError(GraphkinError):
    """A full queue, one of the server's limits, or a budget that ran out."""

    code = "RESOURCE_EXHAUSTED"


class DeadlineExceededError(GraphkinError, TimeoutError):
    """The timeout passed, and the server stopped the work."""

    code = "DEADLINE_EXCEEDED"


class UnavailableError(GraphkinError, ConnectionError):
    """The server cannot be reached or started, or it went away."""

    code = "UNAVAILABLE"


class UnauthenticatedError(GraphkinError):
    """The token is missing or wrong."""

    code = "UNAUTHENTICATED"


class PermissionDeniedError(GraphkinError):
    """The token does not allow this call."""

    code = "PERMISSION_DENIED"


class DataLossError(GraphkinError):
    """A backup is damaged or cut short."""

    code = "DATA_LOSS"


class GraphkinWarning(UserWarning):
    """The answer stands, but may not mean what was intended."""


_BY_CODE = {kind.code: kind for kind in GraphkinError.__subclasses__()}


def error_for(code: str, message: str) -> GraphkinError:
    error = _BY_CODE.get(code, GraphkinError)(message)
    error.code = code
    return error


def warn(message: str) -> None:
    """Warns in the name of the first caller outside this package."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] == "graphkin":
        level, frame = level + 1, frame.f_back
    warnings.warn(message, GraphkinWarning, stacklevel=level)

"""Finds and starts graphkin's two programs."""

import os
import shutil
from collections.abc import Mapping

from graphkin._connection import FilePath
from graphkin.errors import UnavailableError


def find_program(name: str, given: FilePath | None) -> str:
    """The one that is given, or else the one in GRAPHKIN_BIN, or else the one on PATH."""
    folder = os.environ.get("GRAPHKIN_BIN")
    wanted = os.fspath(given or os.path.join(folder or "", name))
    found = shutil.which(wanted)
    if found is None:
        raise UnavailableError(
            f"cannot find the program {wanted}; put graphkin's build/bin on PATH, name that "
            "folder in GRAPHKIN_BIN, or pass `program`"
        )
    return found


def clean_environment() -> Mapping[str, str]:
    """Without the settings that are meant for other servers and their clients."""
    return {name: value for name, value in os.environ.items() if not name.startswith("GRAPHKIN_")}

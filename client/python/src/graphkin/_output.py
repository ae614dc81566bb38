"""Writes a file whole or not at all."""

import os
import secrets
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from graphkin._connection import FilePath


@contextmanager
def whole_file(path: FilePath) -> Iterator[BinaryIO]:
    """Follows links. A file that is there keeps its mode, and a new one follows the umask."""
    try:
        there = os.stat(path).st_mode
    except FileNotFoundError:
        there = None
    if there is not None and not stat.S_ISREG(there):
        # A rename would replace a device or a pipe, and not write to it.
        with open(path, "wb") as file:
            yield file
        return
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".{target.name}.{secrets.token_hex(4)}.part")
    mode = 0o666 if there is None else stat.S_IMODE(there)
    handle = os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_EXCL, mode)
    try:
        with open(handle, "wb") as file:
            if there is not None:
                draft.chmod(mode)  # The umask may have taken some of it.
            yield file
            file.flush()
            os.fsync(handle)
        os.replace(draft, target)
    finally:
        draft.unlink(missing_ok=True)

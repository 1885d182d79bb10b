"""The one way to write a file: whole or not at all, and on the disk before the caller goes on."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO, Any
from uuid import uuid4


def is_stream(path: str | os.PathLike[str]) -> bool:
    """Whether something other than a file is there. A pipe or a device must stay one."""
    return os.path.exists(path) and not os.path.isfile(path)


@contextmanager
def replacing(
    path: str | os.PathLike[str], *, text: bool = False, unfinished: str | None = None
) -> Iterator[IO[Any]]:
    """A file that takes the place of ``path`` once it is whole.

    Until then it has a hidden name, and is removed after an error. If the caller chooses that name
    as ``unfinished``, in the same folder, then the file is left there.
    """
    mode, encoding = ("w", "utf-8") if text else ("wb", None)
    if is_stream(path):
        with open(path, mode, encoding=encoding) as file:
            yield file
        return
    target = os.path.realpath(path)
    folder = os.path.dirname(target)
    name = unfinished or os.path.join(folder, f".{uuid4().hex}.unfinished")
    try:
        with open(name, mode, encoding=encoding) as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
            os.replace(name, target)  # Before closing, which would give up a lock on the file.
    except BaseException as error:
        if unfinished is None:
            with suppress(OSError):
                os.remove(name)
        if isinstance(error, OSError) and error.filename == name:
            raise type(error)(error.errno, error.strerror, os.fspath(path)) from None
        raise
    sync_folder(folder)


def sync_folder(folder: str) -> None:
    """Let the names in a folder outlive a power cut, where its file system can."""
    with suppress(OSError):
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)

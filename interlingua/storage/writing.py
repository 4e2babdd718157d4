"""Write files whole or not at all."""

import os
import re
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from interlingua.errors import FileError, Place, cause

_DESCRIPTOR = re.compile(r"/dev/(?:std(out|err)|fd/(\d+))")


def write_text(path: str | Path, text: str) -> None:
    """Replace a file with `text` in UTF-8, whole or not at all."""
    write_bytes(path, encoded(text, path))


def encoded(text: str, path: str | Path) -> bytes:
    """The text of a file in UTF-8."""
    try:
        return text.encode("utf-8")
    except UnicodeError:
        raise FileError("cannot write the file: the text is not valid Unicode", Place(str(path))) from None


def is_stream(path: str | Path) -> bool:
    """Whether the name is that of a device or a pipe, which is written to and not replaced."""
    with suppress(OSError, ValueError):
        return bool(_DESCRIPTOR.fullmatch(str(path))) or not stat.S_ISREG(Path(path).stat().st_mode)
    return False


def write_bytes(path: str | Path, data: bytes, *, durable: bool = True) -> None:
    """Replace a file with `data`, whole or not at all. Only a `durable` one is sure to outlast a power cut."""
    with atomic(path, durable=durable) as file:
        file.write(data)


@contextmanager
def atomic(path: str | Path, *, durable: bool = True) -> Iterator[BinaryIO]:
    """A binary file that takes the place of `path` only if the block ends without an error.

    Devices and pipes cannot be replaced, and are written directly. A closed pipe stays a `BrokenPipeError`.
    """
    try:
        if match := _DESCRIPTOR.fullmatch(str(path)):
            # Opening it again by name would empty a file that the shell appends to.
            sys.stdout.flush()
            with os.fdopen(os.dup(int(match[2] or {"out": 1, "err": 2}[match[1]])), "wb") as file:
                yield file
        elif is_stream(path):
            with Path(path).open("wb") as file:
                yield file
        else:
            with _replacement(Path(os.path.realpath(path)), durable) as replacement:
                yield replacement
    except BrokenPipeError:
        raise
    except OSError as error:
        raise FileError(f"cannot write the file: {cause(error)}", Place(str(path))) from None


@contextmanager
def _replacement(target: Path, durable: bool) -> Iterator[BinaryIO]:
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError("it is read-only")
    if not target.parent.exists():
        target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_name(f".{target.name[:40]}.{os.urandom(6).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            with suppress(FileNotFoundError):
                draft.chmod(stat.S_IMODE(target.stat().st_mode))
            yield file
            file.flush()
            if durable:
                os.fsync(file.fileno())
        draft.replace(target)
    finally:
        with suppress(OSError):
            draft.unlink()

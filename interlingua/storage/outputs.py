"""The rule for every command that writes: an input is never an output, and a person's work keeps a copy."""

import hashlib
import os
import shutil
from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import count
from pathlib import Path
from typing import Literal

from interlingua.errors import FileError, Place, cause
from interlingua.storage import cache
from interlingua.storage.writing import atomic, encoded, is_stream, write_bytes

# A file is "named" as an input or as an "output" by the call, is "read", or is "amended": read and then added to.
Use = Literal["named", "read", "output", "amended"]

# Other programs open these by their ending, so a copy keeps it last.
_ENDINGS = (".xlsx", ".csv", ".tsv", ".html", ".wav", ".apkg")
_uses: ContextVar[dict[Hashable, set[Use]] | None] = ContextVar("uses", default=None)


@contextmanager
def one_command() -> Iterator[None]:
    """Within this block, each use of a file is held against its other uses."""
    token = _uses.set({})
    try:
        yield
    finally:
        _uses.reset(token)


def declare(path: str | Path, use: Use) -> None:
    """Note a use of a file, under any of its names, and refuse one that would destroy it."""
    if (files := _uses.get()) is None or (identity := _identity(path)) is None:
        return
    uses = files.setdefault(identity, set())
    if use == "output" and use in uses:
        raise FileError("two outputs would go to this file; give each its own", Place(str(path)))
    uses.add(use)
    if "output" in uses and uses & {"named", "read"} and "amended" not in uses:
        raise _is_input(path)


def save(path: str | Path, content: str | bytes) -> Path | None:
    """Write a command's output, whole or not at all.

    Unless the file is just as an earlier `save` left it, somebody may have worked on it. It is then first copied
    to a free name beside it, which is returned.
    """
    uses = (_uses.get() or {}).get(_identity(path), set())
    if "read" in uses and "amended" not in uses:
        raise _is_input(path)
    data = encoded(content, path) if isinstance(content, str) else content
    if is_stream(path):
        write_bytes(path, data)
        return None
    digest, receipt = hashlib.sha256(data).hexdigest(), [os.path.realpath(path)]
    with atomic(path) as file:
        file.write(data)
        # A write that fails replaces nothing, and so needs no copy.
        file.flush()
        copy = keep_copy(path, unless=(digest, cache.fetch("written", receipt)))
    cache.store("written", receipt, digest)
    return copy


def keep_copy(path: str | Path, unless: tuple[object, ...] = ()) -> Path | None:
    """Copy a file to a free name beside it, unless it is absent, empty, or has one of these SHA-256 digests."""
    path = Path(path)
    try:
        if is_stream(path) or not path.is_file() or not path.stat().st_size or (digest := _digest(path)) in unless:
            return None
        if not os.access(path, os.W_OK):
            raise PermissionError("it is read-only")
        ending = path.suffix if path.suffix.lower() in _ENDINGS else ""
        names = (path.with_name(f"{path.name.removesuffix(ending)}.edited{n or ''}{ending}") for n in count())
        copy = next(name for name in names if not os.path.lexists(name) or _digest(name) == digest)
        with path.open("rb") as source, atomic(copy) as target:
            shutil.copyfileobj(source, target)
        shutil.copymode(path, copy)
    except OSError as error:
        raise FileError(f"cannot replace the file: {cause(error)}", Place(str(path))) from None
    return copy


def _digest(path: Path) -> str:
    if not path.is_file():
        return ""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _identity(path: str | Path) -> Hashable | None:
    """What all names of a file have in common, links included. Devices and pipes have nothing to lose."""
    try:
        if str(path) == "-" or is_stream(path):
            return None
        status = Path(path).stat()
    except FileNotFoundError:
        return os.path.normcase(os.path.realpath(path))
    except (OSError, ValueError):
        return None
    return status.st_dev, status.st_ino


def _is_input(path: str | Path) -> FileError:
    return FileError("the output would replace the input in this file; write to another", Place(str(path)))

"""Keep what is slow to build in the user's cache folder. Losing the folder changes no result."""

import hashlib
import json
import os
import re
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from typing import Any, TypeVar, cast

from interlingua._version import __version__
from interlingua.errors import FileError
from interlingua.storage.writing import write_bytes

T = TypeVar("T")

MAX_ENTRIES = 2_000
MAX_BYTES = 256 * 2**20

# Pruning touches only what this module wrote, since INTERLINGUA_CACHE may name a folder with other files.
_ENTRY = re.compile(r"[\w-]+-[0-9a-f]{40}\.cache|\.[\w.-]+\.[0-9a-f]{12}\.tmp")
_DAY = 24 * 60 * 60

# The compact JSON that entries are kept in.
as_json = json.JSONEncoder(ensure_ascii=False, check_circular=False, separators=(",", ":")).encode


def cached(kind: str, key: Iterable[str | bytes], build: Callable[[], T]) -> T:
    """What `build` returns, as JSON gives it back (tuples as lists, keys as strings), on a miss too."""
    path = _path(kind, key)
    if (found := _read(path)) is not None:
        return cast(T, found[0])
    return cast(T, json.loads(_write(path, build())))


def fetch(kind: str, key: Iterable[str | bytes]) -> Any | None:
    """The stored value, or None if there is no sound one."""
    found = _read(_path(kind, key))
    return None if found is None else found[0]


def store(kind: str, key: Iterable[str | bytes], value: Any) -> None:
    """Keep a JSON-serialisable value, if the folder can be written."""
    _write(_path(kind, key), value)


def fingerprint(module: str) -> str:
    """A part of a key that changes when a module is edited or installed anew. It does not import it."""
    spec = find_spec(module)
    if spec is None or spec.origin is None:
        return module
    return hashlib.sha256(Path(spec.origin).read_bytes()).hexdigest() + str(Path(spec.origin).stat().st_mtime)


def folder() -> Path:
    """Where the entries are kept."""
    if chosen := os.environ.get("INTERLINGUA_CACHE"):
        return Path(chosen)
    from platformdirs import user_cache_path

    return user_cache_path("interlingua", appauthor=False)


def _path(kind: str, key: Iterable[str | bytes]) -> Path:
    digest = hashlib.sha256()
    for part in (__version__, kind, *key):
        data = part.encode("utf-8", "surrogatepass") if isinstance(part, str) else part
        digest.update(b"%d:" % len(data))
        digest.update(data)
    label = re.sub(r"[^\w-]", "-", kind)[:30] or "entry"
    return folder() / f"{label}-{digest.hexdigest()[:40]}.cache"


def _checksum(path: Path, body: bytes) -> bytes:
    return hashlib.sha256(path.name.encode() + body).hexdigest().encode()


def _read(path: Path) -> tuple[Any] | None:
    try:
        checksum, _, body = path.read_bytes().partition(b"\n")
        if checksum != _checksum(path, body):
            return None
        value = json.loads(body)
    except (OSError, ValueError, RecursionError):
        return None
    with suppress(OSError):
        path.touch()
    return (value,)


def _write(path: Path, value: Any) -> bytes:
    body = as_json(value).encode("utf-8", "surrogatepass")
    with suppress(FileError, OSError):
        write_bytes(path, _checksum(path, body) + b"\n" + body, durable=False)
        _prune(path.parent)
    return body


def _prune(entries: Path) -> None:
    """Remove the least recently used entries past the bounds, and drafts that a killed process left."""
    found = []
    for entry in os.scandir(entries):
        with suppress(OSError):
            if _ENTRY.fullmatch(entry.name):
                status = entry.stat()
                if entry.name.endswith(".cache"):
                    found.append((status.st_mtime, status.st_size, entry.path))
                elif status.st_mtime < time.time() - _DAY:
                    Path(entry.path).unlink()
    total = 0
    for rank, (_, size, name) in enumerate(sorted(found, reverse=True)):
        total += size
        if rank >= MAX_ENTRIES or total > MAX_BYTES:
            with suppress(OSError):
                Path(name).unlink()

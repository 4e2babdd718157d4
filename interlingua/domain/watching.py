"""Notice that a file has changed on disk."""

import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from interlingua.errors import InterlinguaError
from interlingua.files.notation import named_files, read_notation
from interlingua.storage.shipped import shipped

Stamp = tuple[int, ...] | None


class Watch:
    """Files as they are now, with all that they include. Shipped ones change only with an installation."""

    def __init__(self, paths: Iterable[str | Path], encoding: str | None = None) -> None:
        installed = shipped("domains").resolve()
        self._stamps: dict[str, Stamp] = {}
        for path in (Path(path).absolute() for path in paths):
            if not path.resolve().is_relative_to(installed):
                self._stamps[str(path)] = stamp(str(path))
                # Whoever loads the file reports what is wrong with it.
                with suppress(InterlinguaError):
                    named = named_files(read_notation(path, encoding), str(path)) if path.is_file() else ()
                    self._stamps |= {name: stamp(name) for name in named if not Path(name).is_relative_to(installed)}

    def has_changed(self) -> bool:
        """A file that has gone has not: what was read from it still serves."""
        return any(stamp(path) not in (old, None) for path, old in self._stamps.items())


def stamp(path: str) -> Stamp:
    try:
        status = os.stat(path)  # noqa: PTH116 (this runs for each sentence, and a Path is slower)
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino

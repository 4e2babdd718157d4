"""A table whose values are read when they are first asked for. One sentence needs few of a generator's rules."""

import threading
from collections.abc import Callable, Iterator, KeysView, Mapping
from typing import Any, TypeVar

K = TypeVar("K")
V = TypeVar("V")


class Deferred(Mapping[K, V]):
    def __init__(self, unread: Mapping[K, Any], read: Callable[[K, Any], V]) -> None:
        self._unread = unread
        self._read = read
        self._values: dict[K, V] = {}
        self._lock = threading.Lock()

    def __getitem__(self, key: K) -> V:
        if key not in self._values:
            with self._lock:
                if key not in self._values:
                    self._values[key] = self._read(key, self._unread[key])
        return self._values[key]

    def __contains__(self, key: object) -> bool:
        return key in self._unread

    def __iter__(self) -> Iterator[K]:
        return iter(self._unread)

    def __len__(self) -> int:
        return len(self._unread)

    def keys(self) -> KeysView[K]:
        return self._unread.keys()

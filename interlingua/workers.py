"""Map a function over sentences, in this process, in several, or on a Dask cluster, with the same result."""

import signal
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from itertools import islice
from typing import TYPE_CHECKING, Any, TypeVar

from interlingua.errors import InterlinguaError

if TYPE_CHECKING:
    from concurrent.futures import Executor

T = TypeVar("T")
R = TypeVar("R")

_CHUNK = 100
_RESTARTS = 3
_CONNECT_SECONDS = 10


class Workers:
    """Results come in order, and only a few chunks are under way at once, so memory stays constant."""

    def __init__(self, jobs: int = 1, scheduler: str | None = None) -> None:
        self._jobs = jobs
        self._scheduler = scheduler

    def map(self, function: Callable[[T], R], items: Iterable[T]) -> Iterator[R]:
        """The function has to be one that another process can import."""
        if self._jobs == 1 and self._scheduler is None:
            yield from map(function, items)
            return
        from concurrent.futures import BrokenExecutor, CancelledError

        remaining = iter(items)
        chunks: deque[list[T]] = deque()
        for _ in range(_RESTARTS + 1):
            with ExitStack() as stack:
                try:
                    executor, width = self._open(stack)
                    futures = deque(executor.submit(_apply, function, chunk) for chunk in chunks)
                    while True:
                        while len(chunks) < 2 * width and (chunk := list(islice(remaining, _CHUNK))):
                            chunks.append(chunk)
                            futures.append(executor.submit(_apply, function, chunk))
                        if not chunks:
                            return
                        results = futures.popleft().result()
                        chunks.popleft()
                        yield from results
                except (BrokenExecutor, CancelledError):
                    # A worker died. The chunks that have not been delivered go to new ones.
                    continue
        raise InterlinguaError("the workers keep dying; the machine may be out of memory")

    def _open(self, stack: ExitStack) -> tuple["Executor", int]:
        if self._scheduler is None:
            from concurrent.futures import ProcessPoolExecutor
            from multiprocessing import get_context

            pool = ProcessPoolExecutor(self._jobs, get_context("spawn"), signal.signal, (signal.SIGINT, signal.SIG_IGN))
            stack.callback(pool.shutdown, cancel_futures=True)
            return pool, self._jobs
        client = stack.enter_context(self._connect())
        return client.get_executor(pure=False, retries=0), max(sum(client.nthreads().values()), 1)

    def _connect(self) -> Any:
        try:
            from distributed import Client
        except ImportError:
            raise InterlinguaError('--scheduler needs Dask: install with pip install ".[cluster]"') from None
        try:
            return Client(self._scheduler, timeout=_CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
        except (OSError, ValueError) as error:
            raise InterlinguaError(f'cannot reach a Dask scheduler at "{self._scheduler}": {error}') from None


def _apply(function: Callable[[T], R], chunk: list[T]) -> list[R]:
    return [function(item) for item in chunk]

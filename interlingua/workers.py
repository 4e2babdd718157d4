"""Map a function over sentences, in this process, in several, or on a Dask cluster, with the same result."""

import os
import signal
import sys
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING, Any, TypeVar

from interlingua.errors import InterlinguaError

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

T = TypeVar("T")
R = TypeVar("R")

_CHUNK = 100
_RESTARTS = 3
_CONNECT_SECONDS = 10
# How long a cluster may be without workers. One that grows on demand starts them only when it has work.
_IDLE_SECONDS = 20
# Windows cannot wait for more processes than this.
_WINDOWS_JOBS = 61
_DYING = "the workers keep dying; the machine may be out of memory"


class Workers:
    """Results come in order, and only a few chunks are under way at once, so memory stays constant."""

    def __init__(self, jobs: int = 1, scheduler: str | None = None) -> None:
        self._jobs = min(jobs, _WINDOWS_JOBS) if sys.platform == "win32" else jobs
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
                    executor, width, wait = self._open(stack)
                    futures = deque(executor.submit(_apply, function, chunk) for chunk in chunks)
                    while True:
                        while len(chunks) < 2 * width and (chunk := list(islice(remaining, _CHUNK))):
                            chunks.append(chunk)
                            futures.append(executor.submit(_apply, function, chunk))
                        if not chunks:
                            return
                        results = wait(futures.popleft())
                        chunks.popleft()
                        yield from results
                except (BrokenExecutor, CancelledError):
                    # A worker died. The chunks that have not been delivered go to new ones.
                    continue
        raise InterlinguaError(_DYING)

    def _open(self, stack: ExitStack) -> tuple["Executor", int, Callable[["Future[Any]"], Any]]:
        """An executor, how many tasks it runs at once, and how to wait for a result."""
        if self._scheduler is None:
            from concurrent.futures import Future, ProcessPoolExecutor
            from multiprocessing import get_context

            pool = ProcessPoolExecutor(self._jobs, get_context("spawn"), _start_worker)
            stack.callback(pool.shutdown, cancel_futures=True)
            return pool, self._jobs, Future.result
        client = stack.enter_context(self._connect())
        width = max(sum(client.nthreads().values()), 1)
        return client.get_executor(pure=False, retries=0), width, partial(self._wait, client)

    def _wait(self, client: Any, future: "Future[Any]") -> Any:
        from concurrent.futures import wait

        from distributed import KilledWorker

        last_seen = time.monotonic()
        try:
            while not wait([future], timeout=0.5).done and not future.cancelled():
                if client.nthreads():
                    last_seen = time.monotonic()
                elif time.monotonic() - last_seen > _IDLE_SECONDS:
                    raise InterlinguaError(
                        f'the Dask scheduler at "{self._scheduler}" has no workers; start some with `dask worker`'
                    )
        except OSError as error:
            raise InterlinguaError(f'lost the Dask scheduler at "{self._scheduler}": {error}') from None
        try:
            return future.result()
        except KilledWorker:
            # Dask has already tried it on several workers.
            raise InterlinguaError(_DYING) from None

    def _connect(self) -> Any:
        try:
            from distributed import Client
        except ImportError:
            raise InterlinguaError('--scheduler needs Dask: install with pip install ".[cluster]"') from None
        try:
            return Client(self._scheduler, timeout=_CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
        except (OSError, ValueError) as error:
            raise InterlinguaError(f'cannot reach a Dask scheduler at "{self._scheduler}": {error}') from None


def _start_worker() -> None:
    """Ctrl-C is for the parent to handle. A parent that is killed cannot end its workers, so they watch for that."""
    from multiprocessing import parent_process
    from threading import Thread

    def follow_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=follow_parent, daemon=True).start()


def _apply(function: Callable[[T], R], chunk: list[T]) -> list[R]:
    return [function(item) for item in chunk]

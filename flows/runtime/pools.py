"""One set of workers for all served projects."""

import contextlib
import threading
import time
from collections.abc import Iterator

from ...extractors.pool.page_pool import PagePool

_LINGER_SECONDS = 120


class SharedPool:
    """The workers end after a while without work, and give their memory back."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._pool = PagePool()
        self._users, self._last_used = 0, time.monotonic()

    @contextlib.contextmanager
    def borrowed(self) -> Iterator[PagePool]:
        with self._lock:
            self._users += 1
        try:
            yield self._pool
        finally:
            with self._lock:
                self._users, self._last_used = self._users - 1, time.monotonic()

    def rest_if_idle(self) -> None:
        with self._lock:
            if not self._users and time.monotonic() - self._last_used > _LINGER_SECONDS:
                self._pool.close()
                self._pool = PagePool()

    def close(self) -> None:
        self._pool.close()

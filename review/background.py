"""Learning that goes on behind the answer to a decision, so that a large form keeps nobody waiting blind."""

import contextlib
import threading
from collections import deque

from ..model.errors import InputError
from ..project.forms import Work

_FAILED = "Der Vordruck ließ sich nicht neu lernen; der nächste Lauf holt es nach."


class Background:
    def __init__(self) -> None:
        self.progress = 0, 0  # papers judged, of how many
        self._threads: list[threading.Thread] = []
        self._failure: str | None = None
        self.pending = deque[Work]()

    def start(self) -> None:
        """What is pending waits for this, so that the answer to a decision still shows one moment."""
        while self.pending:
            with contextlib.suppress(IndexError):  # another visit was quicker
                thread = threading.Thread(target=self._run, args=(self.pending.popleft(),), daemon=True)
                thread.start()
                self._threads = [*filter(threading.Thread.is_alive, self._threads), thread]

    def is_done(self, seconds: float) -> bool:
        for thread in self._threads[-1:]:
            thread.join(seconds)
        return not any(thread.is_alive() for thread in self._threads)

    def take_failure(self) -> str | None:
        failure, self._failure = self._failure, None
        return failure

    def _run(self, work: Work) -> None:
        self.progress = 0, 0
        try:
            work(lambda done, total: setattr(self, "progress", (done, total)))
        except Exception as error:  # nobody else would hear of it
            self._failure = f"{_FAILED} {error}" if isinstance(error, InputError) else _FAILED

"""Signed-in browsers, and the brake on guessing passwords. Both live in memory: a restart signs everybody out."""

import math
import secrets
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass

from .accounts import Access, Account, login_key

COOKIE = "gleitwerk_sitzung"
IDLE_SECONDS = 12 * 3600
FREE_TRIES = {"name": 3, "address": 10}  # an office shares one address
LONGEST_WAIT = 300
FORGET_SECONDS = 3600

Clock = Callable[[], float]


@dataclass(slots=True)
class _Session:
    name: str
    password_hash: str
    used: float


class Sessions:
    def __init__(self, clock: Clock = time.time) -> None:
        self._clock = clock
        self._open: dict[str, _Session] = {}

    def start(self, account: Account) -> str:
        for token, session in list(self._open.items()):
            if self._is_stale(session):
                self.end(token)
        token = secrets.token_urlsafe(32)
        self._open[token] = _Session(account.name, account.password_hash, self._clock())
        return token

    def account(self, token: str, access: Access) -> Account | None:
        """A new password ends the sessions that the old one opened."""
        session = self._open.get(token)
        account = access.find(session.name) if session else None
        if not session or not account or account.password_hash != session.password_hash or self._is_stale(session):
            return None
        session.used = self._clock()
        return account

    def end(self, token: str) -> None:
        self._open.pop(token, None)

    def _is_stale(self, session: _Session) -> bool:
        return self._clock() - session.used > IDLE_SECONDS


class Brake:
    """After a few wrong passwords for one name, or from one address, each further try waits twice as long."""

    def __init__(self, clock: Clock = time.time) -> None:
        self._clock = clock
        self._tries: dict[tuple[str, str], tuple[int, float]] = {}
        self._lock = threading.Lock()

    def attempt(self, name: str, address: str) -> int:
        """The seconds still to wait, or 0. The try counts as wrong until `succeeded`, so parallel ones gain nothing."""
        keys, now = (("name", login_key(name)), ("address", address)), self._clock()
        with self._lock:
            self._tries = {key: tried for key, tried in self._tries.items() if now - tried[1] < FORGET_SECONDS}
            if (wait := max(self._free_at(key) for key in keys) - now) > 0:
                return math.ceil(wait)
            for key in keys:
                self._tries[key] = (self._tries.get(key, (0, 0))[0] + 1, now)
            return 0

    def succeeded(self, name: str, address: str) -> None:
        with self._lock:
            self._tries.pop(("name", login_key(name)), None)
            count, last = self._tries.get(("address", address), (1, 0))
            self._tries["address", address] = (count - 1, last)

    def _free_at(self, key: tuple[str, str]) -> float:
        count, last = self._tries.get(key, (0, 0))
        over = count - FREE_TRIES[key[0]]
        return last + min(2 ** (over + 1), LONGEST_WAIT) if over >= 0 else 0

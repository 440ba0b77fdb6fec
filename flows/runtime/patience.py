"""Lets our Prefect server wait out its own busy database.

SQLite refuses a transaction at once if it began by reading and another has written since. Prefect then answers 503 and
leaves the retry to the client. Ours retries only once, so that it notices a lost server soon (see home.py).
"""

import asyncio
import time
from dataclasses import dataclass
from http import HTTPStatus

from starlette.types import ASGIApp, Message, Receive, Scope, Send

_PAUSE_SECONDS = 0.1  # about as long as another's write takes


@dataclass(frozen=True, slots=True)
class Patience:
    """ASGI middleware that repeats a request while the answer is 503."""

    app: ASGIApp
    seconds: float = 30  # half of the time after which Prefect's client gives a request up

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        request = [await receive()]
        while request[-1].get("more_body"):
            request.append(await receive())
        end = time.monotonic() + self.seconds
        while await self._held_back(scope, list(request), receive, send, last=time.monotonic() >= end):
            await asyncio.sleep(_PAUSE_SECONDS)

    async def _held_back(self, scope: Scope, request: list[Message], receive: Receive, send: Send, last: bool) -> bool:
        """One try. Tells whether its answer was a 503 that the client has not been sent."""
        busy = False

        async def replay() -> Message:
            return request.pop(0) if request else await receive()

        async def forward(message: Message) -> None:
            nonlocal busy
            busy = busy or (not last and message.get("status") == HTTPStatus.SERVICE_UNAVAILABLE)
            if not busy:
                await send(message)

        try:
            await self.app(dict(scope), replay, forward)
        except Exception:  # Starlette raises the error after it has answered
            if not busy:
                raise
        return busy

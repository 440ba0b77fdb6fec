import asyncio

import httpx
import pytest
from starlette.applications import Starlette
from starlette.responses import Response
from starlette.routing import Route

from gleitwerk.flows.runtime.patience import Patience


@pytest.mark.parametrize(
    ("refusal", "seconds", "status", "tries"), [(503, 30, 200, 3), (503, 0, 503, 1), (500, 30, 500, 1)]
)
def test_only_a_busy_server_is_asked_again_and_not_for_ever(refusal, seconds, status, tries):
    bodies = []

    async def write(request):
        bodies.append(await request.body())
        if len(bodies) < 3:
            raise RuntimeError("database is locked")
        return Response("stored")

    async def pieces():
        yield b"a "
        yield b"run"

    async def post():
        handlers = {Exception: lambda *_: Response(status_code=refusal)}
        app = Patience(Starlette(routes=[Route("/", write, methods=["POST"])], exception_handlers=handlers), seconds)
        async with httpx.AsyncClient(transport=httpx.ASGITransport(app, raise_app_exceptions=False)) as client:
            return await client.post("http://127.0.0.1/", content=pieces())

    assert (asyncio.run(post()).status_code, bodies) == (status, [b"a run"] * tries)

"""The process behind `serve` that holds Prefect and the reading; its argument is the plan.

It takes the number of a project on each line of its input as a request for a run, and prints what users should see.
"""

import contextlib
import os
import sys
import threading
import time
import traceback
from collections.abc import Callable

import psutil

from ...model.errors import InputError
from .children import follow_parent
from .connection import connected
from .plan import Plan

_leaving = threading.Event()


def schedule(plan: Plan) -> None:
    requests = [threading.Event() for _ in plan.folders]
    farewells: list[Callable[[], object]] = []
    follow_parent(lambda line: requests[int(line)].set(), lambda: _do_all(farewells))
    _give_way()
    with connected(with_ui=True, port=plan.prefect_port) as connection:
        from .attendant import Attendant
        from .pools import SharedPool

        pool = SharedPool()
        farewells.append(pool.close)
        if connection.server:
            connection.wait()
            _say(f"Die Läufe zeigt auch Prefect: {connection.api_url.removesuffix('api')}")
        for folder, requested in zip(plan.folders, requests, strict=True):
            attendant = Attendant(folder, plan, requested, pool, _say)
            # Or the server would go on scheduling runs that nobody takes.
            farewells.append(lambda attendant=attendant: attendant.deployment and attendant.deployment.pause())
            threading.Thread(target=attendant.attend, args=(connection,), daemon=True).start()
        while not connection.server or connection.server.poll() is None:
            time.sleep(1)
            pool.rest_if_idle()
        raise connection.failure()


def _do_all(farewells: list[Callable[[], object]]) -> None:
    _leaving.set()
    for farewell in farewells:
        with contextlib.suppress(Exception):
            farewell()


def _give_way() -> None:
    """The web pages come first. The workers and Prefect's server inherit this."""
    with contextlib.suppress(psutil.Error):
        psutil.Process().nice(getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", 10))


def _say(line: str) -> None:
    if not _leaving.is_set():
        with contextlib.suppress(OSError):
            os.write(1, f"{line}\n".encode(errors="replace"))


if __name__ == "__main__":
    try:
        schedule(Plan.from_arguments(sys.argv[1:]))
    except InputError as error:
        _say(str(error))
    except BaseException:
        traceback.print_exc()
    os._exit(1)  # Prefect would wait at exit for a server that is gone

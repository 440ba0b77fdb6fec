"""The process behind `serve` that holds Prefect and the reading.

Each line of its input is the plan, perhaps with a request for a run. It prints what users should see.
"""

import contextlib
import os
import queue
import threading
import traceback
from collections.abc import Callable

import psutil

from ...model.errors import InputError
from .children import follow_parent
from .connection import connected
from .plan import Plan

_leaving = threading.Event()


def schedule() -> None:
    lines: queue.SimpleQueue[str] = queue.SimpleQueue()
    farewells: list[Callable[[], object]] = []
    follow_parent(lines.put, lambda: _do_all(farewells))
    _give_way()
    plan, requested = Plan.from_line(lines.get())
    with connected(with_ui=True, port=plan.prefect_port) as connection:
        from .staff import Staff

        staff = Staff(plan, connection, _say)
        farewells.append(staff.leave)
        if connection.server:
            connection.wait()
            _say(f"Die Läufe zeigt auch Prefect: {connection.api_url.removesuffix('api')}")
        while not connection.server or connection.server.poll() is None:
            staff.follow(plan)
            if requested:
                staff.request(requested)
            try:
                plan, requested = Plan.from_line(lines.get(timeout=1))
            except queue.Empty:
                requested = None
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
        schedule()
    except InputError as error:
        _say(str(error))
    except BaseException:
        traceback.print_exc()
    os._exit(1)  # Prefect would wait at exit for a server that is gone

"""Processes that end with their parent, however it ends: each listens on a pipe that the system then closes."""

import contextlib
import os
import subprocess
import sys
import threading
from collections.abc import Callable

import psutil

from ..home import home, log_file


def start_child(module: str, *arguments: str) -> subprocess.Popen[bytes]:
    with log_file().open("ab") as log:
        return subprocess.Popen(
            [sys.executable, "-P", "-X", "utf8", "-m", f"{__package__}.{module}", *arguments],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=log,
            bufsize=0,
            # Prefect reads a .env or prefect.toml from the current folder, and Windows cannot move such a folder.
            cwd=home(),
            env=os.environ | {"GLEITWERK_HOME": str(home())},
            # Ctrl-C goes to the terminal's whole group; only the parent is to act on it.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )


def end_child(child: subprocess.Popen[bytes], seconds: float = 5) -> None:
    """Lets it finish for `seconds`; returns once it and its own children are gone."""
    family: list[psutil.Process] = []
    with contextlib.suppress(psutil.Error):
        family = psutil.Process(child.pid).children(recursive=True) if child.poll() is None else []
    with contextlib.suppress(OSError):
        assert child.stdin
        child.stdin.close()
    with contextlib.suppress(subprocess.TimeoutExpired):
        child.wait(seconds)
    child.kill()
    child.wait()
    for process in family:
        with contextlib.suppress(psutil.Error):
            process.kill()


def follow_parent(on_line: Callable[[str], object] = len, last_words: Callable[[], object] = int) -> None:
    """For the child. When the parent is gone, `last_words` gets two seconds."""
    # On Windows a pending read on standard input blocks the loading of libraries, so the pipe moves aside.
    pipe = os.fdopen(os.dup(0), "rb", buffering=0)
    with open(os.devnull, "rb") as nothing:  # noqa: PTH123
        os.dup2(nothing.fileno(), 0)

    def listen() -> None:
        try:
            for line in pipe:
                on_line(line.decode().strip())
            farewell = threading.Thread(target=last_words, daemon=True)
            farewell.start()
            farewell.join(2)
        finally:
            os._exit(0)

    threading.Thread(target=listen, daemon=True).start()

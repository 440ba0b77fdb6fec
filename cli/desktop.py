"""The Start menu's entry: `gleitwerk serve` without a console, once for each user. Packages can be dropped on it."""

import contextlib
import io
import os
import socket
import sys
import threading
import time
import traceback
import webbrowser
from pathlib import Path

from ..flows.home import home, log_file
from ..model.errors import InputError, system_fault
from ..project.store.locks import Busy, locked
from .main import exit_code

_USUAL_PORT = 8225
_START_SECONDS = 600  # a first start on a busy machine, under a virus scanner's eyes, takes minutes


def main(dropped: list[str]) -> int:
    if sys.flags.isolated:  # then the processes that we start are to ignore any other Python's libraries too
        for name in ("PYTHONHOME", "PYTHONPATH"):
            os.environ.pop(name, None)
        os.environ["PYTHONNOUSERSITE"] = "1"
    try:
        _serve_or_show(_page_for(dropped))
    except (InputError, OSError) as error:
        return _complain(str(system_fault(error) if isinstance(error, OSError) else error))
    except Exception:
        with log_file().open("a", encoding="utf-8") as log:
            traceback.print_exc(file=log)
        return _complain(f"Gleitwerk ist auf einen Fehler gestoßen. Einzelheiten stehen in {log_file()}.")
    return 0


def _page_for(dropped: list[str]) -> str:
    if not dropped:
        return ""
    from ..project.inspection.shelf import Shelf

    keys = [Shelf().open(Path(name)) for name in dropped]
    return f"paket/{keys[0]}" if len(keys) == 1 else "paket"


def _serve_or_show(page: str) -> None:
    """Whoever holds the lock serves. It may be just starting or just ending, so a second click tries both in turn."""
    deadline = time.monotonic() + _START_SECONDS
    while time.monotonic() < deadline:
        with contextlib.suppress(Busy), locked(home(), "desktop", 0):
            return _serve(page)
        if _show(page):
            return
    raise InputError("Gleitwerk läuft schon, antwortet aber nicht. Melden Sie sich von Windows ab und wieder an.")


def _serve(page: str) -> None:
    def show_when_ready() -> None:
        while not _show(page):
            pass

    port, said = str(_free_port()), io.StringIO()
    _port_file().write_text(port, "ascii")
    threading.Thread(target=show_when_ready, daemon=True).start()
    try:
        with (
            Path(os.devnull).open("w", encoding="utf-8") as nowhere,
            contextlib.redirect_stdout(nowhere),
            contextlib.redirect_stderr(said),
        ):
            failed = exit_code(["serve", "--port", port, "--no-browser"])
    finally:
        with contextlib.suppress(OSError):
            _port_file().unlink()
    if failed:
        raise InputError(said.getvalue().strip())


def _show(page: str) -> bool:
    """Opens the browser if the pages answer, and else waits a moment."""
    try:
        port = int(_port_file().read_text("ascii"))
        socket.create_connection(("127.0.0.1", port), timeout=0.5).close()
    except (OSError, ValueError):
        time.sleep(0.2)
        return False
    if not webbrowser.open(url := f"http://127.0.0.1:{port}/{page}"):
        _complain(f"Der Browser ließ sich nicht öffnen. Rufen Sie darin {url} auf.")
    return True


def _port_file() -> Path:
    return home() / "desktop.port"


def _free_port() -> int:
    """The usual one keeps bookmarks alive, but may be another program's, or a colleague's on a terminal server."""
    try:
        probe = socket.create_server(("127.0.0.1", _USUAL_PORT))
    except OSError:
        probe = socket.create_server(("127.0.0.1", 0))
    with probe:
        return probe.getsockname()[1]


def _complain(message: str) -> int:
    if sys.platform == "win32" and not sys.stderr:
        import ctypes

        error_in_front = 0x10010
        ctypes.windll.user32.MessageBoxW(None, message, "Gleitwerk", error_in_front)
    else:
        sys.stderr.buffer.write(f"{message}\n".encode(errors="replace"))  # UTF-8, as from every command
    return 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

"""One worker process: takes pickled requests on stdin and answers each on stdout."""

import gc
import operator
import os
import pickle
import signal
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress

import psutil

from ...model.errors import UnreadableFile

_YOUNG_OBJECTS = 20_000  # between two collections; a page makes some ten thousand that live until its end


def serve(parent: int, job: str) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with, args=(parent,), daemon=True).start()
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a native library prints must not get between the answers

    def answer(value: object) -> None:
        pickle.dump(value, answers)
        answers.flush()

    try:
        work = prepared_reader() if job == "read" else operator.call
    except Exception as error:
        return answer(f"{type(error).__name__}: {error}")
    answer(None)
    while True:
        try:
            request = pickle.load(sys.stdin.buffer)
        except EOFError:
            return
        try:
            result = work(*request)
        except (OSError, UnreadableFile) as error:
            result = error
        answer(result)


def prepared_reader() -> Callable[..., object]:
    from ..ocr.known import KnownPrint, known_print
    from ..ocr.pp_ocr import load_engines
    from ..read import read_page

    load_engines()
    known_print.set(KnownPrint())
    gc.freeze()
    gc.set_threshold(_YOUNG_OBJECTS)
    return read_page


def _end_with(parent: int) -> None:
    """An idle worker sees its pipe close; this ends a busy one."""
    with suppress(psutil.Error):
        process = psutil.Process(parent)
        while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.3)
    for child in psutil.Process().children():
        with suppress(psutil.Error):
            child.kill()
    os._exit(1)


if __name__ == "__main__":
    serve(int(sys.argv[1]), sys.argv[2])

"""Keeps one Tesseract running. Its start costs ten times as much as reading a page's few crops."""

import atexit
import os
import queue
import subprocess
import tempfile
import threading
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import IO, cast

import numpy as np
from PIL import Image

_SECONDS = 30


class Stream:
    """With `stream_filelist`, Tesseract reads each image whose name arrives on its stdin."""

    def __init__(self, program: str, language: str, options: Sequence[str]) -> None:
        self._process = subprocess.Popen(
            [program, "-", "-", "-l", language, *options, "-c", "stream_filelist=1", "-c", "tessedit_create_tsv=1"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"OMP_THREAD_LIMIT": "1"},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        self._names = cast(IO[bytes], self._process.stdin)
        self._rows: queue.SimpleQueue[str | None] = queue.SimpleQueue()
        self._lock = threading.Lock()
        threading.Thread(target=self._listen, daemon=True).start()
        atexit.register(self.close)

    def read(self, gray: np.ndarray) -> str:
        """Tesseract's TSV rows for the image. Raises OSError once Tesseract has ended or does not answer."""
        with self._lock, tempfile.TemporaryDirectory(prefix="gleitwerk-", ignore_cleanup_errors=True) as folder:
            # Nothing marks the end of an image's rows but the first row of the next, so an empty one follows.
            for name, pixels in (("crops.pgm", gray), ("end.pgm", np.full((8, 8), 255, np.uint8))):
                Image.fromarray(pixels).save(Path(folder, name))
                self._names.write(os.fsencode(Path(folder, name)) + b"\n")
            self._names.flush()
            rows, pages = [], 0
            while pages < 2:
                try:
                    row = self._rows.get(timeout=_SECONDS)
                except queue.Empty:
                    row = None
                if row is None:
                    raise OSError("Tesseract does not answer")
                pages += row.startswith("1\t")
                rows += [row] if pages else []
            return "".join(rows)

    def close(self) -> None:
        self._process.kill()
        self._process.wait()
        with suppress(OSError):
            self._names.close()

    def _listen(self) -> None:
        with cast(IO[bytes], self._process.stdout) as pipe:
            for row in pipe:
                self._rows.put(row.decode("utf-8", "replace"))
        self._rows.put(None)

"""Reads the scans of a package anew, in the background. What is read is kept, so a restart goes on from there."""

import datetime as dt
import queue
import threading
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from ...checks.second_look import mismatches
from ...checks.terms import Terms
from ...extractors.pool.page_pool import PagePool
from ...extractors.sheets.join import join_pages
from ...formats.storage import write_atomically
from ...model.codec import from_json, to_json
from ...model.cuts import Mismatch
from ...model.errors import InputError, system_fault
from ...model.reading import Hints, Reading
from ...report.dossier import Dossier
from ..learning import reading_hints
from .pictures import pages_of, picture_on

_ONE_AT_A_TIME = threading.Lock()  # a package takes all cores


class Rereading:
    def __init__(self, dossier: Dossier, belege: Path, folder: Path) -> None:
        self._dossier, self._belege, self._folder = dossier, belege, folder
        counted = {name for line in dossier.settlement.lines for name in line.documents}
        self.papers = [listed for listed in dossier.papers if listed.document.id in counted and listed.page]
        self._found: dict[str, tuple[Mismatch, ...]] = {}
        self._terms = Terms(dossier.contract, dossier.lessons, dt.date.today())
        self._thread: threading.Thread | None = None
        self._stopped = False
        self.failure: str | None = None

    @property
    def running(self) -> bool:
        return bool(self._thread and self._thread.is_alive())

    def found(self) -> Mapping[str, tuple[Mismatch, ...]]:
        """By reference, for each paper of a line that has been read."""
        for listed in self.papers if self._folder.exists() else ():
            files = [self._file(page) for page in pages_of(listed)]
            if listed.ref not in self._found and all(file.exists() for file in files):
                readings = [one for file in files for one in from_json(tuple[Reading, ...], file.read_bytes())]
                self._found[listed.ref] = mismatches(listed.document.paper, join_pages(readings), self._terms)
        return {listed.ref: self._found[listed.ref] for listed in self.papers if listed.ref in self._found}

    def start(self) -> None:
        if not self.running:
            self.failure, self._stopped = None, False
            self._thread = threading.Thread(target=self.read_all, daemon=True)
            self._thread.start()

    def stop(self) -> None:
        """Returns once the pages in hand are done."""
        self._stopped = True
        if self._thread:
            self._thread.join()

    def read_all(self) -> None:
        hints = reading_hints(self._dossier.contract, ())
        with _ONE_AT_A_TIME, PagePool() as pool:
            waiting: queue.SimpleQueue[int | None] = queue.SimpleQueue()
            unread = [page for listed in self.papers for page in pages_of(listed) if not self._file(page).exists()]
            for page in (*unread, *[None] * pool.size):
                waiting.put(page)
            # Daemons, and no executor: that would keep the program from ending until the last page.
            hands = [
                threading.Thread(target=self._work, args=(pool, waiting, hints), daemon=True) for _ in range(pool.size)
            ]
            for step in (threading.Thread.start, threading.Thread.join):
                for hand in hands:
                    step(hand)

    def _work(self, pool: PagePool, waiting: "queue.SimpleQueue[int | None]", hints: Hints) -> None:
        try:
            while not (self._stopped or self.failure) and (page := waiting.get()):
                picture = picture_on(self._belege, page)
                readings = (
                    tuple(replace(one, page=page) for one in pool.read(picture, 1, hints).readings) if picture else ()
                )
                write_atomically(self._file(page), to_json(tuple[Reading, ...], readings).encode())
        except (InputError, OSError) as error:
            self.failure = str(system_fault(error) if isinstance(error, OSError) else error)

    def _file(self, page: int) -> Path:
        return self._folder / f"{page}.json"

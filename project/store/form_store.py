"""What the ledger keeps of forms: their judgments, which are facts, and what only spares work."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ...model.codec import from_json, to_json
from ...model.decision import Decision, in_force, without_marks
from ...model.form import Form
from ...model.reading import Reading
from .database import Database
from .ledger import StoredPage


@dataclass(frozen=True, slots=True)
class StoredForm:
    form: Form
    pages: tuple[int, ...]  # for each member, the row of the reading that was sorted
    digest: str = ""  # of all that the form was learnt from
    judged: tuple[str, ...] = ()  # the members whose reading follows from that


@dataclass(frozen=True, slots=True)
class Judgment:
    """A paper's reading by its form. It holds until the next one, or until its page is read again."""

    page_seq: int
    index: int  # among the papers on that page
    reading: Reading


class FormStore:
    def __init__(self, database: Database) -> None:
        self._database = database

    def forms(self) -> list[StoredForm]:
        rows = self._database.query("SELECT record FROM forms ORDER BY id")
        return [from_json(StoredForm, record) for (record,) in rows]

    def form_of(self, document: str) -> StoredForm | None:
        rows = self._database.query("SELECT record FROM forms WHERE instr(record, ?)", (f'"{document}"',))
        found = (from_json(StoredForm, record) for (record,) in rows)
        return next((stored for stored in found if document in stored.form.members), None)

    def put(self, stored: StoredForm) -> None:
        with self._database.transaction() as db:
            db.execute("INSERT OR REPLACE INTO forms VALUES (?, ?)", (stored.form.id, to_json(StoredForm, stored)))

    def replace_all(self, forms: Sequence[StoredForm]) -> None:
        with self._database.transaction() as db:
            db.execute("DELETE FROM forms")
            for stored in forms:
                self.put(stored)

    def current_pages(self) -> list[int]:
        """The row of each page's last reading."""
        return [seq for (seq,) in self._database.query("SELECT max(seq) FROM pages GROUP BY sha256, page")]

    def pages(self, seqs: Sequence[int]) -> list[StoredPage]:
        sql = "SELECT seq, sha256, page, readings FROM pages WHERE seq IN (SELECT value FROM json_each(?))"
        rows = self._database.query(sql, (json.dumps(seqs),))
        return [StoredPage(seq, sha, page, from_json(tuple[Reading, ...], text)) for seq, sha, page, text in rows]

    def is_decided(self, document: str) -> bool:
        rows = self._database.query("SELECT record FROM decisions WHERE document = ?", (document,))
        return bool(without_marks(in_force(from_json(Decision, record) for (record,) in rows)))

    def judged_pages(self) -> set[int]:
        return {seq for (seq,) in self._database.query("SELECT DISTINCT page_seq FROM judgments")}

    def judgments(self, skip: int = 0) -> list[Judgment]:
        sql = "SELECT page_seq, paper, reading FROM judgments WHERE seq > ? ORDER BY seq"
        return [Judgment(seq, at, from_json(Reading, text)) for seq, at, text in self._database.query(sql, (skip,))]

    def judgment(self, page_seq: int, index: int) -> Reading | None:
        sql = "SELECT reading FROM judgments WHERE page_seq = ? AND paper = ? ORDER BY seq DESC LIMIT 1"
        return next((from_json(Reading, text) for (text,) in self._database.query(sql, (page_seq, index))), None)

    def add_judgment(self, judgment: Judgment) -> None:
        with self._database.transaction() as db:
            row = (judgment.page_seq, judgment.index, to_json(Reading, judgment.reading))
            db.execute("INSERT INTO judgments (page_seq, paper, reading) VALUES (?, ?, ?)", row)

    def looks(self, page_seq: int) -> dict[str, str]:
        return dict(self._database.query("SELECT look, answer FROM looks WHERE page_seq = ?", (page_seq,)))

    def add_looks(self, page_seq: int, looks: Iterable[tuple[str, str]]) -> None:
        with self._database.transaction() as db:
            db.executemany("INSERT OR IGNORE INTO looks VALUES (?, ?, ?)", ((page_seq, *look) for look in looks))

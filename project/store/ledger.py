"""The facts of a project: files, what was read from them, decisions, lessons, answers and issued packages."""

import datetime as dt
import zlib
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from ...model.codec import from_json, to_json
from ...model.cuts import ClientAnswer, Reply
from ...model.decision import Decision, Lesson, without_marks
from ...model.gap import Explanation
from ...model.question import Answer
from ...model.reading import PageReading, Reading, Word
from ...model.settlement import Issued, Payment
from ...model.spot_check import Draw
from .database import Database


def now() -> dt.datetime:
    """Local time with its offset, as records carry it."""
    return dt.datetime.now().astimezone().replace(microsecond=0)


@dataclass(frozen=True, slots=True, kw_only=True)
class StoredFile:
    sha256: str
    name: str  # the path below eingang/ that it first arrived under
    pages: int = 0  # 0 for a refused file, and for a zip or mail, whose contents are files of their own
    first_page: int = 1  # later where a scanner appended to a file that was already taken
    refusal: str | None = None
    arrived: dt.datetime


@dataclass(frozen=True, slots=True)
class StoredPage:
    seq: int
    sha256: str
    number: int
    readings: tuple[Reading, ...]


class Ledger:
    def __init__(self, path: Path) -> None:
        self.database = Database(path)

    def add_file(self, file: StoredFile) -> bool:
        """Notes its pages as unread. False if this content is known already."""
        with self.database.transaction() as db:
            added = db.execute(
                "INSERT OR IGNORE INTO files (sha256, name, pages, first_page, refusal, arrived) VALUES (?,?,?,?,?,?)",
                (file.sha256, file.name, file.pages, file.first_page, file.refusal, file.arrived.isoformat()),
            ).rowcount
            if added:
                self.mark_unread((file.sha256, page) for page in range(file.first_page, file.pages + 1))
            return bool(added)

    def files(self, skip: int = 0) -> list[StoredFile]:
        """In order of arrival, without the first `skip`."""
        return self._files("seq > ?", skip)

    def file(self, sha256: str) -> StoredFile | None:
        return next(iter(self._files("sha256 = ?", sha256)), None)

    def files_named(self, name: str) -> list[StoredFile]:
        return self._files("name = ?", name)

    def _files(self, condition: str, value: object) -> list[StoredFile]:
        rows = self.database.query(
            f"SELECT sha256, name, pages, first_page, refusal, arrived FROM files WHERE {condition} ORDER BY seq",
            (value,),
        )
        return [
            StoredFile(sha256=sha, name=name, pages=n, first_page=first, refusal=why, arrived=_moment(at))
            for sha, name, n, first, why, at in rows
        ]

    def mark_unread(self, pages: Iterable[tuple[str, int]]) -> None:
        with self.database.transaction() as db:
            db.executemany("INSERT OR IGNORE INTO unread VALUES (?, ?)", pages)

    def take_outdated(self) -> list[tuple[str, int]]:
        """The pages that an earlier release has read. Call it in the transaction that marks them unread."""
        pages = self.database.query("SELECT sha256, page FROM outdated")
        if pages:
            self.database.query("DELETE FROM outdated")
        return pages

    def unread(self) -> list[tuple[str, int]]:
        """SHA-256 and page number of all that intake has yet to read."""
        return self.database.query("SELECT sha256, page FROM unread ORDER BY rowid")

    def unread_count(self) -> int:
        return sum(count for (count,) in self.database.query("SELECT count(*) FROM unread"))

    def mark_read(self, sha256: str, number: int) -> None:
        with self.database.transaction() as db:
            db.execute("DELETE FROM unread WHERE sha256 = ? AND page = ?", (sha256, number))

    def add_page(self, sha256: str, page: PageReading) -> None:
        readings = to_json(tuple[Reading, ...], page.readings)
        words = zlib.compress(to_json(tuple[Word, ...], page.words).encode())
        with self.database.transaction() as db:
            row = db.execute(
                "INSERT INTO pages (sha256, page, readings) VALUES (?, ?, ?)", (sha256, page.number, readings)
            )
            db.execute("INSERT INTO words VALUES (?, ?)", (row.lastrowid, words))
            self.mark_read(sha256, page.number)

    def pages(self, after: int = 0) -> list[StoredPage]:
        rows = self.database.query("SELECT seq, sha256, page, readings FROM pages WHERE seq > ? ORDER BY seq", (after,))
        return [StoredPage(seq, sha, page, from_json(tuple[Reading, ...], text)) for seq, sha, page, text in rows]

    def readings(self, sha256: str, number: int) -> tuple[Reading, ...]:
        sql = "SELECT readings FROM pages WHERE sha256 = ? AND page = ? ORDER BY seq DESC LIMIT 1"
        rows = self.database.query(sql, (sha256, number))
        return from_json(tuple[Reading, ...], rows[0][0]) if rows else ()

    def words(self, sha256: str, number: int) -> tuple[Word, ...]:
        rows = self.database.query(
            "SELECT words FROM pages JOIN words USING (seq) WHERE sha256 = ? AND page = ? ORDER BY seq DESC LIMIT 1",
            (sha256, number),
        )
        return from_json(tuple[Word, ...], zlib.decompress(rows[0][0])) if rows else ()

    def add_decision(self, decision: Decision) -> Decision:
        """Gives it the next number."""
        with self.database.transaction() as db:
            numbered = replace(decision, number=self.next_number("decisions"))
            record = to_json(Decision, numbered)
            db.execute("INSERT INTO decisions VALUES (?, ?, ?)", (numbered.number, numbered.document, record))
            return numbered

    def decisions(self, skip: int = 0) -> list[Decision]:
        rows = self.database.query("SELECT record FROM decisions WHERE seq > ? ORDER BY seq", (skip,))
        return [from_json(Decision, record) for (record,) in rows]

    def has_decision_on(self, page_id: str) -> bool:
        """On any paper of that page. "In Klärung" is none."""
        sql = "SELECT record FROM decisions WHERE document = ? OR document GLOB ?"
        rows = self.database.query(sql, (page_id, f"{page_id}-*"))
        return bool(without_marks(from_json(Decision, record) for (record,) in rows))

    def add_draw(self, draw: Draw) -> None:
        with self.database.transaction() as db:
            db.execute("INSERT INTO draws VALUES (?, ?)", (draw.number, to_json(Draw, draw)))

    def draws(self) -> list[Draw]:
        return [from_json(Draw, row[0]) for row in self.database.query("SELECT record FROM draws ORDER BY seq")]

    def add_explanation(self, told: Explanation) -> None:
        with self.database.transaction() as db:
            db.execute("INSERT INTO explanations VALUES (?, ?)", (told.number, to_json(Explanation, told)))

    def explanations(self) -> list[Explanation]:
        rows = self.database.query("SELECT record FROM explanations ORDER BY seq")
        return [from_json(Explanation, record) for (record,) in rows]

    def add_lesson(self, lesson: Lesson) -> Lesson:
        with self.database.transaction() as db:
            numbered = replace(lesson, number=self.next_number("lessons"))
            db.execute("INSERT INTO lessons VALUES (?, ?)", (numbered.number, to_json(Lesson, numbered)))
            return numbered

    def forget_lesson(self, number: int, by: str) -> None:
        with self.database.transaction() as db:
            db.execute("INSERT OR IGNORE INTO forgotten VALUES (?, ?, ?)", (number, by, now().isoformat()))

    def lessons(self) -> list[Lesson]:
        """Those that were not removed."""
        rows = self.database.query(
            "SELECT record FROM lessons WHERE seq NOT IN (SELECT seq FROM forgotten) ORDER BY seq"
        )
        return [from_json(Lesson, record) for (record,) in rows]

    def add_answer(self, answer: Answer) -> Answer:
        with self.database.transaction() as db:
            numbered = replace(answer, number=self.next_number("answers"))
            db.execute("INSERT INTO answers VALUES (?, ?)", (numbered.number, to_json(Answer, numbered)))
            return numbered

    def answers(self) -> list[Answer]:
        """Oldest first, with those that take one back."""
        rows = self.database.query("SELECT record FROM answers ORDER BY seq")
        return [from_json(Answer, record) for (record,) in rows]

    def add_issue(self, issue: Issued, snapshot: str) -> None:
        """`snapshot` is what the next package needs to name the cause of a difference."""
        with self.database.transaction() as db:
            db.execute("INSERT INTO issues VALUES (?, ?, ?)", (issue.serial, to_json(Issued, issue), snapshot))

    def cancel_issue(self, serial: int, by: str, reason: str, at: dt.datetime | None = None) -> None:
        with self.database.transaction() as db:
            db.execute("INSERT INTO cancellations VALUES (?, ?, ?, ?)", (serial, by, (at or now()).isoformat(), reason))

    def issued(self) -> list[Issued]:
        """Oldest first, cancelled ones included."""
        rows = self.database.query(
            "SELECT record, by, at, reason FROM issues LEFT JOIN cancellations USING (seq) ORDER BY seq"
        )
        issues = [
            replace(from_json(Issued, record), cancelled_by=by, cancelled_at=at and _moment(at), cancel_reason=why)
            for record, by, at, why in rows
        ]
        paid = (
            from_json(Payment, record) for (record,) in self.database.query("SELECT record FROM payments ORDER BY seq")
        )
        payments = {payment.serial: payment for payment in paid}
        return [replace(issue, payment=payments.get(issue.serial)) for issue in issues]

    def add_payment(self, payment: Payment) -> None:
        with self.database.transaction() as db:
            db.execute("INSERT INTO payments (record) VALUES (?)", (to_json(Payment, payment),))

    def add_client_answer(self, serial: int, answer: ClientAnswer) -> None:
        with self.database.transaction() as db:
            record = to_json(ClientAnswer, answer)
            db.execute("INSERT INTO client_answers (serial, record) VALUES (?, ?)", (serial, record))

    def client_answers(self) -> dict[int, ClientAnswer]:
        """The last to each package, by its serial."""
        rows = dict(self.database.query("SELECT serial, record FROM client_answers ORDER BY seq"))
        return {serial: from_json(ClientAnswer, record) for serial, record in rows.items()}

    def add_reply(self, reply: Reply) -> None:
        with self.database.transaction() as db:
            db.execute("INSERT INTO replies (record) VALUES (?)", (to_json(Reply, reply),))

    def replies(self) -> list[Reply]:
        return [from_json(Reply, row[0]) for row in self.database.query("SELECT record FROM replies ORDER BY seq")]

    def issue_snapshot(self, serial: int) -> str:
        return self.database.query("SELECT snapshot FROM issues WHERE seq = ?", (serial,))[0][0]

    def next_number(self, table: str) -> int:
        return 1 + sum(last or 0 for (last,) in self.database.query(f"SELECT max(seq) FROM {table}"))

    def progress(self) -> dict[str, int]:
        """A figure for each table that grows with every write to it: tells cheaply what is new."""
        counts = {table: f"SELECT ifnull(max(seq), 0) FROM {table}" for table in ("files", "pages", "decisions")}
        counts["judgments"] = "SELECT ifnull(max(seq), 0) FROM judgments"
        counts |= {table: f"SELECT count(*) FROM {table}" for table in ("answers", "draws", "explanations")}
        counts["cuts"] = "SELECT (SELECT count(*) FROM client_answers) + count(*) FROM replies"
        counts["shared"] = " + ".join(
            f"(SELECT ifnull(max(seq), 0) FROM {one})" for one in ("departures", "arrivals", "rivals", "loans")
        )
        counts["lessons"] = "SELECT (SELECT count(*) FROM lessons) + count(*) FROM forgotten"
        counts["issues"] = " + ".join(
            f"(SELECT count(*) FROM {one})" for one in ("issues", "cancellations", "payments")
        )
        rows = self.database.query("SELECT " + ", ".join(f"({sql})" for sql in counts.values()))
        return dict(zip(counts, rows[0], strict=True)) if rows else dict.fromkeys(counts, 0)


def _moment(text: str) -> dt.datetime:
    return dt.datetime.fromisoformat(text)

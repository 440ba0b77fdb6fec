"""What the ledger keeps of its dealings with the shared inbox and other projects."""

from collections.abc import Iterable, Mapping

from ...model.codec import from_json, to_json
from ...model.sharing import Departure, Loan, Rival
from .database import Database


class Sharing:
    def __init__(self, database: Database) -> None:
        self._database = database

    def add_departure(self, departure: Departure) -> None:
        with self._database.transaction() as db:
            row = (departure.token, departure.sha256, departure.page, departure.to, to_json(Departure, departure))
            db.execute("INSERT INTO departures (token, sha256, page, target, record) VALUES (?, ?, ?, ?, ?)", row)
            db.execute("DELETE FROM outdated WHERE sha256 = ? AND page = ?", (departure.sha256, departure.page))
            if departure.to:
                db.execute("INSERT INTO outbox VALUES (?)", (departure.token,))

    def undelivered(self) -> list[Departure]:
        return self._departures("token IN (SELECT token FROM outbox)")

    def mark_delivered(self, tokens: Iterable[str]) -> None:
        with self._database.transaction() as db:
            db.executemany("DELETE FROM outbox WHERE token = ?", ((token,) for token in tokens))

    def send_again(self, tokens: Iterable[str]) -> None:
        with self._database.transaction() as db:
            db.executemany("INSERT OR IGNORE INTO outbox VALUES (?)", ((token,) for token in tokens))

    def tokens_sent_to(self, folder: str) -> set[str]:
        return {token for (token,) in self._database.query("SELECT token FROM departures WHERE target = ?", (folder,))}

    def departure(self, token: str) -> Departure | None:
        return next(iter(self._departures("token = ?", token)), None)

    def last_departure(self, sha256: str, page: int) -> Departure | None:
        return next(reversed(self._departures("sha256 = ? AND page = ?", sha256, page)), None)

    def set_aside(self) -> list[Departure]:
        """Those that were not fetched back."""
        return self._departures("target IS NULL AND token NOT IN (SELECT token FROM arrivals)")

    def departures_after(self, token: str) -> list[Departure]:
        return self._departures("seq > ifnull((SELECT seq FROM departures WHERE token = ?), 0)", token)

    def _departures(self, condition: str, *values: object) -> list[Departure]:
        rows = self._database.query(f"SELECT record FROM departures WHERE {condition} ORDER BY seq", values)
        return [from_json(Departure, record) for (record,) in rows]

    def add_arrival(self, token: str, sha256: str) -> bool:
        """False if it has come before."""
        with self._database.transaction() as db:
            sql = "INSERT OR IGNORE INTO arrivals (token, sha256) VALUES (?, ?)"
            return bool(db.execute(sql, (token, sha256)).rowcount)

    def arrived(self) -> set[str]:
        return {token for (token,) in self._database.query("SELECT token FROM arrivals")}

    def held_pages(self) -> list[int]:
        """The row of each page that shows a paper and has not left."""
        current = "SELECT max(seq) FROM pages GROUP BY sha256, page"
        sql = f"SELECT seq FROM pages WHERE seq IN ({current}) AND readings != '[]'"
        return [seq for (seq,) in self._database.query(sql)]

    def shared_files(self) -> set[str]:
        """Those of which some page belongs elsewhere, or may."""
        sql = """SELECT sha256 FROM departures UNION SELECT sha256 FROM files
            WHERE sha256 IN (SELECT sha256 FROM arrivals)
            AND pages > (SELECT count(DISTINCT page) FROM pages WHERE pages.sha256 = files.sha256)"""
        return {sha256 for (sha256,) in self._database.query(sql)}

    def rivals(self) -> dict[str, Rival]:
        """By the id of the own paper."""
        rows = self._database.query("SELECT record FROM rivals ORDER BY seq DESC LIMIT 1")
        return {rival.document: rival for (record,) in rows for rival in from_json(tuple[Rival, ...], record)}

    def put_rivals(self, rivals: Mapping[str, Rival]) -> None:
        with self._database.transaction() as db:
            db.execute("INSERT INTO rivals (record) VALUES (?)", (to_json(tuple[Rival, ...], tuple(rivals.values())),))

    def loans(self) -> dict[str, tuple[str, str]]:
        """Lender and digest, by the own paper."""
        rows = self._database.query("SELECT document, lender, digest FROM loans ORDER BY seq")
        last = {document: (lender, digest) for document, lender, digest in rows}
        return {document: loan for document, loan in last.items() if loan[1]}

    def loan(self, document: str) -> Loan:
        sql = "SELECT record FROM loans WHERE document = ? ORDER BY seq DESC LIMIT 1"
        return from_json(Loan, self._database.query(sql, (document,))[0][0])

    def add_loan(self, loan: Loan) -> None:
        with self._database.transaction() as db:
            row = (loan.document, loan.lender, loan.digest, to_json(Loan, loan))
            db.execute("INSERT INTO loans (document, lender, digest, record) VALUES (?, ?, ?, ?)", row)

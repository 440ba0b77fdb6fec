"""Hands pages from the shared inbox to a project, or from one project to another.

Two ledgers cannot be written in one step. So a page first leaves, into the sender's outbox; then it arrives, under a
token that the receiver takes only once; then it is struck from the outbox. After a kill, `deliver` goes on.
"""

import uuid
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import Path

from ...model.errors import Conflict, Fault, InputError, system_fault
from ...model.reading import PageReading, Reading
from ...model.sharing import Departure
from ..project import Project
from ..store.ledger import now
from ..store.scans import page_id
from ..store.sharing import Sharing
from .post import Piece, Post, PostFolder

Holder = Project | Post

GONE = "Dieser Beleg ist nicht mehr hier oder wird gerade neu gelesen. Sehen Sie sich den neuen Stand an."


def send(post: Post, piece: Piece, to: Path | None, by: str | None) -> list[Departure]:
    """Into the outbox. Without `to` it is set aside."""
    sha256 = piece.file.sha256
    with post.ledger.database.transaction():
        if not piece.file.refusal:
            return depart(post, sha256, {page: post.ledger.readings(sha256, page) for page in piece.pages}, to, by)
        if to:
            raise InputError(Fault("Diese Datei lässt sich nicht lesen. Scannen Sie sie neu.", piece.file.name))
        if any(one.sha256 == sha256 for one in post.sharing.set_aside()):
            raise Conflict(GONE)
        departure = Departure(token=uuid.uuid4().hex, sha256=sha256, page=0, readings=(), to=None, by=by, at=now())
        post.sharing.add_departure(departure)
        return [departure]


def depart(
    sender: Holder, sha256: str, readings: Mapping[int, tuple[Reading, ...]], to: Path | None, by: str | None
) -> list[Departure]:
    """A page that has left is stored once more, as a blank one."""
    ledger, departures = sender.ledger, []
    consignment = uuid.uuid4().hex
    with ledger.database.transaction() as db:
        for page, own in readings.items():
            unread = db.execute("SELECT 1 FROM unread WHERE sha256 = ? AND page = ?", (sha256, page)).fetchone()
            if unread or not ledger.readings(sha256, page):
                raise Conflict(GONE)
            departure = Departure(
                token=f"{consignment}.{page}",
                sha256=sha256,
                page=page,
                readings=own,
                to=to and str(to),
                by=by,
                at=now(),
            )
            Sharing(ledger.database).add_departure(departure)
            ledger.add_page(sha256, PageReading(number=page, words=ledger.words(sha256, page)))
            departures.append(departure)
    return departures


def deliver(sender: Holder) -> list[Fault]:
    """Empties the outbox, as far as the receivers can be reached."""
    sharing, faults = Sharing(sender.ledger.database), []
    waiting = sorted(sharing.undelivered(), key=lambda one: (one.to, one.sha256))
    for (to, _), group in groupby(waiting, lambda one: (one.to or "", one.sha256)):
        departures = list(group)
        try:
            receive(_holder(Path(to)), sender, departures)
        except (InputError, OSError) as error:
            cause = error.faults[0] if isinstance(error, InputError) else system_fault(error)
            faults.append(Fault(f"Belege für dieses Projekt warten auf den nächsten Lauf. {cause.message}", to))
        else:
            sharing.mark_delivered(one.token for one in departures)
    return list(dict.fromkeys(faults))


def receive(receiver: Holder, sender: Holder, departures: Sequence[Departure]) -> None:
    """Pages of one file. It comes whole, as their proof; a page that is here already stays as it is."""
    sha256, ledger = departures[0].sha256, receiver.ledger
    sent = sender.ledger.file(sha256)
    assert sent
    file = ledger.file(sha256) or replace(sent, arrived=now())
    receiver.archive.store(sender.archive.original(sha256, sent.name), sha256, file.name)
    words = {one.page: sender.ledger.words(sha256, one.page) for one in departures}
    for one in departures:
        picture = sender.archive.page_image(sha256, one.page)
        if picture.is_file() and not ledger.readings(sha256, one.page):
            receiver.archive.store_page_image(sha256, one.page, picture.read_bytes())
    with ledger.database.transaction() as db:
        if ledger.add_file(file):
            db.execute("DELETE FROM unread WHERE sha256 = ?", (sha256,))
        for one in departures:
            new = Sharing(ledger.database).add_arrival(one.token, sha256)
            if new and one.readings and not ledger.readings(sha256, one.page):
                ledger.add_page(sha256, PageReading(number=one.page, readings=one.readings, words=words[one.page]))


def recall(post: Post, departures: Sequence[Departure], by: str) -> None:
    """Takes back one `send`."""
    first = departures[0]
    if not first.to:
        return receive(post, post, departures)
    deliver(post)
    project = Project(first.to)
    if project.ledger.has_decision_on(page_id(first.sha256, first.page)):
        raise InputError("Im Projekt wurde schon über den Beleg entschieden. Öffnen und verschieben Sie ihn dort.")
    depart(project, first.sha256, {one.page: one.readings for one in departures}, post.folder.root, by)
    if faults := deliver(project):
        raise InputError(faults)


def make_up_for_restores(post: Post, projects: Iterable[Project]) -> None:
    """A backup that has taken a project's place lacks the pages that it was handed since."""
    for project in projects:
        lacking = post.sharing.tokens_sent_to(str(project.folder.root)) - Sharing(project.ledger.database).arrived()
        sent = filter(None, map(post.sharing.departure, lacking))
        if last := [one.token for one in sent if _still_holds(post, one)]:
            post.sharing.send_again(last)


def _still_holds(post: Post, departure: Departure) -> bool:
    page = departure.sha256, departure.page
    return departure == post.sharing.last_departure(*page) and not post.ledger.readings(*page)


def _holder(root: Path) -> Holder:
    return Post(root) if PostFolder(root).ledger.exists() else Project(root)

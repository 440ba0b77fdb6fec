"""The clients' cuts as cases, from their answers and the contractor's replies."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from ..model.cuts import ClientAnswer, Cut, Reply, Subject
from ..model.document import Checked
from ..model.german import counted, format_euro
from ..model.settlement import Issued


def cases(
    answers: Mapping[int, ClientAnswer], replies: Sequence[Reply], documents: Mapping[str, Checked]
) -> tuple[Cut, ...]:
    """`answers` holds the newest to each package. They outlast a Storno: a cut Schluss is cancelled and issued anew."""
    last = {(reply.serial, reply.subject, reply.accepted): reply for reply in replies}
    cuts: list[Cut] = []
    for serial, answer in sorted(answers.items()):
        marks = {_counting(mark.subject, documents): mark for mark in answer.cuts}
        # A cut that a later answer makes again is one case, the later.
        cuts = [cut for cut in cuts if cut.taken or cut.subject not in marks]
        for subject, mark in marks.items():
            reply = last.get((serial, mark.subject, mark.accepted))
            taken = reply.taken if reply else None
            cuts.append(Cut(serial=serial, title=answer.title, mark=mark, subject=subject, taken=taken, reply=reply))
    return tuple(cuts)


def _counting(subject: Subject, documents: Mapping[str, Checked]) -> Subject:
    """Scanning a struck ticket again must not bring it back."""
    checked = documents.get(subject.document or "")
    return replace(subject, document=checked.copy_of) if checked and checked.copy_of else subject


def cut_notices(cuts: Sequence[Cut], answers: Mapping[int, ClientAnswer], issued: Sequence[Issued]) -> Iterator[str]:
    if undecided := sum(cut.taken is None for cut in cuts):
        yield (
            f"{counted(undecided, 'Kürzung des Auftraggebers ist', 'Kürzungen des Auftraggebers sind')} noch nicht "
            "beantwortet und nicht abgezogen."
        )
    for issue in issued:
        answer = answers.get(issue.serial)
        if answer and answer.accepted != answer.claimed and not issue.cancelled_at and issue.paid is None:
            yield (
                f"Zu {issue.title} hat der Auftraggeber {format_euro(answer.accepted)} anerkannt. Abgezogen sind die "
                f"gestellten {format_euro(answer.claimed)}, weil keine Zahlung eingetragen ist. Tragen Sie sie ein."
            )

"""From scans and tables to the quantities that count, under one set of answers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from ..checks.assess import Assessment, Assessor
from ..checks.balance.vanished import restored_entries
from ..model.bulk import collector_paused
from ..model.contract import Contract
from ..model.decision import Decision, Lesson, Topic
from ..model.document import Document
from ..model.finding import Finding
from ..model.question import Ask, Question
from ..model.settlement import Issued
from ..model.source import Source
from .store.database import Database
from .store.decided_rows import with_decided_ids
from .store.tables import TableFile, Tables


@dataclass(frozen=True, kw_only=True)
class Counting:
    """The facts of one moment. It can be counted again to price a question, or with another file to preview it."""

    contract: Contract
    lessons: Sequence[Lesson]
    scans: Sequence[Document]
    decisions: Sequence[Decision]
    recalls: Mapping[str, Finding]
    issued: Sequence[Issued]
    files: Mapping[str, TableFile]
    tables: Tables
    assessor: Assessor
    database: Database

    def count(self, ask: Ask) -> tuple[Assessment, list[Source]]:
        contract, answers = self.contract, list[str | None]()

        def noting(question: Question) -> str | None:
            answers.append(ask(question))
            return answers[-1]

        taught = (lesson.text for lesson in self.lessons if lesson.topic is Topic.SITE)
        site_names = (contract.bezeichnung, contract.nummer, *contract.baustelle, *taught)
        with collector_paused():
            sources, rows = self.tables.read(self.files, contract, site_names, noting)
            rows = with_decided_ids(rows, self.decisions, self.database, noting)
            assessment = self.assessor.assess([*self.scans, *rows], self.decisions, sources, noting, self.recalls)
        last = next((issue for issue in reversed(self.issued) if not issue.cancelled_at), None)
        # What an open question holds back has not vanished.
        if last and None not in answers:
            restored = restored_entries(last, contract, sources, assessment.entries, assessment.documents, ask)
            assessment = replace(assessment, entries=(*assessment.entries, *restored)) if restored else assessment
        return assessment, sources

"""All that is remembered from one assessment to the next: only what changed is checked again.

The checks know nothing of this. Each stage takes the records that went and came, and hands on the same.
"""

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import partial
from operator import attrgetter
from typing import Any

from ..model.decision import Decision
from ..model.document import Checked, Document, Origin
from ..model.finding import Finding
from .case import Case, Link, linked, open_case
from .catalogue import OF_A_GROUP, GroupCheck
from .decisions import Decided, decide
from .findings import weighed
from .groups import FEW, Changes, Groups, apply_changes
from .names.spellings import Spelling, Unify, unify_plates, unify_suppliers
from .rules.copies import Copy, find_copies, likeness_keys
from .terms import Terms
from .verdict import judge

# Checks between papers do not ask whether one was accepted, so most accepts run none of them again.
_SEEN = attrgetter("document", "rejected", "elsewhere")


class _Spellings:
    """The spellings of one field that are in use, and what each stands for."""

    def __init__(self, field: str, unify: Unify) -> None:
        self.field, self._unify = field, unify
        self._seen = Counter[Spelling]()
        self.unified: dict[str, str] = {}

    def update(self, changes: Changes[Decided]) -> set[str]:
        """Returns the spellings that now stand for something else."""
        gone, new = self._counted(changes.gone), self._counted(changes.new)
        if gone == new:
            return set()
        self._seen = self._seen + new - gone
        before, self.unified = self.unified, self._unify(self._seen)
        return {text for text, meant in before.items() if self.unified.get(text, meant) != meant}

    def _counted(self, documents: list[Decided]) -> Counter[Spelling]:
        field = self.field
        counts = Counter(
            (text, d.source.origin is not Origin.SCAN or text != getattr(d.source.paper, field, None))
            for d in documents
            if (text := getattr(d.document.paper, field, None))
        )
        return Counter({Spelling(*spelling): count for spelling, count in counts.items()})


class Memo:
    def __init__(self, terms: Terms) -> None:
        self._terms = terms
        self._suppliers = _Spellings("supplier", partial(unify_suppliers, taught=terms.suppliers))
        self._plates = _Spellings("plate", unify_plates)
        self._alike = Groups(likeness_keys, self._find_copies, least=2)
        self._groups = [
            Groups(partial(_group_key, group), partial(self._run, group), sees=_SEEN) for group in OF_A_GROUP
        ]
        self._copies: dict[str, list[Copy]] = {}
        self._shared: dict[str, list[Finding]] = {}
        self._recalls: Mapping[str, Finding] = {}  # what a spot check sends back to review
        self._links: dict[str, list[Link]] = {}
        self._standing: dict[str, Case[Any]] = {}  # the cases that are no copies
        self.cases: dict[str, Case[Any]] = {}
        self.ordered: list[Case[Any]] = []
        self.of_other_kind: list[Case[Any]] = []  # with a part that does not count for its position
        self.checked: dict[Case[Any], Checked] = {}  # without the list rows for other sites

    def update(
        self,
        documents: Mapping[str, Document],
        decisions: Mapping[str, tuple[Decision, ...]],
        recalls: Mapping[str, Finding],
    ) -> None:
        cases = self._open_cases(self._decide(documents, decisions))
        apply_changes(self.ordered, cases)
        apply_changes(self.of_other_kind, Changes(*([c for c in changed if _is_other_kind(c)] for changed in cases)))
        touched = {case.id for changed in cases for case in changed}
        touched |= self._attach(self._alike.update(cases))
        standing = self._stand(touched)
        for groups in self._groups:
            touched |= self._attach(groups.update(standing))
        touched |= {id for id in {*recalls, *self._recalls} if recalls.get(id) != self._recalls.get(id)}
        self._recalls = recalls
        for case in cases.gone:
            self.checked.pop(case, None)
        for case in self._among(touched):
            if not (case.listed and case.foreign):
                self.checked[case] = self.judged(case)

    def judged(self, case: Case[Any], *more: Finding) -> Checked:
        shared = self._shared.get(case.id, ())
        if recall := self._recalls.get(case.id):
            more = (*more, recall)
        if links := self._links.get(case.id):
            case = linked(case, links)
        return judge(case, self._copies.get(case.id, ()), [*shared, *more] if more else shared, self._terms)

    def unattached(self) -> list[Finding]:
        """The findings that flag no document, such as gaps."""
        results = (result for groups in self._groups for own in groups.results.values() for result in own)
        return [result for result in results if isinstance(result, Finding) and not result.documents]

    def _among(self, ids: set[str]) -> list[Case[Any]]:
        """Many are taken in their order, which is also their order in memory and therefore faster."""
        if len(ids) > FEW:
            return [case for case in self.ordered if case.id in ids]
        return [self.cases[id] for id in ids if id in self.cases]

    def _decide(
        self, documents: Mapping[str, Document], decisions: Mapping[str, tuple[Decision, ...]]
    ) -> Changes[Decided]:
        changes = Changes[Decided]([self.cases[id].decided for id in self.cases.keys() - documents.keys()], [])
        for id, document in documents.items():
            own = decisions.get(id, ())
            if case := self.cases.get(id):
                old = case.decided
                if (old.source is document or old.source == document) and old.decisions == own:
                    continue
                changes.gone.append(old)
            changes.new.append(decide(document, own))
        return changes

    def _open_cases(self, decided: Changes[Decided]) -> Changes[Case[Any]]:
        gone, reopened = [self.cases.pop(old.source.id) for old in decided.gone], list(decided.new)
        for spellings in (self._suppliers, self._plates):
            if respelled := spellings.update(decided):
                for case in list(self.cases.values()):
                    if getattr(case.decided.document.paper, spellings.field, None) in respelled:
                        gone.append(self.cases.pop(case.id))
                        reopened.append(case.decided)
        new = [open_case(one, self._suppliers.unified, self._plates.unified, self._terms) for one in reopened]
        self.cases.update((case.id, case) for case in new)
        return Changes(gone, new)

    def _stand(self, touched: set[str]) -> Changes[Case[Any]]:
        gone = [self._standing.pop(id) for id in touched if id in self._standing] if self._standing else []
        new = [case for case in self._among(touched) if not self._copies.get(case.id)]
        self._standing.update((case.id, case) for case in new)
        return Changes(gone, new)

    def _attach(self, changes: Changes[Any]) -> set[str]:
        """Files copies, links and findings under the documents that they concern, and returns those."""
        touched = set()
        for results, change in ((changes.gone, list.remove), (changes.new, list.append)):
            for result in results:
                filed, ids = self._file_for(result)
                for id in ids:
                    change(filed.setdefault(id, []), result)
                    touched.add(id)
        return touched

    def _file_for(self, result: Copy | Link | Finding) -> tuple[dict[str, list[Any]], Sequence[str]]:
        if isinstance(result, Finding):
            return self._shared, result.documents
        return (self._copies, (result.case.id,)) if isinstance(result, Copy) else (self._links, (result.document,))

    def _find_copies(self, alike: Sequence[Case[Any]]) -> Iterator[Copy | Finding]:
        for result in find_copies(alike):
            if kept := result if isinstance(result, Copy) else weighed(result, self._terms):
                yield kept

    def _run(self, group: GroupCheck, cases: Sequence[Case[Any]]) -> list[Link | Finding]:
        results = list(group.links(cases)) if group.links else []
        findings = [result for result in results if isinstance(result, Finding)]
        links = {result.document: result for result in results if isinstance(result, Link)}  # the latest holds
        if links:
            cases = [linked(case, (links[case.id],)) if case.id in links else case for case in cases]
        findings += (finding for check in group.checks for finding in check(cases))
        return [*links.values(), *(kept for finding in findings if (kept := weighed(finding, self._terms)))]


def _group_key(group: GroupCheck, case: Case[Any]) -> tuple[Hashable, ...]:
    if case.paper.kind != group.kind or (case.listed and case.foreign and not group.sees_other_sites):
        return ()
    key = group.key(case)
    return () if key is None else (key,)


def _is_other_kind(case: Case[Any]) -> bool:
    return any(part.position and not part.counts for part in case.parts)

import json
from dataclasses import replace

import pytest

from gleitwerk import Project
from gleitwerk.checks.error_bound import most_faulty
from gleitwerk.checks.spot_check import sampled
from gleitwerk.model.errors import InputError
from gleitwerk.model.spot_check import still_open
from gleitwerk.project.packages.manifest import json_to_dossier
from gleitwerk.project.verify.package import verify_package
from gleitwerk.project.verify.spot_checks import spot_check_differences
from gleitwerk.report.reread.printed import read_page
from tests.extractors.printing import intake, printed, rows_of
from tests.project.ledgers import new_project
from tests.project.stacks import confirm_picks, load, stack
from tests.review.sites import scan

OTHER = {"supplier": "Kieswerk Beispiel", "plate": "OL-K 2"}


@pytest.fixture
def project(tmp_path):
    return new_project(tmp_path / "bau")


def waiting(project):
    return {one.document.id for one in project.documents() if one.status == "review"}


def test_the_same_stack_gives_the_same_picks_and_cannot_be_drawn_twice(project, tmp_path):
    ids = stack(project, 16)
    seen = scan(project, load(16), ("number",))
    project.decide(seen, "correct", by="Erika")
    scan(project, load(17, signed=False))
    twin = new_project(tmp_path / "twin")
    for n in reversed(range(16)):
        scan(twin, load(n))
    check = project.draw_spot_check(by="Erika")
    assert (set(check.papers), len(check.picks), check.most_faulty) == (set(ids), 8, 16)
    assert twin.draw_spot_check(by="Max").picks == check.picks
    assert Project(project.folder.root).state().spot_checks == (check,)
    with pytest.raises(InputError, match="nichts zu ziehen"):
        project.draw_spot_check(by="Erika")
    late = stack(project, 2, start=18)
    assert project.unseen().uncovered == 2
    assert set(project.draw_spot_check(by="Erika").papers) == set(late)


def test_every_supplier_is_picked_but_only_chance_enters_the_bound(project):
    firms = ["Adler", "Birke", "Dachs", "Eiche", "Fuchs", "Geier", "Hirsch", "Iltis", "Kranich", "Luchs"]
    for n, firm in enumerate(firms):
        scan(project, load(n, supplier=firm))
    project.draw_spot_check(by="Erika")
    check = confirm_picks(project)
    assert (len(check.picks), len(check.random_run), check.most_faulty) == (10, 7, most_faulty(10, 7, 0))


def test_papers_of_one_supplier_are_alike_by_their_form(project):
    other = {
        f"b{n}": printed(
            tuple(reversed(rows_of(n))),
            title="Lieferschein",
            captions=("Fahrer", "Empfänger"),
            firm="Asphalt Beispieltal KG",
        )
        for n in (4, 5, 6)
    }
    intake(project, {f"a{n}": printed(rows_of(n)) for n in range(4)} | other)
    project.draw_spot_check(by="Erika")
    (draw,) = project.state().draws
    assert len(draw.forms) == 2
    assert {frozenset(form) for form in draw.forms} == {frozenset(form.members) for form in project.forms()}


def test_a_fault_recalls_its_like_and_enlarges_the_sample_until_it_is_undone(project):
    ours, theirs = stack(project, 15), stack(project, 10, start=15, **OTHER)
    picks = [pick.document for pick in project.draw_spot_check(by="Erika").picks]
    right, wrong = [id for id in picks if id in ours][:2]
    project.decide(right, "correct", by="Erika", fields={"plate": "OL-M 7", "material": "AC32TS"})
    assert not waiting(project)
    project.decide(wrong, "correct", by="Erika", fields={"number": "99", "date": "2025-06-01"})
    (check,) = project.state().spot_checks
    assert (len(picks), len(check.picks)) == (10, 15)
    assert [pick.document for pick in check.having("harmless")] == [right]
    assert [(pick.document, pick.fields) for pick in check.having("faulty")] == [(wrong, ("number", "date"))]
    assert waiting(project) == set(ours) - {right, wrong}
    assert [len(finding.documents) for finding in project.findings() if finding.code == "spot_check"] == [13]
    assert project.settle().in_review == 13 and waiting(project).isdisjoint(theirs)
    project.decide(wrong, "undo", by="Erika")
    assert (waiting(project), len(project.state().spot_checks[0].picks)) == (set(), 10)


def test_recalled_papers_accepted_together_stay_unseen_and_the_next_fault_recalls_them(project):
    stack(project, 16)
    first, second, *_ = (pick.document for pick in project.draw_spot_check(by="Erika").picks)
    project.decide(first, "reject", by="Erika", reason="Storniert")
    project.decide_all(sorted(waiting(project)), "accept", by="Erika", reason="Einzelfall")
    assert (waiting(project), project.unseen().papers) == (set(), 15)
    assert second in still_open(project.state().spot_checks)
    project.decide(second, "reject", by="Erika", reason="Storniert")
    assert len(waiting(project)) == 14


def test_a_pick_that_has_left_the_project_is_a_fault(project):
    stack(project, 9)
    moved = project.draw_spot_check(by="Erika").picks[0].document
    state = project.state()
    sampling = sampled(state.draws, [scan for scan in state.counting.scans if scan.id != moved], ())
    assert [pick.document for pick in sampling.checks[0].having("faulty")] == [moved]


def test_skipping_a_pick_ends_the_run_that_the_bound_rests_on(project):
    stack(project, 16)
    picks = [pick.document for pick in project.draw_spot_check(by="Erika").picks]
    for id in picks[:2] + picks[3:]:
        project.decide(id, "correct", by="Erika")
    (check,) = project.state().spot_checks
    assert (check.looked_at, check.most_faulty) == (7, most_faulty(16, 2, 0))


def test_the_package_tells_what_was_found_and_verify_repeats_it(project):
    stack(project, 16)
    report = read_page((project.package() / "Abrechnung.html").read_bytes()).text
    assert "von niemandem einzeln angesehen: 16" in report and "Eine Stichprobe wurde nicht gezogen" in report
    project.draw_spot_check(by="Erika")
    confirm_picks(project)
    folder = project.package(issue=True, by="Erika")
    report = " ".join(read_page((folder / "Abrechnung.html").read_bytes()).text.split())
    assert "Angesehen: 8, davon fehlerhaft: keiner" in report
    assert "95 % Sicherheit waren beim Ziehen höchstens 3 der 16 Belege fehlerhaft (18,8 %)" in report
    assert verify_package(folder) == []
    content = (folder / "abrechnung.json").read_bytes()
    dossier = json_to_dossier(content).dossier
    (check,) = dossier.unseen.spot_checks
    for forged, fault in (({"most_faulty": 1}, "Schranke ist 3"), ({"picks": check.picks[::-1]}, "die Ziehung ergibt")):
        unseen = replace(dossier.unseen, spot_checks=(replace(check, **forged),))
        assert fault in "".join(spot_check_differences(replace(dossier, unseen=unseen)))
    assert len(list(spot_check_differences(replace(dossier, decisions=())))) == 8
    older = {key: value for key, value in json.loads(content).items() if key not in ("unseen", "explanations")}
    assert json_to_dossier(json.dumps(older)).dossier.unseen is None

"""The shared inbox through the commands. A kill at each step of sorting is in tests/project/office/test_inbox.py."""

from gleitwerk.project.intake.activity import read_activity
from tests.extractors.printing import intake, printed, rows_of
from tests.flows.sites import drop, times_read, wait_for
from tests.project.office.offices import SITES, new_office, stack, whereabouts

K7, B212, _ = SITES.values()
TWO = {"k7": K7, "b212": B212}


def test_a_killed_run_is_finished_by_the_next(machine, firm, tmp_path):
    office, projects = new_office(tmp_path, TWO)
    intake(projects["b212"], {"falsch": printed(rows_of(0))})
    drop(office.post, "Montag.pdf", stack(K7, B212, "Anderswo", K7))
    command = ("run", "--inbox", office.post.folder.root, *office.neighbours.folders())
    assert machine.run("arrived", *command, module="tests.flows.crash", PREFECT_API_URL=firm.url).returncode != 0
    run = machine.run(*command, PREFECT_API_URL=firm.url)
    assert (run.returncode, run.err()) == (0, "") and "Zuzuordnen    1 Beleg" in run.out()
    assert whereabouts(office) == {"k7": [1, 4], "b212": [1, 2], "waiting": [3]}
    assert "keine neue Seite" in run.out() and times_read(projects["k7"]) == [1, 1]
    assert "counts_elsewhere" in {finding.code for finding in projects["b212"].findings()}

    drop(office.post, "Dienstag.pdf", stack(B212, first=6))
    serve = machine.start("serve", *command[1:], "--port", 0, "--every", 0, PREFECT_API_URL=firm.url)
    wait_for(lambda: "b212: 2 Belege anerkannt" in serve.out() or serve.poll() is not None)
    assert (
        "scanner: 1 Seite gelesen, 1 Seite verteilt" in serve.out() and read_activity(office.post.folder).last_finished
    )

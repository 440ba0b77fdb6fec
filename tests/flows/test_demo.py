import json
from collections import Counter
from decimal import Decimal

from gleitwerk import Project


def test_the_demos_scans_give_the_amount_in_the_readme(machine, firm, fixtures, tmp_path):
    run = machine.run("demo", tmp_path / "demo", PREFECT_API_URL=firm.url)
    assert (run.returncode, run.err()) == (0, "")
    project, truth = Project(tmp_path / "demo"), json.loads((fixtures / "demo_truth.json").read_bytes())
    due = project.settle().due
    assert due == Decimal(truth["settlement"]["erstattung"])
    assert f"comes to {due:,} €" in (fixtures.parent / "README.md").read_text(encoding="utf-8")
    statuses = Counter(checked.status.value for checked in project.documents())
    assert statuses == Counter(document["status"] for document in truth["documents"])

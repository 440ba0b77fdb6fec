import datetime as dt
import subprocess
import sys

from gleitwerk.project.intake.activity import Activity, note_activity, read_activity
from gleitwerk.project.store.folder import Folder
from gleitwerk.project.store.ledger import now


def test_changes_add_up_and_a_past_time_is_no_next_run(tmp_path):
    folder, soon = Folder(tmp_path), now() + dt.timedelta(hours=1)
    note_activity(folder, running=True, pages_total=5)
    note_activity(folder, next_run=soon)
    assert read_activity(folder) == Activity(running=True, pages_total=5, next_run=soon)
    note_activity(folder, next_run=soon - dt.timedelta(hours=2))
    assert read_activity(folder).next_run is None


def test_the_run_of_a_dead_process_is_not_running(tmp_path):
    code = (
        "import pathlib; from gleitwerk.project.intake.activity import Folder, note_activity; "
        "note_activity(Folder(pathlib.Path.cwd()), running=True, pages_done=3)"
    )
    subprocess.run([sys.executable, "-c", code], cwd=tmp_path, check=True)
    assert read_activity(Folder(tmp_path)) == Activity(pages_done=3)


def test_an_absent_or_damaged_file_says_nothing(tmp_path):
    assert read_activity(Folder(tmp_path)) == Activity()
    (tmp_path / "archiv").mkdir()
    (tmp_path / "archiv" / "activity.json").write_bytes(b'{"activity": \xff')
    assert read_activity(Folder(tmp_path)) == Activity()

import os
import threading
import time
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gleitwerk.flows.indices import PAUSE_SECONDS, fetch_if_due
from gleitwerk.flows.job import batches
from gleitwerk.flows.outcome import Outcome
from gleitwerk.flows.runtime.watch import Watch
from gleitwerk.project.intake.take import Left, Taken
from tests.flows.sites import LONG_AGO, drop
from tests.formats.tables.samples import flat, flat_row, zipped
from tests.project.ledgers import scan, ticket


@pytest.fixture(autouse=True)
def no_token(tmp_path, monkeypatch):
    monkeypatch.setattr("gleitwerk.formats.indices.genesis_settings.settings_path", lambda: tmp_path / "none.toml")
    monkeypatch.delenv("GLEITWERK_GENESIS_TOKEN", raising=False)


def watch_after_run(project, **outcome):
    watch = Watch(project.folder)
    assert watch.is_due()
    watch.remember(watch.look(), Outcome(draft=project.folder.packages, settlement=project.settle(), **outcome))
    return watch


@pytest.mark.parametrize("name", ["eingang/neu/a.pdf", "mengen/m.csv", "indizes/i.csv", "vertrag.toml", "lv.x83"])
def test_a_new_or_edited_file_makes_a_run_due(project, name):
    watch = watch_after_run(project)
    drop(project, "Thumbs.db", b"x")
    assert not watch.is_due()
    (project.folder.root / name).parent.mkdir(exist_ok=True)
    (project.folder.root / name).write_bytes(b"x")
    assert watch.is_due()
    assert watch.draft_is_current(watch.look()) == name.startswith("eingang")


@pytest.mark.parametrize("passing", [True, False])
def test_only_a_file_that_may_mend_by_itself_is_tried_again(project, passing):
    drop(project, "a", b"x")
    assert watch_after_run(project, taken=Taken(left=[Left("a", "", passing)])).is_due() == passing


def test_a_failed_run_is_repeated_after_a_pause(project, monkeypatch):
    watch = watch_after_run(project, errors=["voll"])
    assert not watch.is_due()
    later = time.monotonic() + 301
    monkeypatch.setattr(time, "monotonic", lambda: later)
    assert watch.is_due() and not watch.draft_is_current(watch.look())


def test_decisions_reach_the_draft_once_the_reviewer_pauses(project):
    document = scan(project, ticket(1))
    watch = watch_after_run(project)
    project.decide(document, "reject", by="Muster", reason="fremd")
    assert not watch.is_due()
    watch.remember(watch.look(), Outcome())  # a run in between that left the draft as it was
    os.utime(project.folder.ledger, (LONG_AGO, LONG_AGO))
    assert watch.is_due()


def test_a_page_put_back_on_the_list_makes_a_run_due(project):
    scan(project, ticket(1))
    watch = watch_after_run(project)
    project.ledger.mark_unread([(project.ledger.files()[0].sha256, 1)])
    assert watch.is_due()


def test_a_waiting_month_is_fetched_when_due_and_settles(project, monkeypatch):
    published, asked = {1: "100,0"}, []

    class Genesis(BaseHTTPRequestHandler):
        def do_POST(self):
            if b"classifyingkey1" in (fields := self.rfile.read(int(self.headers["Content-Length"]))):
                asked.append(fields)  # once a fetch; for so old a series it looks at the neighbours too
            self.send_response(200)
            self.end_headers()
            self.wfile.write(zipped({"t.csv": flat(*(flat_row("GP19-23", *row) for row in published.items()))}))

        def log_message(self, *_):
            pass

    (project.folder.indices / "i.csv").unlink()
    scan(project, ticket(1))
    with HTTPServer(("127.0.0.1", 0), Genesis) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        monkeypatch.setenv("GLEITWERK_GENESIS_HOST", f"http://127.0.0.1:{server.server_port}")
        fetch_if_due(project)
        assert asked == []
        monkeypatch.setenv("GLEITWERK_GENESIS_TOKEN", "0123456789abcdef")
        fetch_if_due(project)
        published[6] = "120,0"
        fetch_if_due(project)
        watch = watch_after_run(project)
        assert len(asked) == 1 and project.settle().waiting and not watch.is_due()
        for _ in range(2):  # the second time nothing waits
            os.utime(project.folder.archive / "indices.asked", (time.time() - PAUSE_SECONDS,) * 2)
            assert watch.is_due()
            fetch_if_due(project)
        server.shutdown()
    assert len(asked) == 2 and project.settle().mehr == 500


@given(st.integers(0, 3000), st.integers(1, 64))
def test_batches_hold_each_page_once(count, lanes):
    pages = [("a", number) for number in range(count)]
    made = list(batches(pages, lanes))
    assert [page for batch in made for page in batch] == pages
    assert all(1 <= len(batch) <= 16 for batch in made) and len(made) >= min(count, lanes)

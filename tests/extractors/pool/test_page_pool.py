import json
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil
import pytest

from gleitwerk.extractors.pool.page_pool import PagePool, PoolClosed
from tests.extractors.drawing import to_pdf
from tests.extractors.test_papers import PAPERS

TICKET = to_pdf(PAPERS["plain"]["sketch"])
SCAN = Path(__file__).parents[3] / "fixtures" / "scans" / "stamp_over_signature.pdf"
COMMAND = [sys.executable, "-c", "from gleitwerk.cli.main import main; main()", "read"]


def paper(pool, source=TICKET):
    return pool.read(source, 1).readings[0].paper


def the_worker(pool):
    (worker,) = pool._all
    return psutil.Process(worker.process.pid)


def ended(process):
    for _ in range(300):
        try:
            if process.status() == psutil.STATUS_ZOMBIE:
                return True
        except psutil.NoSuchProcess:
            return True
        time.sleep(0.1)
    return False


def test_a_crash_costs_one_page_and_ctrl_c_none(tmp_path):
    with PagePool(1) as pool, ThreadPoolExecutor(1) as threads:
        assert not pool._all
        assert paper(pool).number == "40711"
        worker = the_worker(pool)
        if sys.platform != "win32":
            worker.send_signal(signal.SIGINT)
        with pytest.raises(FileNotFoundError):
            pool.read(tmp_path / "gone.pdf", 1)
        assert the_worker(pool) == worker
        worker.suspend()
        waiting = threads.submit(paper, pool)
        while pool._idle:
            time.sleep(0.01)
        time.sleep(0.1)
        worker.kill()
        assert "abgestürzt" in waiting.result().reason
        assert paper(pool).number == "40711"
        worker = the_worker(pool)
    assert ended(worker)
    with pytest.raises(PoolClosed):
        paper(pool)


def test_a_page_past_the_time_limit():
    with PagePool(1, seconds=0.01) as pool:
        assert "dauerte länger" in paper(pool, SCAN).reason
        assert not pool._all


def test_a_page_past_the_memory_limit():
    with PagePool(1, memory=2**20) as pool:
        pool.start(1)
        (worker,) = pool._all
        worker._await_start()
        the_worker(pool).suspend()  # however fast the machine, the page is still open when memory is looked at
        assert "Speicher" in paper(pool).reason


def test_workers_and_their_tesseract_end_with_a_killed_parent():
    script = (
        "import sys, pathlib; from gleitwerk.extractors.pool.page_pool import PagePool; pool = PagePool(1)\n"
        "while True: pool.read(pathlib.Path(sys.argv[1]), 1); print('read', flush=True)"
    )
    with psutil.Popen([sys.executable, "-c", script, str(SCAN)], stdout=subprocess.PIPE) as parent:
        assert parent.stdout.readline().strip() == b"read"
        family = parent.children(recursive=True)
        parent.kill()
    assert family
    assert all(map(ended, family))


def test_the_command_names_refused_files_and_reads_the_others(tmp_path):
    (tmp_path / "gut [1].pdf").write_bytes(TICKET)
    (tmp_path / "halb.pdf").write_bytes(TICKET[:900])
    done = subprocess.run(
        [*COMMAND, "*.pdf", "fehlt.pdf", "--json"], cwd=tmp_path, capture_output=True, encoding="utf-8"
    )
    good, cut, missing = map(json.loads, done.stdout.splitlines())
    assert (good["file"], good["page"], good["net_kg"], good["unsure"]) == ("gut [1].pdf", 1, 23940, [])
    assert (cut["kind"], missing["kind"], done.returncode) == ("refused", "refused", 1)
    assert done.stderr.splitlines() == [f"halb.pdf: {cut['reason']}", f"fehlt.pdf: {missing['reason']}"]


def test_the_command_prints_a_table_for_a_folder(tmp_path):
    (tmp_path / "[red]a.pdf").write_bytes(TICKET)
    done = subprocess.run([*COMMAND, str(tmp_path)], capture_output=True, encoding="utf-8", check=True)
    assert all(text in done.stdout for text in ("[red]a.pdf", "Wiegeschein 40711", "12.05.2025", "23.940 kg"))

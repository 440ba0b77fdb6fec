import re
import shutil
import subprocess
import sys

import httpx

from gleitwerk.cli.main import exit_code
from gleitwerk.project.verify.package import verify_package


def test_serve_opens_a_package_and_no_command_writes_into_it(fixtures, tmp_path):
    shutil.unpack_archive(fixtures / "packages" / "format-1.zip", tmp_path / "post")
    (package,) = (tmp_path / "post").iterdir()
    before = sorted(package.rglob("*"))
    command = [sys.executable, "-m", "gleitwerk", "serve", package, "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as server:
        try:
            address = re.search(r"http\S+", server.stdout.readline())[0]
            assert "Nachgerechnet: keine Abweichung" in httpx.get(address, timeout=60, trust_env=False).text
        finally:
            server.terminate()
    assert [exit_code([name, str(package)]) for name in ("package", "settle", "init")] == [1, 1, 1]
    assert sorted(package.rglob("*")) == before and verify_package(package) == []

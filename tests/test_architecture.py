"""Holds the table of docs/architecture.md: which folder may import which."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
STAGES = {"model", "extractors", "checks", "settlement", "formats", "report"}
MAY_IMPORT = {
    "model": set(),
    "extractors": {"model"},
    "checks": {"model"},
    "settlement": {"model"},
    "formats": {"model"},
    "report": {"model", "settlement"},
    "project": STAGES,
    "flows": STAGES | {"project"},
    "review": STAGES | {"project"},
    "cli": STAGES | {"project", "flows", "review"},
}


def imported_folders(path):
    package = path.relative_to(ROOT).parts[:-1]
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.level:
            base = [*package[: len(package) - node.level + 1], *(node.module or "").split(".")]
            yield from [base[0]] if base[0] else [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom | ast.Import):
            names = [node.module] if isinstance(node, ast.ImportFrom) else [alias.name for alias in node.names]
            yield from (name for name in names if name.split(".")[0] in ("gleitwerk", "scripts", "tests"))


@pytest.mark.parametrize("folder", MAY_IMPORT)
def test_a_folder_imports_only_what_it_may(folder):
    sources = list((ROOT / folder).rglob("*.py"))
    allowed = MAY_IMPORT[folder] | {folder} | ({"templates"} if folder in ("report", "review") else set())
    assert len(sources) > 1
    assert [(path.name, name) for path in sources for name in imported_folders(path) if name not in allowed] == []


def test_help_and_settle_import_nothing_slow(fixtures):
    program = (
        "import sys; from gleitwerk.cli.main import exit_code; "
        "assert exit_code(['--help']) == exit_code(['settle', sys.argv[1]]) == 0; print(*sys.modules)"
    )
    folder = fixtures / "clause" / "hva_example"
    done = subprocess.run([sys.executable, "-c", program, folder], capture_output=True, check=True)
    slow = {b"prefect", b"pandas", b"numpy", b"cv2", b"fastapi", b"onnxruntime", b"plutoprint", b"httpx"}
    assert slow & set(done.stdout.split()) == set()

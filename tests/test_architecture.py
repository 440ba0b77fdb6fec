"""Holds the source to the table in docs/architecture.md, which is also where a new room is entered.

import-linter cannot do this: it does not follow the mapping of top-level folders to `gleitwerk`.
"""

import ast
import re
import subprocess
import sys
import tomllib
from collections import defaultdict
from graphlib import TopologicalSorter
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PYPROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
MANUAL = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
ROWS = re.findall(r"(?m)^\| `(\w+)/` \|[^|]*\|([^|]*)\|([^|]*)\|$", MANUAL)
ROOMS = {stage: re.findall(r"`(\w+)/`", rooms) for stage, rooms, _ in ROWS}
MAY_IMPORT = {stage: set(re.findall(r"\w+", stages)) for stage, _, stages in ROWS}
MOST_FILES = 20  # in a folder; more are not taken in at a glance


def imports_of(path):
    """Late ones too. Each is (whether it is relative, the parts of its full name)."""
    folder = path.relative_to(ROOT).parts[:-1]
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from ((False, alias.name.split(".")) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = folder[: len(folder) - node.level + 1] if node.level else ()
            module = node.module.split(".") if node.module else ()
            yield from ((node.level > 0, [*base, *module, alias.name]) for alias in node.names)


@pytest.fixture(scope="module")
def imports():
    return [(path, *found) for stage in ROOMS for path in (ROOT / stage).rglob("*.py") for found in imports_of(path)]


@pytest.fixture(scope="module")
def neighbours(imports):
    """By folder: which of its files and subfolders imports which other, with a file that does so."""
    folders = defaultdict(lambda: defaultdict(dict))
    for path, relative, target in imports:
        source = path.relative_to(ROOT).with_suffix("").parts
        fork = next((at for at, (one, other) in enumerate(zip(source, target, strict=False)) if one != other), None)
        if relative and fork is not None:
            folders["/".join(source[:fork])][source[fork]][target[fork]] = "/".join(source)
    return folders


def test_the_table_has_every_stage_that_is_installed_and_type_checked():
    installed = set(PYPROJECT["tool"]["setuptools"]["package-dir"].values()) - {"api", "templates", "fixtures/demo"}
    assert set(ROOMS) == installed == set(PYPROJECT["tool"]["pyright"]["include"]) - {"api"}
    assert "packages" not in PYPROJECT["tool"]["setuptools"], "a list would keep setuptools from finding new rooms"


@pytest.mark.parametrize("stage", ROOMS)
def test_a_stage_imports_only_what_it_may(stage, neighbours):
    earlier = set(list(ROOMS)[: list(ROOMS).index(stage)])
    allowed = earlier if "all" in MAY_IMPORT[stage] else MAY_IMPORT[stage] & (earlier | {"templates"})
    assert {other: file for other, file in neighbours[""][stage].items() if other not in allowed} == {}


@pytest.mark.parametrize("stage", ROOMS)
def test_every_room_is_in_the_table_and_says_what_it_does(stage):
    rooms = {path.relative_to(ROOT / stage).parts[0] for path in (ROOT / stage).glob("*/**/*.py")}
    assert rooms == set(ROOMS[stage]), "enter the room in docs/architecture.md, after those that it imports"
    for folder in {path.parent for path in (ROOT / stage).rglob("*.py")}:
        assert ast.get_docstring(ast.parse((folder / "__init__.py").read_bytes())), folder


@pytest.mark.parametrize("stage", [stage for stage in ROOMS if len(ROOMS[stage]) > 1])
def test_a_room_imports_no_later_room(stage, neighbours):
    rooms, used = ROOMS[stage], neighbours[stage]
    upward = [(used[room][late], late) for at, room in enumerate(rooms) for late in rooms[at:] if late in used[room]]
    assert upward == []


def test_no_files_or_rooms_import_each_other_in_a_circle(neighbours):
    for graph in neighbours.values():
        TopologicalSorter(graph).prepare()  # its error names the circle


def test_no_folder_is_a_pile():
    """model/ alone stays flat, because users' programs import its files."""
    folders = [path for top in (*ROOMS, "templates", "tests") for path in (ROOT / top).glob("**/") if top != "model"]
    sizes = {folder: len(list(folder.glob("[!_.]*.*"))) for folder in folders if folder.name != "__pycache__"}
    assert {folder: size for folder, size in sizes.items() if size > MOST_FILES} == {}


def test_what_is_imported_absolutely_is_a_declared_library(imports):
    def plain(requirement):
        return re.split(r"[^\w.-]", requirement)[0].lower().replace("_", "-")

    project, providers = PYPROJECT["project"], packages_distributions()
    declared = set(map(plain, project["dependencies"] + project["optional-dependencies"]["dask"]))
    names = {target[0] for _, relative, target in imports if not relative} - sys.stdlib_module_names
    assert {name for name in names if declared.isdisjoint(map(plain, providers.get(name, [name])))} == set()


def test_help_and_settle_import_nothing_slow(fixtures):
    program = (
        "import sys; from gleitwerk.cli.main import exit_code; "
        "assert exit_code(['--help']) == exit_code(['settle', sys.argv[1]]) == 0; print(*sys.modules)"
    )
    folder = fixtures / "clause" / "hva_example"
    done = subprocess.run([sys.executable, "-c", program, folder], capture_output=True, check=True)
    slow = {b"prefect", b"pandas", b"numpy", b"cv2", b"fastapi", b"onnxruntime", b"plutoprint", b"httpx"}
    assert slow & set(done.stdout.split()) == set()

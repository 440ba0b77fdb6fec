"""What a program written against version 1.0 imports. The flow's entry point is in flows/test_entry_point.py."""

import subprocess
import sys
from importlib import import_module

import pytest

from gleitwerk._moved import MOVED


def test_every_import_of_the_release_works_in_a_fresh_process(fixtures):
    subprocess.run([sys.executable, "-P", fixtures / "compatibility" / "imports-1.0.txt"], check=True)


@pytest.mark.parametrize("old", MOVED)
def test_an_old_path_gives_the_module_itself_and_no_copy(old):
    parent, _, name = old.rpartition(".")
    assert import_module(old) is getattr(import_module(parent), name) is import_module(MOVED[old])

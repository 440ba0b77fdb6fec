"""Keeps the import paths that the manual of version 1.0 gave. Each yields the very module at its present place."""

import sys
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "gleitwerk.formats.cells": "gleitwerk.formats.tables.cells",
    "gleitwerk.formats.header": "gleitwerk.formats.tables.header",
    "gleitwerk.formats.number_cells": "gleitwerk.formats.tables.number_cells",
    "gleitwerk.formats.table": "gleitwerk.formats.tables.table",
    "gleitwerk.project.exports": "gleitwerk.project.export.write",
}


class Forwarder(MetaPathFinder, Loader):
    def find_spec(self, fullname: str, path: object = None, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(fullname, self) if fullname in MOVED else None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(MOVED[module.__name__])

"""Gleitwerk: scans in, Stoffpreisgleitung out. Programs start from `gleitwerk.Project`."""

import sys
from importlib import import_module
from typing import Any

from ._moved import Forwarder

sys.meta_path.insert(0, Forwarder())  # first, since a stale build/ can carry the old files into a wheel

_HOMES = {"Project": "gleitwerk.project.project", "InputError": "gleitwerk.model.errors"}


def __getattr__(name: str) -> Any:
    # Imported on first use, so that a command pays only for what it needs.
    if name in _HOMES:
        return getattr(import_module(_HOMES[name]), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

"""What the client's pages are handed."""

from dataclasses import dataclass
from typing import Annotated

from fastapi import Depends, HTTPException

from ...project.inspection.opened import Inspection
from ...project.inspection.shelf import Shelf
from ..visit import Calling, Guest

HOME = "/paket"


def shelf_of(guest: Guest) -> Shelf:
    if not guest.may_inspect:
        raise HTTPException(404)
    return guest.request.app.state.shelf


@dataclass
class Inspector(Guest):
    key: str
    inspection: Inspection

    def url(self, path: str = "", **query: object) -> str:
        """An address within this package's pages."""
        return super().url(f"{HOME}/{self.key}{path}".removesuffix("/"), **query)

    def _frame(self) -> dict[str, object]:
        return {"inspection": self.inspection, "d": self.inspection.dossier}


def _inspector(guest: Calling, key: str) -> Inspector:
    shelf = shelf_of(guest)
    if not shelf.label(key):
        raise HTTPException(404)
    return Inspector(guest.request, guest.form, key, shelf.inspection(key))


Inspecting = Annotated[Inspector, Depends(_inspector)]

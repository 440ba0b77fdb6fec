"""What was typed into a calculator's form, and the table that came with it."""

import base64
import binascii
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from pathlib import PureWindowsPath
from typing import TypeVar

from ...formats.tables.load import bytes_to_sheets
from ...formats.tables.sheet import Sheet
from ...model.errors import Fault, InputError
from ...model.typed import typed_figure
from ..visit import Visit

T = TypeVar("T")

# The table travels back in a hidden field, and the server takes fields of up to 1 MiB.
MAX_TABLE_BYTES = 700_000


@dataclass(frozen=True, slots=True)
class Upload:
    name: str
    content: bytes

    @property
    def encoded(self) -> str:
        return base64.b64encode(self.content).decode()

    def sheets(self) -> list[Sheet]:
        return bytes_to_sheets(self.content, self.name)


class Form:
    """Collects the faults of all fields, so that one round of mending is enough."""

    def __init__(self, visit: Visit) -> None:
        self.visit = visit
        self.faults: list[Fault] = []
        self.table = self._upload() or self._kept()

    def optional(self, name: str, label: str, parse: Callable[[str], T] = typed_figure) -> T | None:
        return self.parsed(self.visit.text(name), label, parse)

    def parsed(self, text: str, label: str, parse: Callable[[str], T] = typed_figure) -> T | None:
        try:
            return parse(text) if text.strip() else None
        except ValueError as error:
            self.faults.append(Fault(str(error), place=label))
            return None

    def figure(self, name: str, label: str) -> Decimal:
        """0 stands in for a faulty value until `finish` raises."""
        if not self.visit.text(name):
            self.faults.append(Fault("Der Wert fehlt. Tragen Sie ihn ein.", place=label))
        return self.optional(name, label) or Decimal(0)

    def finish(self) -> None:
        if self.faults:
            raise InputError(self.faults)

    def finish_with_table(self) -> Upload:
        self.finish()
        if not self.table:
            raise InputError("Die Tabelle fehlt. Wählen Sie eine CSV- oder XLSX-Datei.")
        return self.table

    def _upload(self) -> Upload | None:
        for file in self.visit.files("table")[:1]:
            name, content = PureWindowsPath(file.filename or "").name, file.file.read(MAX_TABLE_BYTES + 1)
            if len(content) <= MAX_TABLE_BYTES:
                return Upload(name, content)
            message = f"Die Datei ist größer als {MAX_TABLE_BYTES // 1000} kB. Speichern Sie die Tabelle als CSV."
            self.faults.append(Fault(message, name))
        return None

    def _kept(self) -> Upload | None:
        """A browser empties a file field, and the server stores nothing for a calculator."""
        try:
            content = base64.b64decode(self.visit.text("kept").encode(), validate=True)
        except binascii.Error:
            return None
        return Upload(self.visit.text("kept_name"), content) if content else None

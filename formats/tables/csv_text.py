"""CSV text to a sheet, whatever separates its cells."""

import csv
import io
import re

from ...model.errors import Fault, InputError
from .sheet import MAX_CELLS, MAX_ROWS, TOO_LARGE, Cell, Line, Sheet

_SEP_LINE = re.compile(r'\A\s*"?sep=([^\w"\n])"?[;,\t ]*(?=\n|\Z)', re.IGNORECASE)
_QUOTED = re.compile(r'"[^"\n]*"')
_QUOTED_FORMULA = re.compile(r'="((?:[^"]|"")*)"')
_OPEN_QUOTE = (
    "Ein Anführungszeichen wird nicht geschlossen und verschluckt die folgenden Zeilen. "
    "Entfernen oder schließen Sie es."
)


def text_to_sheet(text: str, name: str) -> Sheet:
    declared = _SEP_LINE.match(text)
    if declared:
        text = "\n" * declared[0].count("\n") + text[declared.end() :]
    separator = declared[1] if declared else _separator(text)
    if text.count("\n") > 3 * MAX_ROWS or text.count(separator) > 3 * MAX_CELLS:
        raise InputError(Fault(TOO_LARGE, name))
    return Sheet(file=name, lines=_lines(text, separator, name), separator=separator)


def _separator(text: str) -> str:
    """A comma may be a decimal comma, so it separates only where it beats the others on both counts."""
    sample = _QUOTED.sub("", text[:50_000]).split("\n")

    def use(mark: str) -> tuple[int, int]:
        return sum(mark in line for line in sample), sum(line.count(mark) for line in sample)

    best = max(";\t|", key=use)
    return "," if all(a > b for a, b in zip(use(","), use(best), strict=True)) else best


def _lines(text: str, separator: str, name: str) -> list[Line]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    lines: list[Line] = []
    number, count, in_footer = 1, 0, False
    guarded = '="' in text or "'" in text
    try:
        for row in reader:
            cells: list[Cell] = [_unguarded(cell.strip()) if guarded else cell.strip() for cell in row]
            if reader.line_num > number and not in_footer and _swallows_rows(row, separator):
                raise InputError(Fault(_OPEN_QUOTE, name, f"Zeile {number}"))
            if any(cells):
                lines.append((number, cells))
                count += len(cells)
                # Destatis's notes, below a rule, are free text of many lines.
                in_footer = in_footer or row[0].startswith("____")
                if len(lines) > MAX_ROWS or count > MAX_CELLS:
                    raise InputError(Fault(TOO_LARGE, name))
            number = reader.line_num + 1
    except csv.Error:
        message = "Eine Zelle ist länger als 131.072 Zeichen. Prüfen Sie Trenn- und Anführungszeichen."
        raise InputError(Fault(message, name, f"Zeile {number}")) from None
    return lines


def _unguarded(cell: str) -> str:
    """Exports write `="01.02.0010"` or `'=x` to keep Excel's hands off a text."""
    if not cell.startswith(("=", "'")):
        return cell
    if quoted := _QUOTED_FORMULA.fullmatch(cell):
        return quoted[1].replace('""', '"')
    return cell[1:] if re.match(r"'(?:[0-9]|'*[=+@-])", cell) else cell


def _swallows_rows(row: list[str], separator: str) -> bool:
    least = max(2, len(row) - 2)
    return any(
        line.count(separator) >= least and re.search("[0-9]", line) for cell in row for line in cell.split("\n")[1:]
    )

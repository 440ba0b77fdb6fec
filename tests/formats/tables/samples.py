"""Builders for the tests of contracts, tables and index files."""

import io
import zipfile
from pathlib import Path

import openpyxl
import pytest

from gleitwerk.formats.contract.read import read_contract
from gleitwerk.model.errors import InputError

SAMPLES = Path(__file__).parents[3] / "fixtures" / "tables"
CONTRACT = read_contract(SAMPLES / "vertrag.toml")

FLAT_HEADER = ";".join(
    ["statistics_code", "time_code", "time"]
    + [f"{n}_variable_{part}" for n in (1, 2, 3) for part in ("code", "attribute_code", "attribute_label")]
    + ["value", "value_unit", "value_variable_code", "value_variable_label", "value_q"]
)


def sample(name):
    return (SAMPLES / name).read_text(encoding="utf-8")


def flat_row(code, month, value, unit="2021=100", year=2025, statistic=61241):
    variables = f"MONAT;MONAT{month:02};Monat;DINSG;DG;Deutschland;GP19N1;{code};Erzeugnis"
    return f"{statistic};JAHR;{year};{variables};{value};{unit};PRE001;Erzeugerpreisindex;e"


def flat(*rows):
    return "\n".join((FLAT_HEADER, *rows)) + "\n"


def saved(folder, content, name="tabelle.csv"):
    path = folder / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def workbook(hidden=(), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title in hidden else "visible"
        for row in rows:
            sheet.append(row)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def zipped(members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def members_of(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def refusal(action, *arguments, **options):
    with pytest.raises(InputError) as caught:
        action(*arguments, **options)
    return str(caught.value)

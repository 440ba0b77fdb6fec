"""Reads a written report back and compares its figures with a dossier, whatever release laid it out."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import pikepdf
from lxml import etree

from ...model.codec import to_plain
from ..dossier import Dossier, Extract
from ..figures import essential, figures

_EUROS = re.compile(r"([0-9][0-9.]*,[0-9]{2,})\s*€")
_DECIMALS = re.compile(r"[0-9][0-9.]*,[0-9]{2,}")
_MARGIN = 48  # points at the top and the bottom of a page, where only the running heads stand
_LABELS = {
    "mehr": "Mehraufwendungen", "minder": "Minderaufwendungen", "saldo": "Saldo", "saldo_size": "Saldo",
    "previously_billed": "Bisher abgerechnet", "due": "Betrag netto", "vat": "Umsatzsteuer",
    "gross": "Betrag brutto", "gross_size": "Betrag brutto", "share": "Selbstbeteiligung", "line": "Zeile",
    "amount": "Betrag", "quantity": "Menge", "proven": "Summe der Belege", "counted": "angerechnet",
    "entry": "Beleg", "net_kg": "Netto", "gross_kg": "Brutto", "tare_kg": "Tara", "number": "Nummer",
    "date": "Datum", "day": "Tagessumme", "all": "insgesamt", "difference": "Differenz", "total": "Gesamtpreis",
    "earlier": "frühere Rechnung", "change": "Änderung", "bridge": "Überleitung", "waiting": "ohne Index",
    "bagatelle_base": "Grundlage der Bagatelle", "cap": "Nachunternehmer", "previously_paid": "Bisher bezahlt",
    "paid": "bezahlt", "before_nachlass": "Summe vor Nachlass", "retaxed": "früherer Steuersatz", "base": "Grundlage",
    "retaxed_base": "Grundlage der Umsatzsteuer", "retaxed_vat": "Umsatzsteuer", "oz": "Summe der OZ", "cut": "Kürzung",
}  # fmt: skip


@dataclass(frozen=True, slots=True)
class Page:
    """Abrechnung.html as a reader sees it."""

    figures: list[tuple[str, str]] = field(default_factory=list)  # name and text, in reading order
    text: str = ""
    prose: str = ""  # the text without the named figures


def read_page(content: bytes) -> Page:
    content = content.decode("utf-8", "replace").encode()  # an editor may have saved it in another encoding
    try:
        root = etree.fromstring(content, etree.HTMLParser(encoding="utf-8", no_network=True, huge_tree=True))
    except etree.XMLSyntaxError:
        return Page()
    if root is None or (body := root.find("body")) is None:
        return Page()
    named = [node for node in body.iter() if node.get("data-figure")]
    found = [(node.get("data-figure", ""), _text_of(node)) for node in named]
    text = _text_of(body)
    for node in named:
        node.text = "#"
    return Page(found, text, _text_of(body, " "))


def _text_of(node: etree._Element, joint: str = "") -> str:
    return joint.join(map(str, node.itertext()))


def _label(name: str) -> str:
    return " ".join(_LABELS.get(part) or part.replace("_", " ").capitalize() for part in name.split("."))


def _squeezed(text: str) -> str:
    return "".join(text.split())


def html_differences(page: Page, dossier: Dossier) -> Iterator[str]:
    wanted = figures(dossier)
    for name, text in page.figures:
        if name not in wanted:
            yield f"{_label(name)}: „{text}“ folgt nicht aus der Rechnung."
        elif _squeezed(text) != _squeezed(wanted[name]):
            yield f"{_label(name)}: Dort steht {text}, nachgerechnet ist es {wanted[name]}."
    shown = {name for name, _ in page.figures}
    yield from (f"{_label(name)} fehlt." for name in essential(dossier) if name not in shown)
    if amounts := dict.fromkeys(_EUROS.findall(page.prose)):
        # Notes, reasons and names may quote amounts.
        quoted = set(_DECIMALS.findall(json.dumps(to_plain(Dossier, dossier), ensure_ascii=False)))
        yield from (
            f"Der Betrag {amount} € folgt nicht aus der Rechnung." for amount in amounts if amount not in quoted
        )
    yield from _mark_differences(page.text, dossier)


def _mark_differences(text: str, dossier: Dossier) -> Iterator[str]:
    if dossier.draft and "ENTWURF" not in _squeezed(text):
        yield "Die Kennzeichnung als ENTWURF fehlt."
    if dossier.contract.rechnung and dossier.gross > 0 and dossier.contract.rechnung.iban not in _squeezed(text):
        yield f"Das Konto {dossier.contract.rechnung.iban} fehlt."


def pdf_differences(path: Path, page: Page, dossier: Dossier) -> Iterator[str]:
    """The PDF must show the recomputed figures in the order of the HTML, and no amount besides."""
    if (text := _pdf_text(path)) is None:
        yield "Die Datei ist kein lesbares PDF."
        return
    wanted, printed = figures(dossier), _squeezed(text)
    known = {*_DECIMALS.findall(" ".join((*wanted.values(), page.prose)))}
    in_html = _squeezed(page.text)
    for amount in dict.fromkeys(_DECIMALS.findall(text)):
        # A long name may have been broken within a number, and two wide cells may have run together.
        if amount not in known and amount not in in_html:
            yield f"Die Zahl {amount} folgt nicht aus der Rechnung."
    place = 0
    for name in [name for name, _ in page.figures if name in wanted] or ["due", "vat", "gross"]:
        if not name.endswith(".number"):  # free text, for which the font may lack a letter
            figure = _squeezed(wanted[name])
            if (place := printed.find(figure, place)) < 0:
                yield f"Ab „{_label(name)}“ ({wanted[name]}) stehen dort nicht die nachgerechneten Zahlen."
                break
            place += len(figure)
    yield from _mark_differences(text, dossier)


def _pdf_text(path: Path) -> str | None:
    import pypdfium2

    texts = []
    try:
        pdf = pypdfium2.PdfDocument(path.read_bytes())
        try:
            for page in pdf:
                texts.append(page.get_textpage().get_text_bounded(bottom=_MARGIN, top=page.get_height() - _MARGIN))
                page.close()
        finally:
            pdf.close()
    except pypdfium2.PdfiumError:
        return None
    return "\n".join(texts)


def extract_differences(path: Path, extract: Extract) -> Iterator[str]:
    if (text := _pdf_text(path)) is None:
        yield "Die Datei ist kein lesbares PDF."
    elif _squeezed(text).count(extract.sha256) != len(extract.pages):
        yield f"Das sind nicht die {len(extract.pages)} Seiten aus dem genannten Original."


def belege_differences(path: Path, dossier: Dossier) -> Iterator[str]:
    wanted = sum(len(listed.scans) for listed in dossier.papers)
    try:
        with pikepdf.open(path) as pdf:
            if len(pdf.pages) != max(wanted, 1):
                yield f"Die Datei hat {len(pdf.pages)} Seiten, die Listen nennen {wanted}."
    except (pikepdf.PdfError, pikepdf.PasswordError):
        yield "Die Datei ist kein lesbares PDF."

"""Belege.pdf, Ueberladungen.pdf and the extracts: scans under their captions."""

import io
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

import pikepdf

from ...model.german import format_date
from ...model.papers import title
from ..dossier import Dossier, Extract, Listed
from ..listing import day_of
from .abrechnung import render_report
from .pictures import Pictures
from .render import html_to_pdf
from .view import View

ScanPath = Callable[[Listed, int], Path]

_MM = 72 / 25.4
# The space that belege.html leaves free, from the page's lower left corner.
_LEFT, _TOP, _WIDTH, _HEIGHT = 22 * _MM, 260 * _MM, 173 * _MM, 242 * _MM
_GROUPS = {"A": "Aufmaßblätter", "S": "Stundenlohnzettel", "X": "Sonstige Papiere", "D": "Doppel"}


@dataclass(frozen=True, slots=True)
class _Scan:
    listed: Listed
    number: int
    path: Path


def write_belege(dossier: Dossier, scan_path: ScanPath, target: Path) -> None:
    _write(dossier, dossier.papers, "report/belege.html", scan_path, target)


def write_overloads(dossier: Dossier, scan_path: ScanPath, target: Path) -> None:
    """A covering list and the copies that HVA B-StB 3.2 (26) wants handed to the Baudienststelle."""
    _write(dossier, dossier.overloaded, "report/ueberladungen.html", scan_path, target)


def write_extract(dossier: Dossier, extract: Extract, pictures: Sequence[Path], target: Path) -> None:
    """From the pages' pictures: a page cut out of a PDF could bring along what it shares with the others."""
    with _captioned(render_report("report/auszug.html", View(dossier), extract=extract), pictures, target):
        pass


def _write(dossier: Dossier, papers: Sequence[Listed], template: str, scan_path: ScanPath, target: Path) -> None:
    scans = [_Scan(listed, number, scan_path(listed, number)) for listed in papers for number in listed.scans]
    html = render_report(template, View(dossier), scans=scans)
    with _captioned(html, [scan.path for scan in scans], target) as (pdf, pages):
        placed = zip(pages, scans, strict=True)
        _bookmark(pdf, [(page, scan.listed) for page, scan in placed if scan.number == scan.listed.scans[0]])


@contextmanager
def _captioned(html: str, paths: Sequence[Path], target: Path) -> Iterator[tuple[pikepdf.Pdf, list[pikepdf.Page]]]:
    """The HTML ends with one captioned page for each picture. Yields those pages, and then saves."""
    with pikepdf.open(io.BytesIO(html_to_pdf(html))) as pdf:
        pictures, pages = Pictures(pdf), list(pdf.pages)[len(pdf.pages) - len(paths) :]
        for page, path in zip(pages, paths, strict=True):
            _lay_in(pdf, page, pictures.add(path))
        yield pdf, pages
        pdf.Root.Lang = "de"
        pictures.save(target)


def _lay_in(pdf: pikepdf.Pdf, page: pikepdf.Page, picture: pikepdf.Object) -> None:
    scale = min(_WIDTH / int(picture.Width), _HEIGHT / int(picture.Height))
    width, height = int(picture.Width) * scale, int(picture.Height) * scale
    left, bottom = _LEFT + (_WIDTH - width) / 2, _TOP - height
    page.add_resource(picture, pikepdf.Name.XObject, pikepdf.Name.Scan)
    drawing = (
        f"q {width:.2f} 0 0 {height:.2f} {left:.2f} {bottom:.2f} cm /Scan Do Q "
        f"q 0.7 G 0.4 w {left:.2f} {bottom:.2f} {width:.2f} {height:.2f} re S Q\n"
    )
    page.contents_add(pdf.make_stream(drawing.encode("ascii")), prepend=True)


def _bookmark(pdf: pikepdf.Pdf, starts: Sequence[tuple[pikepdf.Page, Listed]]) -> None:
    def item(text: str, page: pikepdf.Page) -> pikepdf.OutlineItem:
        return pikepdf.OutlineItem(text, pikepdf.Array([page.obj, pikepdf.Name.Fit]))

    with pdf.open_outline() as outline:
        for name, grouped in groupby(starts, key=lambda start: _group(start[1])):
            members = list(grouped)
            group = item(name, members[0][0])
            group.is_closed = True
            group.children.extend(item(f"{one.ref} {title(one.document.paper)}", page) for page, one in members)
            outline.root.append(group)
    pdf.Root.PageMode = pikepdf.Name.UseOutlines


def _group(listed: Listed) -> str:
    day = day_of(listed.document)
    return _GROUPS.get(listed.ref[0], f"Wiegescheine {format_date(day) if day else 'ohne Datum'}")

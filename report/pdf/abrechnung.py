"""Abrechnung.html and Abrechnung.pdf, from the same templates."""

import io
from collections.abc import Mapping

import pikepdf
from markupsafe import Markup, escape

from ...model.document import STATUS_NAMES
from ...model.fields import FIELD_NAMES
from ...model.finding import CODE_NAMES
from ...model.papers import KIND_NAMES, title
from ...model.spot_check import OUTCOME_NAMES
from ..dossier import GROUND_NAMES, Dossier
from ..figures import figures
from ..series import FLAG_NAMES
from .render import BASE_URL, html_to_pdf, render
from .values import changed_fields
from .view import WEEKDAYS, View

SCANS = "Belege.pdf"


def render_report(template: str, view: View, **values: object) -> str:
    """Any template of the package. It prints figures by name, with `fig` in a text and `cell` in a table."""
    printed = figures(view.dossier)

    def tagged(form: str, parts: tuple[object, ...]) -> Markup:
        name = ".".join(map(str, parts))
        return Markup(form.format(escape(name), escape(printed[name])))

    return render(
        template,
        d=view.dossier,
        s=view.dossier.settlement,
        contract=view.dossier.contract,
        view=view,
        figures=printed,
        fig=lambda *parts: tagged('<span data-figure="{}">{}</span>', parts),
        cell=lambda *parts: tagged('<td class="num" data-figure="{}">{}</td>', parts),
        names={
            "code": CODE_NAMES,
            "status": STATUS_NAMES,
            "flag": FLAG_NAMES,
            "kind": KIND_NAMES,
            "ground": GROUND_NAMES,
            "outcome": OUTCOME_NAMES,
            "field": FIELD_NAMES,
        },
        weekdays=WEEKDAYS,
        paper_title=title,
        changed_fields=changed_fields,
        **values,
    )


def abrechnung_html(dossier: Dossier) -> str:
    return render_report("report/abrechnung.html", View(dossier), screen=True, pages={})


def abrechnung_pdf(dossier: Dossier) -> bytes:
    """Laid out twice: the first pass finds the page numbers for the table of contents."""
    view = View(dossier)

    def lay_out(pages: Mapping[str, int]) -> pikepdf.Pdf:
        html = render_report("report/abrechnung.html", view, screen=False, pages=pages)
        return pikepdf.open(io.BytesIO(html_to_pdf(html)))

    with lay_out({}) as trial:
        pages = _pages_of(trial, view)
    result = io.BytesIO()
    with lay_out(pages) as pdf:
        with pdf.open_outline() as outline:
            outline.root.append(pikepdf.OutlineItem("Ergebnis", 0))
            for name, section in view.sections.items():
                outline.root.append(pikepdf.OutlineItem(f"{section.number} {section.title}", pages[name] - 1))
        _link_scans(pdf)
        pdf.Root.Lang = "de"
        pdf.save(result, deterministic_id=True, object_stream_mode=pikepdf.ObjectStreamMode.generate)
    return result.getvalue()


def _pages_of(pdf: pikepdf.Pdf, view: View) -> dict[str, int]:
    targets = pikepdf.NameTree(pdf.Root.Names.Dests)
    return {name: pikepdf.Page(targets[name][0]).index + 1 for name in view.sections}


def _link_scans(pdf: pikepdf.Pdf) -> None:
    """A link to a scan opens Belege.pdf in the same folder, wherever that folder is."""
    start = f"{BASE_URL}{SCANS}#page="
    for page in pdf.pages:
        for link in page.obj.get("/Annots", pikepdf.Array()).as_list():
            if "/A" in link and (address := str(link.A.URI)).startswith(start):
                target = [int(address.removeprefix(start)) - 1, pikepdf.Name.Fit]
                link.A = pikepdf.Dictionary(S=pikepdf.Name.GoToR, F=SCANS, D=target, NewWindow=True)

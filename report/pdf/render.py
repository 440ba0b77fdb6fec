"""Templates to HTML, and HTML to PDF."""

import base64
import io
import threading
from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ... import templates
from ..filters import FILTERS
from .chart import index_chart
from .ties import TIE_STYLE, tie_rows

FONT_FAMILY = "Source Sans Pro"
_FONT_WEIGHTS = {400: "SourceSansPro", 600: "SourceSansProSemibold"}
# `#` links need a base to resolve against. Nothing is ever loaded from it.
BASE_URL = "https://gleitwerk.invalid/"
# A PDF reader cannot find "Auftraggeber" where "ft" is one glyph.
_NO_LIGATURES = "html{font-variant-ligatures:none}"
# The web application renders from several threads, and plutoprint's font cache is shared.
_PRINTING = threading.Lock()


@cache
def environment() -> Environment:
    """The one environment. Every value is escaped, None prints as nothing, an unknown name is an error."""
    env = Environment(
        loader=FileSystemLoader(Path(templates.__file__).parent, encoding="utf-8"),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=lambda value: "" if value is None else value,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    env.filters.update(FILTERS)
    env.globals.update(index_chart=index_chart, font_faces=font_faces)  # pyright: ignore[reportArgumentType, reportCallIssue]
    return env


def render(template: str, /, **values: object) -> str:
    """`template` is a path under templates/, such as "report/note.html"."""
    return environment().get_template(template).render(**values)


def font_file(weight: int = 400) -> Path:
    import font_source_sans_pro

    return Path(font_source_sans_pro.font_files_ttf[_FONT_WEIGHTS[weight]])


@cache
def font_faces() -> str:
    """CSS that holds the fonts themselves, so that no installed font is needed."""
    return "".join(
        f'@font-face{{font-family:"{FONT_FAMILY}";font-weight:{weight};src:url(data:font/ttf;base64,'
        f"{base64.b64encode(font_file(weight).read_bytes()).decode()})}}\n"
        for weight in _FONT_WEIGHTS
    )


def html_to_pdf(html: str) -> bytes:
    """A4, with the fonts embedded. Only `data:` addresses are loaded: no file and nothing from a network."""
    import plutoprint

    class Nothing(plutoprint.ResourceFetcher):
        def fetch_url(self, url: str) -> plutoprint.ResourceData:
            return plutoprint.ResourceData(b"")

    pdf, html = io.BytesIO(), tie_rows(html)
    with _PRINTING:
        book = plutoprint.Book(plutoprint.PAGE_SIZE_A4)
        book.custom_resource_fetcher = Nothing()
        book.load_html(html, user_style=font_faces() + _NO_LIGATURES + TIE_STYLE, base_url=BASE_URL)
        book.set_metadata(plutoprint.PDF_METADATA_CREATOR, "Gleitwerk")
        book.write_to_pdf_stream(pdf)
    return pdf.getvalue()

import datetime as dt
import http.server
import io
import threading
from decimal import Decimal

import pikepdf
import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree
from markupsafe import Markup

from gleitwerk.model.german import parse_decimal
from gleitwerk.model.month import Month
from gleitwerk.report.filters import css_string, prose, trimmed
from gleitwerk.report.listing import original_name
from gleitwerk.report.pdf.chart import index_chart
from gleitwerk.report.pdf.render import environment, html_to_pdf
from tests.report.sites import picture_of, ticket


@pytest.mark.parametrize(
    ("expression", "value", "printed"),
    [
        ("euro", Decimal("-1234.5"), "−1.234,50\u00a0€"),
        ("euro", None, "–"),
        ("number(3)", Decimal(0), "0,000"),
        ("percent", Decimal("2.50"), "2,5\u00a0%"),
        ("signed", Decimal(3), "+3,00"),
        ("tonnes", 25700, "25,700"),
        ("station", Decimal("1005.5"), "1+005,5"),
        ("unit", "m2", "m²"),
        ("month_name", Month(2025, 3), "März 2025"),
        ("datetime", dt.datetime(2025, 6, 30, 22, 30, tzinfo=dt.UTC), "01.07.2025 00:30"),
        ("dash", "<b>", "&lt;b&gt;"),
    ],
)
def test_filters(expression, value, printed):
    assert environment().from_string(f"{{{{ value | {expression} }}}}").render(value=value) == printed


@given(st.decimals(-(10**9), 10**9, places=6), st.integers(0, 4))
def test_trimming_never_rounds(value, places):
    assert parse_decimal(trimmed(value, places), ",") == value


@given(st.text("<>&\"'\\ \n€1.,ä/a", max_size=30))
def test_text_stays_text_in_prose_and_in_css(text):
    assert Markup(str(prose(text)).replace('<span class="nowrap">', "").replace("</span>", "")) == Markup.escape(text)
    assert not set(css_string(text)[1:-1]) & set("<>&\"'\n")


@given(st.text(max_size=300))
def test_an_original_gets_a_name_that_every_system_takes(arrived_as):
    folder, name = original_name("ab" * 32, arrived_as).split("/")
    assert folder == "belege" and name.isascii() and len(name) < 60 and not set(name) & set('\\:*?"<>| \n')


@given(
    st.dictionaries(
        st.builds(Month, st.integers(2020, 2030), st.integers(1, 12)), st.decimals(1, 999, places=1), min_size=1
    )
)
def test_a_chart_has_a_dot_for_each_month_inside_its_frame_and_no_style(values):
    svg = etree.fromstring(str(index_chart(values, title='"<x>', reference=min(values))))
    dots = svg.findall("{*}circle")
    assert len(dots) == len(values)
    assert all(0 < float(dot.get("cx")) < 680 and 0 < float(dot.get("cy")) < 170 for dot in dots)
    assert not svg.xpath("//@style") and svg.get("aria-label") == '"<x>'


def test_printing_loads_neither_a_file_nor_an_address(tmp_path):
    asked = []

    class Listener(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

    (tmp_path / "a.jpg").write_bytes(picture_of(ticket(1)))
    with http.server.HTTPServer(("127.0.0.1", 0), Listener) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        own = f"http://127.0.0.1:{server.server_port}"
        pdf = html_to_pdf(
            f'<link rel="stylesheet" href="{own}/a.css"><img src="{own}/a.png"><img src="{tmp_path.as_uri()}/a.jpg">'
        )
        server.shutdown()
    assert asked == []
    with pikepdf.open(io.BytesIO(pdf)) as document:
        assert not [o for o in document.objects if isinstance(o, pikepdf.Stream) and o.get("/Subtype") == "/Image"]

"""Projects with one case of each kind, and a client that sends forms as a browser would."""

import datetime as dt
import hashlib
import io
from decimal import Decimal

from fastapi.testclient import TestClient
from lxml import html
from PIL import Image, ImageDraw, ImageFont

from gleitwerk.model.oz import OZ
from gleitwerk.model.papers import Aufmassblatt, SheetLine, Stundenlohnzettel, Unknown, Worker
from gleitwerk.model.reading import Box, PageReading, Reading, Word
from gleitwerk.project.store.ledger import StoredFile, now
from gleitwerk.report.pdf.render import font_file
from gleitwerk.review.app import create_app
from gleitwerk.review.cases.paper_form import PaperForm
from gleitwerk.review.visit import NAME_COOKIE
from tests.project.ledgers import ticket

HOME = "/p/bau"


def scan(project, paper, unsure=(), printed=None, name="scan.jpg", lasting=()):
    """Stores a page that shows `printed`, a field to a line, and was read as `paper`. Returns the document's id."""
    image = Image.new("L", (700, 990), 250)
    pen, font = ImageDraw.Draw(image), ImageFont.truetype(font_file(), 22)
    rows = [row for group in PaperForm(printed or paper, {}).groups() if group.place == "main" for row in group.rows]
    words, boxes = [], {}
    for line, one in enumerate(one for row in rows for one in row if one.text and one.widget != "flag"):
        for x, text in ((60, f"{one.label}:"), (260, one.text)):
            pen.text((x, 60 + 40 * line), text, 30, font)
            left, top, right, bottom = pen.textbbox((x, 60 + 40 * line), text, font)
            boxes[one.name] = Box((left - 4) / 700, (top - 4) / 990, (right + 4) / 700, (bottom + 4) / 990)
            words.append(Word(text, boxes[one.name]))
    image.save(jpeg := io.BytesIO(), "JPEG", comment=f"{name} {paper!r}")
    sha256 = hashlib.sha256(jpeg.getvalue()).hexdigest()
    original = project.archive.original(sha256, name)
    original.parent.mkdir(parents=True, exist_ok=True)
    original.write_bytes(jpeg.getvalue())
    project.ledger.add_file(StoredFile(sha256=sha256, name=name, pages=1, arrived=now()))
    reading = Reading(paper=paper, unsure=unsure, lasting=lasting, boxes=boxes)
    project.store_page(sha256, PageReading(number=1, readings=(reading,), words=tuple(words), image=jpeg.getvalue()))
    return f"{sha256[:10]}-1"


def sheet(**fields):
    line = SheetLine(oz=OZ.parse("01.0020"), quantity=Decimal("12.500"), unit="t", from_m=Decimal(0), to_m=Decimal(250))
    sound = {"number": "1", "date": dt.date(2025, 6, 30), "signed": True, "lines": (line,)}
    return Aufmassblatt(**sound | fields)


def timesheet():
    workers = (Worker(name="M. Muster", group="Polier", hours=Decimal("8.5")),)
    return Stundenlohnzettel(number="5", date=dt.date(2025, 6, 2), work="Graben räumen", workers=workers)


def busy_site(project):
    """The ids of one waiting paper for each view of the case page."""
    for n in (0, 1, 9):
        scan(project, ticket(n))
    scan(project, ticket(5, net_kg=24000, gross_kg=37100, plate="OL-M 2"))
    return {
        "unsure": scan(project, ticket(2, number="162"), ("number",), ticket(2)),
        "stored": scan(project, ticket(3, stored_tare=True)),
        "like": scan(project, ticket(4, stored_tare=True)),
        "twin": scan(project, ticket(6, number="105")),
        "good": scan(project, ticket(7, material="Splitt 2/5")),
        "site": scan(project, ticket(8, site="Hafen Beispielstadt")),
        "sheet": scan(project, sheet(), ("lines",)),
        "timesheet": scan(project, timesheet(), ("workers",)),
        "unknown": scan(project, Unknown()),
    }


class Client(TestClient):
    def __init__(self, *folders, name="Erika", **options):
        self.intakes = []
        super().__init__(create_app(folders, request_intake=self.intakes.append, **options), "http://127.0.0.1")
        if name:
            self.cookies.set(NAME_COOKIE, name)

    def open(self, path):
        response = self.get(HOME + path)
        assert response.status_code == 200, text_of(response)
        return response

    def submit(self, page, values=None, form="//main//form[@method='post'][.//button[@name='action']]", **more):
        """Sends a form of `page` with what it holds, and `values` typed over it."""
        element = html.fromstring(page.text).xpath(form)[0]
        for template in element.xpath(".//template"):
            template.drop_tree()
        data = {}
        for name, value in element.form_values():
            data.setdefault(name, []).append(value)
        return self.post(element.action, data=data | (values or {}) | more)

    def decide(self, id, values=None, query="", **more):
        return self.submit(self.open(f"/belege/{id}{query}"), values, "//form[@id='case']", **more)

    def upload(self, home, name, content, **answers):
        files, json = {"file": (name, content)}, {"accept": "application/json"}
        return self.post(f"{HOME}/hochladen/{home}", files=files, data=answers, headers=json)


def text_of(response):
    return " ".join(html.fromstring(response.text).text_content().split())


def found(response, xpath):
    return html.fromstring(response.text).xpath(xpath)


def value_of(response, name):
    return found(response, f"//input[@name='{name}']/@value")[0]

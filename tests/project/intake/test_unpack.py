import zipfile

import pytest

from gleitwerk.extractors.together import read_together
from gleitwerk.project.intake import quiet
from tests.extractors.unpack.packing import attached, mail, png
from tests.flows.sites import drop, pdf, take, zipped
from tests.project.ledgers import new_project


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.setattr(quiet, "QUIET_SECONDS", 0)
    return new_project(tmp_path / "p")


def filed(project, name, content, **options):
    drop(project, name, content, **options)
    return {file.name: file.refusal or file.pages for file in take(project).added}


def test_a_zip_gives_its_files_and_no_name_leads_outside(project, tmp_path):
    content = zipped({
        "../../a.pdf": pdf(1), "Juni\\b.pdf": pdf(2, 3), "__MACOSX/._a.pdf": "x", "leer/": "", "kopie.pdf": pdf(1),
        "liste.csv": "a;b", "halb.pdf": pdf(4)[:900],
    })  # fmt: skip
    files = filed(project, "s.zip", content)
    assert "lieferlisten/" in files.pop("s.zip/liste.csv") and "abgeschnitten" in files.pop("s.zip/halb.pdf")
    assert files == {"s.zip/a.pdf": 1, "s.zip/Juni/b.pdf": 2, "s.zip": 0}
    assert list(tmp_path.rglob("a.pdf")) == []


@pytest.mark.parametrize("encoding", ["cp850", "utf-8"])
def test_umlauts_in_a_zip_without_the_flag_for_them(project, encoding):
    name = "Süd.pdf".encode(encoding)
    content = zipped({"x" * len(name): pdf(1)}).replace(b"x" * len(name), name)
    assert "s.zip/Süd.pdf" in filed(project, "s.zip", content)


def test_a_damaged_or_locked_member_is_named_and_the_others_are_taken(project):
    content = bytearray(zipped({"a.pdf": pdf(1), "b.pdf": b"DAMAGE", "c.pdf": pdf(2)}, zipfile.ZIP_STORED))
    content[content.rindex(b"PK\x01\x02") + 8] |= 1
    files = filed(project, "s.zip", content.replace(b"DAMAGE", b"damage"))
    assert files["s.zip/a.pdf"] == 1 and "b.pdf ist beschädigt; c.pdf ist mit einem Passwort" in files["s.zip"]


def test_zips_past_the_limits_are_refused(project):
    assert "zu groß" in filed(project, "a.zip", zipped({"a.pdf": bytes(70 * 2**20)}))["a.zip"]
    assert "mehr als 10.000" in filed(project, "b.zip", zipped({f"{n}.pdf": "" for n in range(10_001)}))["b.zip"]
    nested = zipped({"1.zip": zipped({"2.zip": zipped({"3.zip": zipped({"a.pdf": pdf(1)})})})})
    assert "verpackt" in filed(project, "c.zip", nested)["c.zip/1.zip/2.zip/3.zip"]


def test_a_mail_gives_attachments_and_photos_but_no_logo(project):
    message = mail(**{"Scheine Süd.pdf": pdf(1), "mehr.zip": zipped({"b.pdf": pdf(2)}), "smime.p7s": b"x"})
    message.add_attachment(png(180, 60), "image", "png", disposition="inline", filename="logo.png")
    message.add_attachment(png(900, 1200), "image", "png", disposition="inline", filename="foto.png")
    message.add_attachment(mail(**{"weitergeleitet.pdf": pdf(3)}))
    assert filed(project, "m.eml", message.as_bytes()) == {
        "m.eml/Scheine Süd.pdf": 1, "m.eml/mehr.zip/b.pdf": 1, "m.eml/mehr.zip": 0, "m.eml/foto.png": 1,
        "m.eml/weitergeleitet.pdf": 1, "m.eml": 0,
    }  # fmt: skip


def test_a_mail_without_attachment_goes_to_a_person(project):
    assert "keinen Anhang" in filed(project, "m.eml", mail().as_bytes())["m.eml"]


@pytest.mark.parametrize("name", ["s.zip", "m.eml"])
def test_one_that_is_half_written_waits_whole(project, name):
    files = {"a.pdf": pdf(1), "b.pdf": pdf(2)}
    content = zipped(files) if name == "s.zip" else mail(**files).as_bytes()
    assert filed(project, name, content[:-300], at=None) == {}
    assert list(filed(project, name, content).values()) == [1, 1, 0]


def test_a_pdf_keeps_its_pages_beside_its_attachments(project):
    files = filed(project, "a.pdf", attached(pdf(1, 2), {"b.pdf": pdf(3), "Liste.csv": b"a;b"}))
    assert "lieferlisten/" in files.pop("a.pdf/Liste.csv") and files == {"a.pdf": 2, "a.pdf/b.pdf": 1}
    assert filed(project, "c.pdf", attached(pdf(4), {"Liste.csv": b"c;d"}))["c.pdf"] == 1


def test_read_opens_what_intake_opens(tmp_path):
    content = mail(**{"s.zip": zipped({"a.pdf": attached(pdf(1), {"b.pdf": pdf(2)}), "c.txt": "Guten Tag allerseits"})})
    (tmp_path / "m.eml").write_bytes(content.as_bytes())
    found = {name.relative_to(tmp_path).as_posix(): one for name, one in read_together([tmp_path / "m.eml"]) if one}
    assert "kein Scan" in str(found.pop("m.eml/s.zip/c.txt"))
    numbers = {name: [reading.paper.number for reading in one] for name, one in found.items()}
    assert numbers == {"m.eml/s.zip/a.pdf": ["4701"], "m.eml/s.zip/a.pdf/b.pdf": ["4702"]}

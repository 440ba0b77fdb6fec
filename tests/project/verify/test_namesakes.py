from gleitwerk.project.verify.package import verify_package
from tests.project.ledgers import CONTRACT, new_project


def test_one_stoff_may_have_a_basiswert_for_each_position(tmp_path):
    project = new_project(tmp_path)
    second = CONTRACT[CONTRACT.index("[[stoff]]") :].replace("= 100", "= 200").replace('"01.0010", ', "")
    (tmp_path / "vertrag.toml").write_text(CONTRACT.replace(', "01.0020"]', "]") + second, encoding="utf-8")
    (tmp_path / "mengen").mkdir()
    rows = "Datum;OZ;Menge;Einheit\n02.06.2025;1.10;10;t\n02.06.2025;1.20;10;t\n"
    (tmp_path / "mengen" / "Juni.csv").write_text(rows, encoding="utf-8")

    lines = project.settle().as_json()["lines"]
    assert [(line["material"], line["amount"]) for line in lines] == [("Asphalt", "200.00"), ("Asphalt", "400.00")]
    package = project.package(issue=True, by="Muster")
    assert "Summe Asphalt (OZ 01.0020)" in (package / "Abrechnung.html").read_text(encoding="utf-8")
    assert verify_package(package) == []

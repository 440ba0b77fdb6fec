"""A project in which a tonne brings 1 € in May, 2 € in June and 3 € in July, with no Bagatelle and no own share."""

from gleitwerk import Project

CONTRACT = """
[vertrag]
bezeichnung = "K 7 Musterdorf"
[klausel]
formblatt = "225a"
eroeffnung = "2025-01"
bagatelle_prozent = 0
selbstbeteiligung_prozent = 0
[pruefung]
missing_scan = "hinweis"
[[position]]
oz = "1.10"
text = "Tragschicht"
menge = 90000
einheit = "t"
einheitspreis = 120
waegegut = ["AC 32 T S"]
[[position]]
oz = "1.20"
text = "Deckschicht"
menge = 90000
einheit = "m2"
einheitspreis = 120
[[position]]
oz = "1.30"
text = "Bankett"
menge = 90000
einheit = "t"
einheitspreis = 5
[[stoff]]
name = "Asphalt"
gp = "23"
basiswert = 100
einheit = "t"
zeitpunkt = "Einbau"
oz = ["1.10", "1.20"]
faktor = { "1.10" = 1, "1.20" = 0.1 }
"""
INDICES = "GP-Nummer;Monat;Index\n23;2025-01;100\n23;2025-05;101\n23;2025-06;102\n23;2025-07;103\n23;2025-08;104\n"
HEAD = "Datum;OZ;Menge;Einheit"
MAY, JUNE, JULY = "14.05.2025;1.10", "11.06.2025;1.10", "09.07.2025;1.10"


def site(folder, files, contract=CONTRACT):
    """A name without a folder lies in mengen/; a table may be given as its lines."""
    write(folder, {"./vertrag.toml": contract, "indizes/i.csv": INDICES, **files})
    return Project(folder)


def write(folder, files):
    for name, content in files.items():
        path = folder / (name if "/" in name else f"mengen/{name}")
        path.parent.mkdir(parents=True, exist_ok=True)
        text = "\n".join(content) if isinstance(content, list) else content
        path.write_bytes(text if isinstance(text, bytes) else text.encode())


def still_open(project):
    return [question for question in project.questions() if not question.answer]


def answer_all(project, *keys):
    """Gives these answers to the open questions, of which none may be left. Returns the amount then due."""
    for key in keys:
        question = still_open(project)[0]
        promised = next(choice.due for choice in question.choices if choice.key == key)
        project.answer(question.id, key, by="Erika", reason="laut Bautagebuch")
    assert [question.message for question in still_open(project)] == []
    due = project.settle().due
    assert not keys or promised == due
    return due

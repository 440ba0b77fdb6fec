"""Messages point to commands and to keys of vertrag.toml. In the browser they point to the page that does the same."""

# A test holds each phrase on the left against the messages in the source.
IN_THE_BROWSER = {
    "Starten Sie „gleitwerk run“.": "Warten Sie, bis der Eingang gelesen ist.",
    "zeigt „gleitwerk questions“": "zeigt die Seite „Fragen“ unter „Mengen“",
    " mit „gleitwerk cancel“": " auf dieser Seite",
    " mit „gleitwerk indices token“": " auf dieser Seite",
    "rufen Sie „gleitwerk indices fetch“ auf": "rufen Sie die Reihe unter „Indizes“ bei Destatis ab",
    "tragen Sie ihn in vertrag.toml unter „baustelle“ ein": "kreuzen Sie beim Beleg „Merken“ an",
    "im Vertrag unter „baustelle“": "im Vertrag unter „Weitere Namen der Baustelle“",
    "in vertrag.toml unter „waegegut“": "im Vertrag als Wägegut der Position",
    "„nachweis“ in vertrag.toml": "im Vertrag den Nachweis der Position",
    "„bundesland“ in vertrag.toml": "dem Bundesland im Vertrag",
    "in vertrag.toml das Leistungsverzeichnis (lv)": "im Vertrag das Leistungsverzeichnis",
    "Ergänzen Sie nachunternehmer = true.": "Kreuzen Sie „Nachunternehmer“ an.",
    'bei formblatt = "nachtraeglich"': "bei einer nachträglich vereinbarten Klausel",
    "Legen Sie dann die neue Datei in den Ordner indizes": "Laden Sie dann die neue Datei unter „Indizes“ hoch",
    "Legen Sie die ganze Reihe in den Ordner indizes": "Laden Sie die ganze Reihe unter „Indizes“ hoch",
    "nennt „gleitwerk indices fetch“": "nennt der Abruf bei Destatis unter „Indizes“",
    "legen Sie sie in den Ordner indizes": "laden Sie sie unter „Indizes“ hoch",
    "legen Sie den Download in den Ordner indizes": "laden Sie den Download unter „Indizes“ hoch",
    "steht im Ordner indizes kein Index": "steht in den Indexdateien kein Wert",
    "Ergänzen Sie unter lv das Angebot (X84)": "Laden Sie auch das Angebot (X84) hoch",
    "in einer [[position]]": "bei einer Position mit dieser OZ",
}


def reworded(message: object) -> str:
    text = str(message)
    for terminal, browser in IN_THE_BROWSER.items():
        text = text.replace(terminal, browser)
    return text

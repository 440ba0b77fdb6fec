"""The site of set 10."""

from ..region import Region

LENNE = Region(
    customer="Hengesbach Straßenbau GmbH",
    street="Zum Hohlen Morgen 5",
    town="59889 Wennetal",
    districts="HSK|OE|MK|SO|SI|UN|HA|LP",
    crew="Schulte|Rickert|Vollmer|Demir|Kaiser|Pieper|Gierse|Nolte|Wulf|Lopes",
    drivers="Hennecke|Wojcik|Struwe|Arens|Kaya|Bette|Plugge|Tillmann",
    hauliers="Spedition Rüther|Kippverkehr Sauerland|Babilon Transporte",
    remarks="Rückwärts ab Schützenhalle|Schachtmeister: 0160 5550319|Sperrung, über Umleitung U3|Letzte Tour bitte melden",
    notes="Talseite|Kehre 2|Profil {n}|Bankett|verbucht|Fertiger 1|Ordner B|Wochenber. {n}|stimmt|Bergseite",
    instead_of_signing="Ank. {time:%H:%M}|Profil {n}|leer {time:%H.%M}",
    before_oz="Pos.|OZ|auf Pos.",
    stamps="Rechnungseingang\n{day:%d.%m.%Y}|Baustelle {n}\nBuchhaltung|GESCANNT\n{day:%d.%m.%y}|Für Abschlag erfasst\nListe {n}",
    cancelling_print="Beleg ist {word}|=== {word} ===|Storno-Lieferschein",
    cancelling_stamp="{word}\nVersandbüro",
    cancelling_pen="Storno, falsch|ungültig!|ist storniert",
    terms="""Grundlage dieser Lieferung sind unsere Geschäftsbedingungen, Ausgabe 2023.
Das Eigentum geht erst mit vollständiger Zahlung über.
Gewichtsrügen sind nur vor der Entladung möglich.
Bestellungen, die nach 15 Uhr des Vortages storniert werden, stellen wir in Rechnung.
Der Abholer hat sich von der Einhaltung der zulässigen Gesamtmasse überzeugt.
Wartezeit ab der 21. Minute kostet 88,00 € je Stunde.
Für Schäden abseits öffentlicher Straßen kommt der Auftraggeber auf.
Radierungen machen den Beleg ungültig.
Erfüllungsort ist das Lieferwerk, Gerichtsstand Arnsberg.""",
    rough=True,
)
SCALE_NOTE = (
    "Gewichtswerte einer geeichten Waage, gedruckt von einer frei programmierbaren Zusatzeinrichtung. "
    "Die geeichten Messwerte können im Versand eingesehen werden. "
)

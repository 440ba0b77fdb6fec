"""The site of set 8."""

from ..region import Region

EIFEL = Region(
    customer="Thelen & Mertes Tiefbau GmbH",
    street="Im Gewerbepark 27",
    town="54552 Liesertal",
    districts="DAU|BIT|WIL|COC|MYK|TR|AW|EU",
    crew="Schmitz|Hennen|Weiler|Zender|Pauly|Jakobs|Ferreira|Nosbers|Kasel|Theisen",
    drivers="Lamberty|Rusu|Diederich|Mayer|Kirsten|Borsch|Petrov|Simonis",
    hauliers="Eifel-Kipper GmbH|Transporte Leyendecker|Gebr. Maas",
    remarks="Anfahrt von der Kirche her|Ampelregelung, bitte Funk Kanal 9|Zweiter Bauabschnitt|Nicht vor der Schule halten",
    notes="Gehweg re.|Haus Nr. {n}|Busbucht|BA II|erfasst|Kopie an BL|Graben {n}|Einmündung|Tagesber. {n}",
    instead_of_signing="an {time:%H:%M}|gekippt {time:%H.%M}|Stat. 0+{n}",
    before_oz="Pos|OZ:|LV-Pos.",
    stamps="Eingegangen am\n{day:%d.%m.%Y}\nKalkulation|KONTIERT\nKostenträger {n}|Mengen erfasst\n{day:%d.%m.%y}|Beleg {n}\nRechnung folgt",
    cancelling_print="Status: {word}|>>> {word} <<<|Wägung storniert",
    cancelling_stamp="{word}\nnicht berechnen",
    cancelling_pen="storniert!|Schein ungültig|Storno",
    terms="""Es gelten unsere Liefer- und Zahlungsbedingungen, Stand Januar 2024, die wir auf Anforderung übersenden.
Die Ware bleibt bis zur restlosen Bezahlung unser Eigentum, auch in verarbeitetem Zustand.
Maßgebend für die Berechnung ist das im Werk festgestellte Gewicht oder Volumen.
Abrufe können bis 12 Uhr des vorigen Werktags storniert werden.
Im Preis sind 15 Minuten Entladezeit enthalten, jede weitere Minute kostet 1,45 €.
Überladene Fahrzeuge dürfen das Werk nicht verlassen.
Beanstandungen nehmen wir nur unter Angabe der Belegnummer entgegen.
Nachträgliche Eintragungen in den Mengenfeldern sind ungültig.
Das Verlassen befestigter Wege geschieht auf Gefahr des Bestellers.""",
    rough=True,
)
SCALE_NOTE = (
    "Die Waage ist geeicht, der Ausdruck entsteht in einer frei programmierbaren Zusatzeinrichtung. "
    "Die geeichten Messwerte sind im Wiegebüro einsehbar. "
)

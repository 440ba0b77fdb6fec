"""The site of set 6."""

from ..region import Region

COAST = Region(
    customer="Tiefbau Ziesetal GmbH & Co. KG",
    street="Gewerbering 3a",
    town="17495 Ziesetal",
    districts="VG|HGW|VR|HST|MSE|NB|ANK|LRO",
    crew="Jahnke|Behrens|Pagel|Wozniak|Thiel|Radtke|Ohm|Kruse|Dettmann|Stoll",
    drivers="Zielinski|Harder|Boldt|Lemke|Mazur|Evers|Quandt|Timm",
    hauliers="Nordfracht Utecht|Fuhrbetrieb R. Pank|KTV Logistik",
    remarks="Lagerplatz hinter der Kirche|Nicht vor 6:30 Uhr anliefern|Ersatz für Lkw 3|Bitte Waschplatz benutzen",
    notes="Los 2|Bau-km 2,{n}|Lager|BV {n}|verbaut|Nr. {n}|f. Bankett|AR 3|s. Tagesbericht",
    instead_of_signing="Tor zu|{time:%H:%M}|Bau-km 0,{n}",
    before_oz="OZ|Pos.-Nr.|zu Pos.",
    stamps="ERFASST\n{day:%d.%m.%Y}|Posteingang\n{day:%d.%m.%y}\nTgb.-Nr. {n}|KOPIE an Bauleitung|Rechnerisch geprüft\nKTR {n}",
    cancelling_print="STORNOBELEG|Lieferschein ungültig|### {word} ###",
    cancelling_stamp="{word}\nnicht abrechnen",
    cancelling_pen="STORNO|ist storniert|Ungültig",
    terms="""Grundlage sind unsere Allgemeinen Liefer- und Zahlungsbedingungen, Stand Januar 2024.
Es gilt der verlängerte und erweiterte Eigentumsvorbehalt.
Maßgebend für die Berechnung ist die von uns ermittelte Menge.
Der Abholer versichert, dass die Ladefläche sauber und frei von Fremdstoffen war.
Storno oder Umbestellung bitte bis 15 Uhr am Vortag unter 03834 5550-12.
Mit Erscheinen der Preisliste 2025 werden alle früheren ungültig.
Mindermengen unter 10 t werden mit Frachtausgleich berechnet.
Der Empfänger bestätigt mit seiner Unterschrift Art und Menge der Ware.""",
    rough=True,
)

"""The site of set 5."""

from ..region import Region

ALB = Region(
    customer="Lautereck Straßenbau GmbH",
    street="Im Brühl 27",
    town="72531 Lautereck",
    districts="RT|UL|BC|SIG|BL|GP|NU|HDH",
    crew="Eberle|Maier|Scheible|Demir|Rapp|Hummel|Walz|Geiger|Novak|Stehle",
    drivers="Popescu|Kurz|Bayram|Schenk|Lukic|Frey|Adamek|Renz",
    hauliers="Bleher Transporte|Alb-Kipper GbR|Rudolf Nau e.K.",
    remarks="Anfahrt über Sportplatz, rückwärts einweisen|Thermomulde bestellt|Kapo: 0152 5550977|2. Bauabschnitt",
    notes="BA 2|Kst. 25{n}|Gehweg re.|erl.|Prof. {n}|Zufahrt Hof|Probe gez.|Rg. 7{n}|bis 0+{n}",
    instead_of_signing="an {time:%H.%M}|{time:%d.%m.%y}|Stat. {n}",
    before_oz="Pos|OZ:|LV-Pos.",
    stamps="GEBUCHT\n{day:%d.%m.%y}\nBeleg {n}|Eingegangen am\n{day:%d.%m.%Y}|Kostenstelle {n}\ngeprüft: ........",
    cancelling_print="Wägung storniert|>>> {word} <<<|Status: STORNIERT",
    cancelling_stamp="{word}\n{day:%d.%m.%Y}",
    cancelling_pen="Storno!|storniert|ungültig!",
    terms="""Verkauf und Lieferung erfolgen auf Grundlage unserer AGB, die Sie an der Waage erhalten.
Die Ware bleibt bis zur vollständigen Bezahlung unser Eigentum.
Spätere Beanstandungen von Sorte oder Gewicht können wir nicht anerkennen.
Überladene Fahrzeuge dürfen das Werk nicht verlassen (§ 34 StVZO).
Für am Liefertag stornierte Bestellungen berechnen wir 12,00 €/t.
Die Entladezeit von 15 Minuten ist frei, danach gelten 92,00 € je Stunde.
Zahlbar binnen 14 Tagen mit 2 % Skonto oder 30 Tagen netto. Gerichtsstand ist Ulm.
Ohne Unterschrift des Empfängers ist eine Reklamation ungültig.""",
    rough=True,
)

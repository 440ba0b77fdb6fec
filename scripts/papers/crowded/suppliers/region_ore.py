"""The site of set 7."""

from ..region import Region

ORE = Region(
    customer="Ingenieurbau Saidenbach AG",
    street="Talstraße 108",
    town="09619 Saidenbach",
    districts="FG|ERZ|MEK|C|DW|PIR|BED|Z",
    crew="Uhlig|Neubert|Richter|Morgenstern|Clausnitzer|Hunger|Dvorak|Weigelt|Fritzsche|Liebscher",
    drivers="Svoboda|Tippmann|Kaden|Horak|Zimmer|Arnold|Glaeser|Wenzel",
    hauliers="Erzgebirgs-Trans|Güterkraft Flöha|Fa. Bellmann",
    remarks="Umleitung über Voigtsdorf beachten|Widerlager Ost|Anruf Schachtmeister 0160 5550203|Nachbestellung",
    notes="WL West|BW 3|Hinterfüllung|Kto. 4{n}|Baustr.|ok|Ordner 2|Fuhre ok|Abschn. {n}",
    instead_of_signing="entladen {time:%H:%M}|{time:%d.%m.}|Achse {n}",
    before_oz="OZ|LV|Position",
    stamps="Wareneingang\n{day:%d.%m.%Y}\nWE-Nr. {n}|GESCANNT\n{day:%Y-%m-%d}|Baustelle {n}\nzur Abrechnung|Geprüft\n{day:%d.%m.%y}",
    cancelling_print="S T O R N O|Dieser Schein wurde storniert|!! {word} !!",
    cancelling_stamp="{word}",
    cancelling_pen="Storno, s. neu|ungültig|STORNIERT",
    terms="""Unsere Geschäftsbedingungen gelten als anerkannt; abweichenden Bedingungen widersprechen wir.
Eigentumsvorbehalt bis zum Eingang des Kaufpreises.
Rügen sind unverzüglich, in jedem Fall vor dem Einbau, schriftlich zu erheben.
Für befahrbare Zuwege und einen Einweiser sorgt der Kunde.
Kurzfristig stornierte Fahrzeuge stellen wir mit zwei Stunden in Rechnung.
Rückfracht und Entsorgung nicht abgenommener Mengen: 48,00 € je Tonne.
Streichungen machen den Beleg ungültig.
Erfüllungsort ist das Lieferwerk, Gerichtsstand Chemnitz.""",
    rough=True,
)

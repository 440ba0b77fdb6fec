"""The site of set 9."""

from ..region import Region

NAAB = Region(
    customer="Josef Dirscherl Bau GmbH",
    street="Amberger Straße 61",
    town="92533 Naabkirchen",
    districts="SAD|NEW|AS|TIR|CHA|WEN|R|NAB",
    crew="Bauer|Meindl|Zwack|Hirmer|Prem|Scharf|Kovac|Lobinger|Wittmann|Ebnet",
    drivers="Novotny|Irlbacher|Stangl|Baumer|Cerny|Gietl|Reil|Kraus",
    hauliers="Fuhrunternehmen Pösl|Naabtal Logistik|Eigener Fuhrpark",
    remarks="Einfahrt beim Feuerwehrhaus|Kapo vorher anrufen 0151 5550877|Lagerplatz am Kreisverkehr|Teillieferung",
    notes="Ast Nord|Kreisel|Insel|passt|Regie|Bst. {n}|Zufahrt {n}|Mappe 3|Parkbucht|abgehakt",
    instead_of_signing="{time:%H:%M} abgel.|Bau-km 0+{n}|{time:%d.%m.%y}",
    before_oz="Pos.-Nr.|OZ|zu Pos.",
    stamps="Posteinlauf\n{day:%d.%m.%Y}|Rechnerisch geprüft\nlfd. Nr. {n}|ARCHIVIERT\n{day:%d.%m.%y}|Kostenstelle\n{n}",
    cancelling_print="STORNOBELEG|Lieferschein ungültig|### {word} ###",
    cancelling_stamp="{word}\nam {day:%d.%m.%Y}",
    cancelling_pen="STORNO!|ungültig, doppelt|storniert",
    terms="""Verkauf und Lieferung erfolgen zu den umseitigen Bedingungen.
Verlängerter und erweiterter Eigentumsvorbehalt gilt als vereinbart.
Mit seiner Unterschrift bestätigt der Empfänger Sorte und Menge.
Für Stornierungen am Liefertag verrechnen wir pauschal 120,00 €.
Spätere Reklamationen können wir nicht anerkennen.
Mautkosten und Mindermengenzuschlag werden gesondert ausgewiesen.
Der Fahrer ist für Achslasten und Abdeckung der Ladung selbst verantwortlich.
Ein Storno ist nur mit Gegenzeichnung des Werks wirksam.
Zahlbar in 14 Tagen mit 2 % Skonto, in 30 Tagen netto. Gerichtsstand ist Amberg.""",
    rough=True,
)
SCALE_NOTE = (
    "Messwerte aus frei programmierbarer Zusatzeinrichtung einer geeichten Straßenfahrzeugwaage. "
    "Die geeichten Werte können drei Monate lang eingesehen werden. "
)

"""The site of set 11."""

from ..region import Region

HAVEL = Region(
    customer="Märkischer Verkehrsbau GmbH",
    street="Chausseestraße 112",
    town="14715 Rhinfelde",
    districts="HVL|OPR|PM|BRB|OHV|PR|SDL|RN",
    crew="Krüger|Zander|Lemke|Nowak|Dahms|Radtke|Giese|Pagel|Wolter|Buchholz",
    drivers="Mazur|Schirmer|Liedtke|Bartz|Kubiak|Thiede|Rogge|Voigt",
    hauliers="Fuhrbetrieb Ziemann|Havel-Schüttgut GmbH|TSL Nauen",
    remarks="Einweiser abwarten|Über den Plattenweg anfahren|Bauleiter Tel. 0172 5550664|Zwischenlager am Bahnübergang",
    notes="Ri. Nord|Mulde|Schurf {n}|Los 2|eingetragen|Brigade 3|Feldzufahrt|BTB {n}|geprüft|Wendestelle",
    instead_of_signing="Entl. {time:%H:%M}|km 2,{n}|{time:%d.%m.} {time:%H:%M}",
    before_oz="Position|OZ|LV",
    stamps="Poststelle\n{day:%d.%m.%Y}|Abgleich mit Rechnung\nNr. {n}|ERFASST\n{day:%d.%m.%y}|Bauleitung Nord\nKST {n}",
    cancelling_print="Vorgang storniert|!!! {word} !!!|{word} durch Disposition",
    cancelling_stamp="{word}\n{day:%d.%m.%y} Waage",
    cancelling_pen="Storno Werk|Ungültig|storniert, neu",
    terms="""Wir verkaufen zu den im Wiegehaus ausliegenden Bedingungen.
Gelieferte Baustoffe stehen unter Eigentumsvorbehalt.
Offensichtliche Mängel sind auf diesem Schein zu vermerken.
Im Falle eines Stornos werden bereits entstandene Frachtkosten weiterberechnet.
Die Ladung ist vor der Ausfahrt abzuplanen.
Eine Fuhre unter 12 t wird mit 12 t Fracht abgerechnet.
Der Besteller sorgt für eine tragfähige Zufahrt und einen Einweiser.
Stornierungen nimmt allein die Disposition entgegen.
Hinweise zum Datenschutz erhalten Sie in unserer Verwaltung.""",
    rough=True,
)
SCALE_NOTE = (
    "Wägeergebnisse aus frei programmierbarer Zusatzeinrichtung. Die Waage ist geeicht; "
    "die geeichten Messwerte können 3 Monate im Datenspeicher eingesehen werden. "
)

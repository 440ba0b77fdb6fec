"""What the tickets of one site have in common: the builder, its people, and what they write and stamp."""

from dataclasses import dataclass

CUSTOMER, CUSTOMER_STREET, CUSTOMER_TOWN = "Wegebau Falkenried GmbH", "Am Bauhof 14", "36199 Falkenried"


@dataclass(frozen=True, slots=True, kw_only=True)
class Region:
    """Choices are parted by "|", a stamp's lines by a line break. `{day}`, `{time}` and `{n}` are filled in."""

    customer: str = CUSTOMER
    street: str = CUSTOMER_STREET
    town: str = CUSTOMER_TOWN
    districts: str = "FD|HEF|VB|KS|ESW|MKK|WAK|HR|SM"
    crew: str = "Brehm|Kowalczyk|Aydin|Lenz|Oberle|Schuster|Vogt|Nickel|Faber|Gruber|Tews"
    drivers: str = "Kaminski|Yildiz|Reuter|Sobotka|Engel|Marx|Ilic|Pohl|Wendt|Dragan|Hesse"
    hauliers: str = "Sped. Lauterjung|Trans-Rhön GmbH|Fuhrbetrieb Ott|Kipperdienst Maul"
    remarks: str = (
        "Zufahrt nur über Wirtschaftsweg Nord|Polier 30 Min. vorher anrufen: 0171 5550142|Abruf 2 vom Vortag|"
        "Entladung bei Station 1+450|Restmenge folgt mit nächster Tour|Achtung Brücke max. 40 t"
    )
    notes: str = "Stat. 0+{n}|FB links|Achse {n}|Rampe Süd|KSt {n}|2. Lage|Kolonne 2|gebucht|i.O."
    instead_of_signing: str = "{time:%H:%M} Uhr|km 1+{n}"
    before_oz: str = "OZ|Pos."
    stamps: str = "EINGANG\n{day:%d.%m.%Y}|Sachlich richtig\n{day:%d.%m.%y}  Nr. {n}"
    cancelling_print: str = "** {word} **|Beleg storniert|- {word} -"
    cancelling_stamp: str = "{word}"  # one only
    cancelling_pen: str = "Storno|ungültig|storniert|STORNO"
    terms: str = ""  # one sentence a line, for `Trip.terms`
    rough: bool = False  # staples, a highlighter, rings from a cup and streaks from the feeder

"""Terms and notices, of which each supplier prints its own choice."""

from random import Random

_TERMS = [
    "Wir liefern ausschließlich zu unseren Verkaufsbedingungen in der Fassung vom 01.03.2021, die im Werk aushängen.",
    "Bis zum Ausgleich aller Forderungen behalten wir uns das Eigentum vor (§ 449 BGB).",
    "Der Fahrzeugführer steht für Ladungssicherung und das zulässige Gesamtgewicht von 40.000 kg ein.",
    "Erkennbare Mängel und Fehlmengen sind vor dem Abkippen, spätestens binnen 24 Stunden, anzuzeigen.",
    "Standzeiten über 20 Minuten berechnen wir mit 21,50 € je angefangene Viertelstunde.",
    "Die Abladestelle muss für Fahrzeuge bis 40 t gefahrlos erreichbar sein; für Flurschäden haftet der Besteller.",
    "Wer auf der Baustelle unterzeichnet, gilt als zur Annahme bevollmächtigt.",
    "Mit dem Verlassen des Werksgeländes geht bei Abholung die Gefahr auf den Käufer über.",
    "Leistungserklärungen und Sicherheitsdatenblätter senden wir auf Wunsch zu.",
    "Proben werden nur anerkannt, wenn sie in Gegenwart unseres Beauftragten genommen wurden.",
    "Das Lieferdatum ist zugleich Leistungsdatum im Sinne des § 14 UStG. Dieser Beleg ist keine Rechnung.",
    "Auf dem Gelände gelten die StVO und 10 km/h. Warnweste und Helm sind zu tragen.",
    "Kennzeichen und Fahrername speichern wir nach Art. 6 Abs. 1 b DSGVO für zehn Jahre.",
]
_CANCELLING = [
    "Eine Stornierung ist bis 14 Uhr des Vortags kostenfrei; später stornierte Mengen werden voll berechnet.",
    "Bei Storno nach Beginn der Beladung fallen 85,00 € an.",
    "Wird ein Abruf storniert, trägt der Besteller die Kosten der Leerfahrt.",
    "Von Hand geänderte Belege sind ungültig. Stornierungen bedürfen der Textform.",
]
_CALIBRATION = [
    "Gewogen auf geeichter Fahrzeugwaage. Die Messwerte stammen aus einer frei programmierbaren Zusatzeinrichtung; "
    "die geeichten Werte können im Alibispeicher eingesehen werden.",
    "Ausdruck einer frei programmierbaren Zusatzeinrichtung an geeichter Waage. Einsicht in den Eichspeicher "
    "gewähren wir 90 Tage lang.",
    "Waage geeicht, Klasse III. Daten aus frei programmierbarer Zusatzeinrichtung, geeichte Messwerte sind beim "
    "Betreiber einsehbar.",
]


def terms(owner: str, sentences: int, *, cancelling: bool = False) -> str:
    """With `cancelling`, one sentence speaks of a Stornierung without being one."""
    dice = Random(owner)
    chosen = dice.sample(_TERMS, sentences)
    chosen.insert(dice.randrange(sentences), dice.choice(_CANCELLING) * cancelling)
    return " ".join(filter(None, chosen))


def calibration(owner: str) -> str:
    return Random(owner).choice(_CALIBRATION)


def imprint(owner: str) -> str:
    dice = Random(owner)
    return (
        f"Registergericht HRB {dice.randint(1000, 9999)} · USt-IdNr. DE{dice.randint(10**8, 10**9 - 1)} · "
        f"IBAN DE00 5305 0180 00{dice.randint(10, 99)} {dice.randint(1000, 9999)} {dice.randint(10, 99)}"
    )

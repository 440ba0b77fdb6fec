"""TOML as people type it into Notepad, with every slip in its syntax explained in German."""

import re
import tomllib
from decimal import Decimal
from typing import Any

from ...model.errors import Fault
from ..faults import raise_faults
from ..files import decode

_MAX_SLIPS = 20
_STRING_OR_COMMENT = re.compile(r'''"""(?s:.*?)"""|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|#.*|([\u00a0\u202f\u200b])''')
_STRING_OR_NOTE = re.compile(
    r'(?m)"{3}(?:[^\\]|\\(?s:.))*?"{3,5}|"(?:[^"\\\n]|\\.)*"|'
    r"'{3}(?s:.*?)'{3,5}|'[^'\n]*'|(^[ \t]*#.*\n|#.*)"
)
_ASSIGNMENT = re.compile(r"\s*([^=#]+?)\s*=\s*(.*?)\s*(?:#[^\"]*)?")
_TOO_DEEP = re.compile(r"(?m)^[\[ \t]{0,40}(?:[\w\"' -]{1,60}\.){30}|(?:\[\s*){30}")
_DECIMAL_COMMA = re.compile(r"=\s*(-?[0-9][0-9.]*,[0-9]+)")


def plain_spaces(text: str) -> str:
    """Text pasted from Word or a mail brings spaces that TOML does not know, and that nobody can see."""
    text = text.removeprefix("\ufeff").replace("\r\n", "\n")
    return _STRING_OR_COMMENT.sub(lambda match: " " if match[1] else match[0], text)


def without_comments(content: bytes) -> bytes:
    """They are the contractor's own notes. A file that has none stays byte for byte."""
    text = decode(content)
    bare = _STRING_OR_NOTE.sub(lambda match: "" if match[1] else match[0], text)
    return content if bare == text else bare.encode()


def parse_toml(text: str, name: str) -> dict[str, Any]:
    """A line that cannot be read is reported and blanked, so that one run finds the others too."""
    if _TOO_DEEP.search(text):
        raise_faults([Fault("Schlüssel oder Listen sind zu tief verschachtelt. Prüfen Sie Punkte und Klammern.", name)])
    lines = plain_spaces(text).split("\n")
    faults: list[Fault] = []
    while len(faults) < _MAX_SLIPS:
        try:
            values = tomllib.loads("\n".join(lines), parse_float=Decimal)
        except (ValueError, ArithmeticError, RecursionError) as error:
            number = _line_at_fault(lines, str(error))
            line = lines[number - 1]
            faults.append(Fault(_explained(line[:300], str(error)), name, f"Zeile {number}"))
            # Without its table's name or its list's start, every following line would be at fault too.
            if "=" not in line or line.count("[") != line.count("]") or "line" not in str(error):
                break
            lines[number - 1] = ""
        else:
            raise_faults(faults)
            return values
    raise_faults(faults)
    return {}


def _line_at_fault(lines: list[str], error: str) -> int:
    """A list that is not closed is noticed only at the next key or table."""
    match = re.search(r"at line ([0-9]+)", error)
    number = min(int(match[1]), len(lines)) if match else len(lines)
    if "Unclosed array" in error or "Invalid value" in error:
        for earlier in reversed(range(1, number)):
            line = lines[earlier - 1].partition("#")[0]
            if "]" in line or "=" in line:
                starts_anew = not match or re.match(r"\s*(\[|\w+\s*=)", lines[number - 1])
                return earlier if starts_anew and line.count("[") > line.count("]") else number
    return number


def _explained(line: str, error: str) -> str:
    assignment = _ASSIGNMENT.fullmatch(line)
    key, value = assignment.groups() if assignment else ("", "")
    if "overwrite" in error or "twice" in error or "Duplicate" in error or "immutable" in error:
        return (
            f"„{key or line.strip()}“ steht doppelt da. Löschen Sie eines, oder beginnen Sie eine weitere "
            "Position mit [[position]], einen weiteren Stoff mit [[stoff]]."
        )
    if comma := _DECIMAL_COMMA.search(line):
        pointed = comma[1].replace(".", "").replace(",", ".")
        return f"Zahlen haben hier einen Punkt statt des Kommas und keine Tausenderpunkte: {pointed} statt {comma[1]}."
    if re.search("[„“”‚‘’]", value) and not value.startswith('"'):
        return 'Hier stehen typografische Anführungszeichen. Ersetzen Sie sie durch gerade: "Text".'
    if "\\" in value:
        return "Ein \\ ist in Anführungszeichen nicht erlaubt. Schreiben Sie in Dateinamen / statt \\."
    if not assignment:
        return (
            f"„{line.strip()}“ ist nicht zu verstehen. Eine Zeile lautet schluessel = Wert, [tabelle] "
            "oder [[position]]; ein Kommentar beginnt mit #."
        )
    if not re.fullmatch(r"[A-Za-z0-9_\"'.-]+", key):
        return f"Den Schlüssel „{key}“ gibt es nicht. Schlüssel haben keine Leerzeichen und Umlaute (ö wird oe)."
    if not value:
        return f"Bei „{key}“ fehlt der Wert. Tragen Sie ihn ein oder löschen Sie die Zeile."
    if value.count("[") != value.count("]") or value.count("{") != value.count("}"):
        return 'Eine Klammer wird nicht geschlossen. Eine Liste lautet ["01.01.0010", "01.01.0020"].'
    if value.lower() in ("ja", "nein", "wahr", "falsch", "true", "false"):
        return "Schreiben Sie true für ja und false für nein."
    if re.fullmatch(r"[1-9][0-9]{0,2}([. ][0-9]{3})+(\.[0-9]+)?|[0-9.]+ ?(€|%|[a-z]{1,3}[23²³]?)", value):
        return f"„{value}“ ist so keine Zahl. Lassen Sie Tausenderpunkte und Einheit weg, etwa 1250000.5."
    if not re.search("[\"'\\[{]", value):
        return f'Text, Monate und OZ stehen in Anführungszeichen: {key} = "{value}".'
    return f"Der Wert von „{key}“ ist nicht zu verstehen. Prüfen Sie Anführungszeichen, Kommas und Klammern."

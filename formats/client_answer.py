"""The file with which a client answers a package."""

import json

from ..model.codec import from_plain, has_absurd_values, to_plain
from ..model.cuts import ClientAnswer
from ..model.errors import Fault, InputError
from .files import MEGABYTE, decode

KIND, FORMAT = "gleitwerk-antwort", 1
MAX_ANSWER_BYTES = 20 * MEGABYTE  # some 40,000 cuts
MAX_REASON = 500  # characters


def answer_to_json(answer: ClientAnswer) -> bytes:
    return json.dumps({"kind": KIND, "format": FORMAT, **to_plain(ClientAnswer, answer)}, indent=1).encode("ascii")


def is_answer(start: bytes) -> bool:
    """By the first bytes of a file, whatever an editor or a mail program made of its name and encoding."""
    return f'"{KIND}"'.encode() in start[:200].replace(b"\0", b"")


def json_to_answer(content: bytes, name: str) -> ClientAnswer:
    """It comes from the other party, so nothing in it is taken on trust."""

    def refusal(message: str) -> InputError:
        return InputError(Fault(message, name))

    if len(content) > MAX_ANSWER_BYTES:
        raise refusal(f"Eine Antwortdatei hat höchstens {MAX_ANSWER_BYTES // MEGABYTE} MB. Fordern Sie sie neu an.")
    if not is_answer(content):
        raise refusal("Das ist keine Antwortdatei aus Gleitwerk. Ihr Name beginnt mit „Antwort“ und endet auf .json.")
    try:
        top = json.loads(decode(content))
        if top["format"] > FORMAT:
            raise refusal("Die Antwort stammt aus einer neueren Version von Gleitwerk. Aktualisieren Sie Gleitwerk.")
        answer = from_plain(ClientAnswer, top)
        if has_absurd_values(answer) or not _is_sound(answer):
            raise ValueError
        return answer
    except (ValueError, TypeError, KeyError, RecursionError, ArithmeticError):
        raise refusal("Die Antwortdatei ist beschädigt oder wurde verändert. Fordern Sie sie neu an.") from None


def _is_sound(answer: ClientAnswer) -> bool:
    """No cut adds a quantity, and none stands twice."""
    texts = (answer.by, answer.title, answer.invoice_number, *(text for c in answer.cuts for text in (c.by, c.reason)))
    return (
        all(text.isprintable() and len(text) <= MAX_REASON for text in texts)
        and all(at.tzinfo and 2000 <= at.year < 2200 for at in (answer.at, *(cut.at for cut in answer.cuts)))
        and all(0 <= cut.accepted < cut.claimed and cut.reason for cut in answer.cuts)
        and len({cut.subject for cut in answer.cuts}) == len(answer.cuts)
    )

"""Recomputing what somebody wrote on a sheet: `250,00 x 7,50`, `(3,10 + 2,90) / 2 × 40 m`."""

import re
from fractions import Fraction

from ...model.german import parse_decimal

_MAX_LENGTH = 300
_UNIT = re.compile(r"(?<=[0-9)]) ?(?:m[23²³]?|t|kg|st(?:ück|k)?\.?)(?:/(?:m[23²³]?|st(?:ück|k)?\.?))?(?![a-wyz])")
_TOKEN = re.compile(r"[0-9][0-9.,]*|\S")
_SIGNS = str.maketrans("x×·∙:÷−–[]", "****//--()")


def evaluate(text: str) -> Fraction | None:
    """None unless it is plain arithmetic on German numbers."""
    if len(text) > _MAX_LENGTH:
        return None
    rest = _TOKEN.findall(_UNIT.sub("", text.lower()).translate(_SIGNS))[::-1]
    try:
        value = _sum(rest)
    except (ValueError, IndexError, ZeroDivisionError, RecursionError):
        return None
    return None if rest else value


def _sum(rest: list[str]) -> Fraction:
    value = _product(rest)
    while rest and rest[-1] in "+-":
        value += _product(rest) if rest.pop() == "+" else -_product(rest)
    return value


def _product(rest: list[str]) -> Fraction:
    value = _factor(rest)
    while rest and rest[-1] in "*/":
        value *= _factor(rest) if rest.pop() == "*" else 1 / _factor(rest)
    return value


def _factor(rest: list[str]) -> Fraction:
    token = rest.pop()
    if token == "-":
        return -_factor(rest)
    if token != "(":
        return Fraction(parse_decimal(token, "," if re.fullmatch(r"[1-9][0-9]*\.[0-9]{3}", token) else None))
    value = _sum(rest)
    if rest.pop() != ")":
        raise ValueError(token)
    return value

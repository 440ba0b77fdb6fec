"""Records to JSON and back, exactly: the form in which ledger and package store them."""

import re
from dataclasses import fields, is_dataclass
from decimal import Decimal
from functools import cache
from typing import Any, Self, TypeVar

T = TypeVar("T")

MOST_DIGITS = 40
_HALF_CHARACTER = re.compile(r"[\ud800-\udfff]")


class StoredAsText:
    """A value that JSON holds as `str(value)` and that `parse` brings back."""

    __slots__ = ()

    @classmethod
    def parse(cls, text: str) -> Self:
        raise NotImplementedError

    @classmethod
    def __get_pydantic_core_schema__(cls, _source: object, _handler: object) -> Any:
        from pydantic_core import core_schema

        return core_schema.no_info_plain_validator_function(
            lambda value: value if isinstance(value, cls) else cls.parse(str(value)),
            serialization=core_schema.to_string_ser_schema(when_used="always"),
        )


@cache
def _adapter(shape: Any) -> Any:
    from pydantic import TypeAdapter

    return TypeAdapter(shape)


def to_plain(shape: type[T], value: T) -> Any:
    """Dicts, lists and strings, ready for `json.dumps`. Decimals become strings."""
    return _adapter(shape).dump_python(value, mode="json")


def from_plain(shape: type[T], plain: object) -> T:
    """The reverse of `to_plain`. Raises ValueError where the data has another shape."""
    return _adapter(shape).validate_python(plain)


def to_json(shape: type[T], value: T) -> str:
    return _adapter(shape).dump_json(value).decode()


def from_json(shape: type[T], text: str | bytes) -> T:
    return _adapter(shape).validate_json(text)


def has_absurd_values(value: object) -> bool:
    """For a record from the other party.

    Exact arithmetic on 1E+999999999 would never end. Half a character, which JSON can hold, cannot be stored or shown.
    """
    if isinstance(value, str):
        return bool(_HALF_CHARACTER.search(value))
    if isinstance(value, Decimal):
        return abs(value.adjusted()) > MOST_DIGITS or len(value.as_tuple().digits) > MOST_DIGITS
    if isinstance(value, tuple | dict):
        return any(map(has_absurd_values, value.values() if isinstance(value, dict) else value))
    return is_dataclass(value) and any(has_absurd_values(getattr(value, field.name)) for field in fields(value))

"""A second plant on the layout of `nordasphalt`, printed out and signed with a pen."""

from ..trips import Supplier
from .nordasphalt import draw

SUPPLIER = Supplier(
    key="meissner",
    name="Meißner Mischgut GmbH",
    address="Bransrode 2, 37247 Laudenbach",
    layouts=[draw],
    goods={"AC 22 B S 10/40-65": "AC 22 T S 10/40-65", "AC 8 D N 70/100": "AC 8 D L 70/100"},
    number="2025-{:06}",
    first=21300,
)

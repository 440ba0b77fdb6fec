"""A second pit on the layout of `quarzsand`. One foreman signs them all."""

from ..trips import Supplier
from .quarzsand import draw

SUPPLIER = Supplier(
    key="ederkies",
    name="Eder-Kiesbaggerei OHG",
    address="Uferstraße 77, 34587 Felsberg",
    layouts=[draw],
    goods={"Rundkies 16/32": "Rundkies 16/22"},
    number="{:08}",
    first=32000,
    signing="foreman",
)

"""A second mixing plant on the layout of `ulster`."""

from ..trips import Supplier
from .ulster import draw

SUPPLIER = Supplier(
    key="haune",
    name="Haune-Mischwerke GmbH",
    address="Hünfelder Landstraße 9, 36251 Unterhaun",
    layouts=[draw],
    goods={"AC 11 D S 25/55-55": "AC 11 D N 25/55-55", "AC 16 B N 50/70": "AC 16 B S 50/70"},
    first=5512000,
)

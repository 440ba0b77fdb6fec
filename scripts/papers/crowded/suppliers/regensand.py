"""A second pit on the layout of `naabkies`. Nobody on the site ever signs it."""

from ..trips import Supplier
from .naabkies import draw
from .region_naab import NAAB

SUPPLIER = Supplier(
    key="regensand", name="Sandwerk Regental e.K.", address="Au 7, 93149 Nittenau", layouts=[draw],
    goods={"Wandkies 0/63": "Wandkies 0/32"}, first=8100, signing="never", region=NAAB,
)  # fmt: skip

"""A second terminal on the layout of `seehafen`. One foreman signs them all."""

from ..trips import Supplier
from .region_coast import COAST
from .seehafen import draw

SUPPLIER = Supplier(
    key="ryckkai",
    name="Ryck-Kai Umschlag KG",
    address="Am Ölhafen 8, 17493 Ladebow",
    layouts=[draw],
    goods={"Gleisschotter 31,5/63": "Gleisschotter 31,5/50"},
    first=93000,
    signing="foreman",
    region=COAST,
)

"""A second gravel pit on the layout of `werrakies`."""

from ..trips import Supplier
from .werrakies import draw

SUPPLIER = Supplier(
    key="fuldaaue",
    name="Kieswerk Fuldaaue Möller KG",
    address="Blankenheimer Weg 20, 36179 Breitenbach",
    layouts=[draw],
    goods={"Kiestragschicht 0/32": "Kiestragschicht 0/22", "Pflastersand 0/5": "Pflastersand 0/3"},
    first=18000,
)

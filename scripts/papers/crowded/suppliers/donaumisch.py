"""A second plant on the layout of `albasphalt`."""

from ..trips import Supplier
from .albasphalt import draw
from .region_alb import ALB

SUPPLIER = Supplier(
    key="donaumisch",
    name="Donau-Mischwerk Rottenacker KG",
    address="Kiesweg 11, 89616 Rottenacker",
    layouts=[draw],
    goods={"AC 16 B S 25/55-55": "AC 22 B S 25/55-55"},
    first=82715000,
    region=ALB,
)

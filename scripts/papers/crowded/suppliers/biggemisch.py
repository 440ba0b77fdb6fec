"""A second plant on the layout of `ruhrasphalt`, signed on a pad."""

from ..trips import Supplier
from .region_lenne import LENNE
from .ruhrasphalt import draw

SUPPLIER = Supplier(
    key="biggemisch", name="Mischwerk Biggetal KG", address="Am Bahndamm 3, 57439 Attendorn", layouts=[draw],
    goods={"AC 16 B S 25/55-55": "AC 16 B N 25/55-55"}, first=80957000, signing="tablet", region=LENNE,
)  # fmt: skip

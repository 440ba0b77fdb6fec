"""A second plant on the layout of `moselasphalt`, which has its tickets signed on a pad."""

from ..trips import Supplier
from .moselasphalt import draw
from .region_eifel import EIFEL

SUPPLIER = Supplier(
    key="kyllmisch", name="Mischwerk Kylltal GmbH", address="Auf der Hardt 2, 54574 Birresborn", layouts=[draw],
    goods={"SMA 8 S 25/55-55": "SMA 11 S 25/55-55"}, number="K-{}", first=61000, signing="tablet", region=EIFEL,
)  # fmt: skip

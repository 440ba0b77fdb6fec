"""A second plant on the layout of `muldebeton`. One foreman signs them all."""

from ..trips import Supplier
from .muldebeton import draw
from .region_ore import ORE

SUPPLIER = Supplier(
    key="zschopau",
    name="Betonwerk Zschopautal KG",
    address="Wiesenmühle 3, 09405 Gornau",
    layouts=[draw],
    goods={"C25/30 XD3 XF4 LP": "C35/45 XD3 XF4 LP"},
    first=4460000,
    scale="concrete",
    signing="foreman",
    region=ORE,
)

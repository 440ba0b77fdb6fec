"""A second pit on the layout of `havelkies`, which never weighs a lorry empty."""

from ..trips import Supplier
from .havelkies import draw
from .region_havel import HAVEL

SUPPLIER = Supplier(
    key="dossesand", name="Sandgrube Dossow GbR", address="Waldweg 14, 16909 Wittstock", layouts=[draw],
    goods={"Füllsand 0/4": "Füllsand 0/2"}, first=7200, stored_tare=True, region=HAVEL,
)  # fmt: skip

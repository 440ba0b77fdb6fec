"""Which names mean this machine."""

import ipaddress
import re
import socket
from collections.abc import Collection

PROXY_HEADERS = ("forwarded", "x-forwarded-for", "x-forwarded-host", "x-real-ip")

_HOST = re.compile(r"(?:\[(?P<six>[0-9a-f:.]+)\]|(?P<name>[a-z0-9_][a-z0-9_.-]{0,252}))(?::[0-9]{1,5})?")


def host_name(header: str) -> str | None:
    """A Host header without its port; None if it is malformed."""
    match = _HOST.fullmatch(header.strip().lower())
    return (match["six"] or match["name"]) if match else None


def is_loopback(name: str) -> bool:
    address = _address(name)
    return address.is_loopback if address else name.lower() == "localhost"


def is_allowed(header: str, public: Collection[str], *, listens_outside: bool) -> bool:
    """A foreign site that points its own name at this machine still sends that name, and is refused."""
    name = host_name(header)
    if not name:
        return False
    if is_loopback(name) or name in public:
        return True
    return listens_outside and (_address(name) is not None or name == socket.gethostname().lower())


def _address(name: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(name)
    except ValueError:
        return None

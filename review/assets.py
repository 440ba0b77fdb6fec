"""Style sheets, scripts and fonts: a fixed list, so no address names a path."""

import hashlib
from functools import cache
from pathlib import Path

from fastapi import APIRouter, HTTPException, Response

from .. import templates
from ..report.pdf.render import font_file

router = APIRouter()

# Not from `mimetypes`, which on Windows asks the registry and may call a script plain text.
_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml", ".ttf": "font/ttf"}


@cache
def _assets() -> dict[str, bytes]:
    folder = Path(templates.__file__).parent / "web" / "static"
    files = {path.name: path for path in sorted(folder.iterdir()) if path.suffix in _TYPES}
    files |= {f"font-{weight}.ttf": font_file(weight) for weight in (400, 600)}
    return {name: path.read_bytes() for name, path in files.items()}


@cache
def asset_url(name: str) -> str:
    return f"/static/{name}?v={hashlib.sha256(_assets()[name]).hexdigest()[:10]}"


@router.get("/static/{name}")
async def asset(name: str) -> Response:
    if name not in _assets():
        raise HTTPException(404)
    headers = {"Cache-Control": "max-age=604800"}
    return Response(_assets()[name], media_type=_TYPES[Path(name).suffix], headers=headers)

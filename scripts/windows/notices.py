"""The licences and notices of all that the installer carries, as one text."""

import json
import re
import subprocess
from collections.abc import Iterator
from importlib.metadata import distributions
from pathlib import Path

from .runtime import LIBRARIES, run

Notice = tuple[str, list[Path]]  # a heading, and the files to print under it

_HEAD = """Gleitwerk enthält die folgende Software anderer Urheber, unverändert und unter deren Lizenzen.
Ihre Quelltexte gibt es bei den genannten Projekten. Bibliotheken unter der LGPL liegen als eigene Dateien im Ordner
„runtime“ und dürfen ersetzt und dazu untersucht werden. Teile dieser Software beruhen auf der Arbeit des
FreeType-Projekts und der Independent JPEG Group."""
_LICENCE = re.compile(r"licen[cs]e|copying|notice|authors", re.IGNORECASE)
_PUBLIC_DOMAIN_OR_EMPTY = {"libsqlite", "vc"}
_LEFT_OUT = {"pip", "setuptools", "wheel", "packaging", "tk", "tzdata"}  # of conda-forge's, by `lay_out`

# Wheels that link libraries and lack their texts. Debian's packages of the same libraries have them.
_LINKED = {
    "plutoprint": (
        "libcairo2", "libpixman-1-0", "libfreetype6", "libharfbuzz0b", "libfontconfig1", "libexpat1", "libicu-dev",
        "libcurl4-openssl-dev", "libpsl-dev", "libbrotli1", "libpng-dev", "libwebp-dev", "libjpeg62-turbo",
        "libstb-dev",
    ),
    "pi-heif-decoder": ("libheif1", "libde265-0"),
}  # fmt: skip
_PLUTOBOOK = "PlutoBook, in plutoprint\nMPL-2.0\nhttps://github.com/plutoprint/plutobook"
_COMMON = ("Apache-2.0", "GPL-2", "GPL-3", "LGPL-2.1", "LGPL-3", "MPL-1.1", "MPL-2.0")


def notices(runtime: Path, scratch: Path) -> str:
    common = [(name, [Path("/usr/share/common-licenses", name)]) for name in _COMMON]
    nsis = ("NSIS, das Installationsprogramm", [Path("/usr/share/doc/nsis-common/copyright")])
    parts = [_HEAD]
    for heading, files in (*_conda(runtime), *_wheels(runtime), (_PLUTOBOOK, []), *_linked(scratch), nsis, *common):
        parts += [f"{'=' * 100}\n{heading}", *dict.fromkeys(map(_text_of, files))]
    return "\n\n".join(parts)


def _text_of(path: Path) -> str:
    try:
        return path.read_text("utf-8-sig").strip()
    except UnicodeDecodeError:
        return path.read_text("cp1252", "replace").strip()


def _conda(runtime: Path) -> Iterator[Notice]:
    for record in sorted(runtime.glob("conda-meta/*.json")):
        package = json.loads(record.read_bytes())
        if package["name"] not in _LEFT_OUT | _PUBLIC_DOMAIN_OR_EMPTY:
            folder = Path(package["extracted_package_dir"], "info", "licenses")
            if not (files := [path for path in sorted(folder.rglob("*")) if _is_text(path)]):
                raise SystemExit(f"No licence text for {package['name']}")
            yield f"{package['name']} {package['version']}\n{package['license']}", files


def _wheels(runtime: Path) -> Iterator[Notice]:
    for wheel in sorted(distributions(path=[str(runtime / LIBRARIES)]), key=lambda one: one.name.lower()):
        if wheel.name == "gleitwerk":
            continue
        named = (Path(str(wheel.locate_file(file))) for file in wheel.files or () if _LICENCE.search(str(file)))
        if not (files := [path for path in named if _is_text(path)]):
            raise SystemExit(f"No licence text for {wheel.name}")
        about = (wheel.metadata.get_all(key) or () for key in ("License-Expression", "Home-page", "Project-URL"))
        yield "\n".join([f"{wheel.name} {wheel.version}", *(line for lines in about for line in lines)]), files


def _linked(scratch: Path) -> Iterator[Notice]:
    for wheel, packages in _LINKED.items():
        subprocess.run(["apt-get", "download", "-qq", *packages], cwd=scratch, check=True, stdout=subprocess.DEVNULL)
        for package in packages:
            run("dpkg-deb", "--extract", next(scratch.glob(f"{package}_*.deb")), scratch / package)
            yield f"{package}, in {wheel}", [scratch / package / "usr/share/doc" / package / "copyright"]


def _is_text(path: Path) -> bool:
    return path.is_file() and path.suffix.lower() not in (".py", ".pyi", ".pyd", ".js", ".map", ".rtf", ".docx")

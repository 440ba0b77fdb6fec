"""Packs a runtime, its notices and an icon into one setup program."""

import tempfile
import tomllib
from pathlib import Path

from .notices import notices
from .runtime import ROOT, run

HERE = Path(__file__).parent
_LONGEST_PATH = 170  # characters of Windows' 260; the rest is for the user's folder and for __pycache__


def pack(runtime: Path, out: Path, *, quick: bool = False) -> Path:
    deepest = max((str(path.relative_to(runtime)) for path in runtime.rglob("*")), key=len)
    if len(deepest) > _LONGEST_PATH:
        raise SystemExit(f"Too long a path for Windows: {deepest}")
    version = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["version"]
    out.mkdir(parents=True, exist_ok=True)
    setup = out / f"Gleitwerk-{version}-Setup.exe"
    with tempfile.TemporaryDirectory() as scratch:
        text = Path(scratch, "Lizenzen.txt")
        text.write_text(notices(runtime, Path(scratch)), "utf-8-sig", newline="\r\n")
        values = {
            "VERSION": version,
            "RUNTIME": runtime,
            "NOTICES": text,
            "SETUP": setup,
            "COMPRESSOR": "zlib" if quick else "lzma",
        }
        defines = (f"-D{name}={value}" for name, value in values.items())
        run("makensis", "-V2", "-WX", "-INPUTCHARSET", "UTF8", *defines, HERE / "installer.nsi")
    return setup

"""python3 -m scripts.windows: writes dist/Gleitwerk-VERSION-Setup.exe. Needs uv, micromamba and Debian's nsis."""

import argparse
import shutil
import sys
import tempfile
from pathlib import Path

from .installer import pack
from .runtime import ROOT, lay_out


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--out", type=Path, default=ROOT / "dist", help="where the installer goes")
    parser.add_argument("--quick", action="store_true", help="compress fast and poorly, for trying it")
    parser.add_argument("--runtime", type=Path, help="only lay out Python and Gleitwerk, in this new folder")
    options = parser.parse_args()
    needed = ("uv", "micromamba") if options.runtime else ("uv", "micromamba", "makensis", "apt-get")
    if missing := [name for name in needed if not shutil.which(name)]:
        sys.exit(f"Not on the PATH: {', '.join(missing)}")
    if options.runtime:
        lay_out(options.runtime.resolve())
        return
    with tempfile.TemporaryDirectory() as scratch:
        lay_out(runtime := Path(scratch, "runtime"))
        print(pack(runtime, options.out.resolve(), quick=options.quick))


if __name__ == "__main__":
    main()

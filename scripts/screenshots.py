"""Retakes the pictures in docs/images from the demo: `python -m scripts.screenshots`."""

import argparse
import io
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image

from gleitwerk import Project
from gleitwerk.model.finding import Code
from gleitwerk.review.access.accounts import Accounts
from gleitwerk.review.app import create_app
from gleitwerk.review.visit import NAME_COOKIE
from tests.review.browser import chromium, running

IMAGES = Path(__file__).parent.parent / "docs" / "images"
REVIEWER = "Erika Mustermann"
WIDTH = 1280


def pages(project: Project) -> dict[str, tuple[str, int]]:
    """Each picture's address and height."""
    mismatch = next(finding for finding in project.findings() if finding.code is Code.WEIGHTS_MISMATCH)
    return {
        "overview": ("/", 800),
        "queue": ("/pruefen", 636),
        "case": (f"/belege/{mismatch.documents[0]}", 712),
        "contract": ("/vertrag", 770),
        "upload": ("/hochladen", 740),
        "packages": ("/pakete", 768),
    }


def save_small(png: bytes, path: Path) -> None:
    picture = Image.open(io.BytesIO(png)).convert("RGB")
    # Half the palette for the common colours, so that large areas keep theirs, and half for the rare ones.
    halves = [picture.quantize(128, method) for method in (Image.Quantize.MEDIANCUT, Image.Quantize.MAXCOVERAGE)]
    palette = Image.new("P", (1, 1))
    palette.putpalette([value for half in halves for value in (half.getpalette() or [])[: 3 * 128]])
    picture.quantize(palette=palette, dither=Image.Dither.NONE).save(path, optimize=True)
    print(f"{path}: {path.stat().st_size // 1024} KB")


def take(folder: Path, target: Path) -> None:
    app = create_app([folder], accounts=Accounts(folder / "no-accounts.json"))
    with running(app) as url, chromium() as browser:
        page = browser.new_page(locale="de-DE")
        page.context.add_cookies([{"name": NAME_COOKIE, "value": REVIEWER.replace(" ", "%20"), "url": url}])
        for name, (path, height) in pages(Project(folder)).items():
            page.set_viewport_size({"width": WIDTH, "height": height})
            page.goto(f"{url}/p/demo{path}", wait_until="networkidle")
            save_small(page.screenshot(), target / f"{name}.png")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--demo", type=Path, help="a demo folder that was run already; it is copied, not changed")
    parser.add_argument("--into", type=Path, default=IMAGES)
    arguments = parser.parse_args()
    arguments.into.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "demo")
        if arguments.demo:
            shutil.copytree(arguments.demo, folder)
        else:
            subprocess.run([sys.executable, "-m", "gleitwerk", "demo", folder], check=True)
        take(folder, arguments.into)


if __name__ == "__main__":
    main()

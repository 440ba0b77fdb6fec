"""How many sound tickets of a crowded site wait for a person, unaided and after one correction for each form.

    python benchmarks/effort.py SITE

SITE is a project with an expected.json, as `python -m scripts.papers.crowded` draws it. It is not changed.
Exits with 1 if a paper passes that is misread or has a planted fault.
"""

import argparse
import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from gleitwerk import Project
from gleitwerk.model.document import Checked, Status
from gleitwerk.model.fields import with_fields
from gleitwerk.model.papers import Paper, Unknown

DECISIVE = ("kind", "number", "date", "gross_kg", "tare_kg", "net_kg", "quantity", "stored_tare", "signed")
Page = tuple[str, int]


def page_of(one: Checked) -> Page:
    return Path(one.document.file).name, one.document.page


def passes_wrongly(paper: Paper, wanted: dict[str, Any]) -> bool:
    true = with_fields(Unknown(), {name: value for name, value in wanted["fields"].items() if name in DECISIVE})
    misread = any(getattr(paper, name, None) != getattr(true, name) for name in DECISIVE if name in wanted["fields"])
    return misread or bool(wanted["codes"])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("site", type=Path)
    site = parser.parse_args().site
    truth = {(one["file"], one["page"]): one for one in json.loads((site / "expected.json").read_bytes())["documents"]}
    sound = {page for page, one in truth.items() if not one["codes"] and one["fields"]["kind"] == "wiegeschein"}
    silent: set[Page] = set()
    with tempfile.TemporaryDirectory() as scratch:
        project = Project(shutil.copytree(site, Path(scratch, "site")))
        for stage in ("unaided", "after one correction a form"):
            subprocess.run(
                [sys.executable, "-m", "gleitwerk", "run", project.folder.root], check=True, capture_output=True
            )
            accepted = [one for one in project.documents() if one.status is Status.ACCEPTED]
            queue = {page_of(one): one for one in project.documents() if one.status is Status.REVIEW}
            silent |= {page_of(one) for one in accepted if passes_wrongly(one.document.paper, truth[page_of(one)])}
            waiting = sound - set(map(page_of, accepted)) | sound & queue.keys()
            print(f"{stage}: {len(waiting)} of {len(sound)} sound tickets wait")
            firsts = {truth[page]["layout"]: page for page in sorted(sound & queue.keys(), reverse=True)}
            for page in firsts.values() if stage == "unaided" else ():
                project.decide(queue[page].document.id, "correct", by="benchmark", fields=truth[page]["fields"])
    print(f"{len(silent)} silent errors", *sorted(silent))
    return bool(silent)


if __name__ == "__main__":
    sys.exit(main())

"""python -m scripts.papers.crowded SET FOLDER"""

import argparse
from pathlib import Path

import cv2

from .catalogue import SETS
from .site import write_scans, write_site

parser = argparse.ArgumentParser("python -m scripts.papers.crowded", description="Write FOLDER/site and FOLDER/scans.")
parser.add_argument("set", type=int, choices=SETS)
parser.add_argument("folder", type=Path)
parser.add_argument("--seed", type=int, default=0)
options = parser.parse_args()
cv2.setNumThreads(1)
write_site(SETS[options.set], options.folder / "site", f"{options.set} {options.seed}")
write_scans(SETS[options.set], options.folder / "scans", f"{options.set} {options.seed}")
print(f"site/ and scans/ in {options.folder}")

"""What runs Gleitwerk on a bare Windows: Python and Microsoft's runtimes from conda-forge, and the locked wheels."""

import shutil
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).parent.parent.parent
PYTHON = "3.11"
LIBRARIES = Path("Lib", "site-packages")

_UNUSED = (
    # For compiling and installing. `lib` holds pip, and would be the same folder as `Lib` on Windows.
    "lib", "bin", "etc", "include", "libs", "share", "Scripts", "Tools", "Library/include", "Library/lib",
    "Library/share", "Library/bin/*.exe", "**/*.pdb", "Lib/ensurepip", "Lib/site-packages/bin",
    "Lib/site-packages/gleitwerk-*/direct_url.json",
    # Tk, video, and other people's tests.
    "Lib/tkinter", "Lib/idlelib", "Lib/turtledemo", "DLLs/_tkinter.pyd", "Library/bin/t[ck]*.dll", "Lib/test",
    "Lib/site-packages/cv2/opencv_videoio_ffmpeg*.dll", "Lib/site-packages/pandas/tests",
    "Lib/site-packages/numpy/**/tests", "Lib/site-packages/onnx/backend/test",
    # Python compiles the little that it uses at the first start.
    "**/__pycache__",
)  # fmt: skip


def run(*command: str | Path, cwd: Path = ROOT) -> None:
    subprocess.run(command, cwd=cwd, check=True)


def lay_out(runtime: Path) -> None:
    if runtime.exists():
        raise SystemExit(f"{runtime} exists already")
    run(
        "micromamba", "create", "--yes", "--quiet", "--no-pyc", "--prefix", runtime, "--platform", "win-64",
        "--override-channels", "--channel", "conda-forge", f"python={PYTHON}", "ucrt", "vc14_runtime",
    )  # fmt: skip
    add_gleitwerk(runtime)
    for pattern in _UNUSED:
        for path in list(runtime.glob(pattern)):
            if path.is_dir() and not path.is_symlink():
                shutil.rmtree(path)
            else:
                path.unlink(missing_ok=True)


def add_gleitwerk(runtime: Path) -> None:
    """The checkout as it is, with all that it depends on."""
    shutil.rmtree(ROOT / "build" / "lib", ignore_errors=True)  # setuptools would pack files that are gone since
    with tempfile.TemporaryDirectory() as scratch:
        run("uv", "build", "--quiet", "--wheel", "--out-dir", scratch)
        run(
            "uv", "pip", "install", "--quiet", "--no-compile-bytecode", "--only-binary", ":all:",
            "--python-platform", "windows", "--python-version", PYTHON, "--target", runtime / LIBRARIES,
            "--constraint", "requirements.lock", "--reinstall-package", "gleitwerk", *Path(scratch).glob("*.whl"),
        )  # fmt: skip

"""Binary XLS, read in a process of its own.

No look beforehand tells how much memory such a file claims, and a damaged one can make calamine
abort or spin. That must end in a message, not take the server with it.
"""

import pickle
import subprocess
import sys

from ...model.errors import Fault, InputError
from .sheet import Sheet
from .workbook import DAMAGED, workbook_to_sheets

MAX_SECONDS = 20


def old_excel_to_sheets(data: bytes, name: str) -> list[Sheet]:
    # -P keeps the current folder, which holds users' files, off the module path.
    command = [sys.executable, "-P", "-m", __name__]
    try:
        child = subprocess.run(
            command, input=pickle.dumps((data, name)), capture_output=True, check=True, timeout=MAX_SECONDS
        )
    except subprocess.SubprocessError:
        raise InputError(Fault(DAMAGED, name)) from None
    outcome = pickle.loads(child.stdout)
    if isinstance(outcome, InputError):
        raise outcome
    return outcome


def _answer() -> None:
    try:
        outcome: object = workbook_to_sheets(*pickle.load(sys.stdin.buffer))
    except InputError as error:
        outcome = error
    pickle.dump(outcome, sys.stdout.buffer)


if __name__ == "__main__":
    _answer()

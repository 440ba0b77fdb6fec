"""`python -m tests.flows.crash STEP ARGUMENT...`: a command that meets with a mishap at one of its steps.

The commands `take-in DIR` and `sort INBOX DIR...` are those stages alone, without Prefect.
"""

import errno
import itertools
import pkgutil
import sys
from pathlib import Path

import psutil

# The function, which of its calls, and whether the mishap comes before or after it.
STEPS = {
    "copying": ("os:fsync", 1, "before"),
    "copied": ("gleitwerk.project.store.archive:Archive.store", 1, "after"),
    "recording": ("gleitwerk.project.store.ledger:Ledger.mark_unread", 1, "after"),
    "recorded": ("gleitwerk.project.store.ledger:Ledger.add_file", 1, "after"),
    "clearing": ("pathlib:Path.rename", 1, "after"),
    "unpacking": ("gleitwerk.project.store.ledger:Ledger.add_file", 2, "after"),
    "unpacked": ("gleitwerk.project.store.ledger:Ledger.add_file", 4, "before"),
    "storing": ("gleitwerk.project.store.ledger:Ledger.add_page", 2, "after"),
    "checking": ("gleitwerk.project.project:Project.state", 1, "after"),
    "drafting": ("gleitwerk.project.packages.draft:write_files", 1, "after"),
    "departing": ("gleitwerk.project.store.sharing:Sharing.add_departure", 2, "after"),
    "handing": ("gleitwerk.project.store.archive:Archive.store", 2, "after"),
    "arriving": ("gleitwerk.project.store.sharing:Sharing.add_arrival", 4, "after"),
    "arrived": ("gleitwerk.project.store.sharing:Sharing.mark_delivered", 2, "before"),
    "delivered": ("gleitwerk.project.store.sharing:Sharing.mark_delivered", 1, "after"),
    "full-disk": ("gleitwerk.project.store.archive:Archive.store_page_image", 2, "before"),
}


def arm(step):
    target, fatal_call, when = STEPS[step]
    module, _, path = target.partition(":")
    holder, _, name = path.rpartition(".")
    owner = pkgutil.resolve_name(f"{module}:{holder}")
    real, calls = getattr(owner, name), itertools.count(1)

    def mishap():
        if step == "full-disk":
            raise OSError(errno.ENOSPC, "No space left on device")
        psutil.Process().kill()

    def doomed(*arguments, **named):
        fatal = next(calls) >= fatal_call
        if fatal and when == "before":
            mishap()
        answer = real(*arguments, **named)
        if fatal:
            mishap()
        return answer

    setattr(owner, name, doomed)


if __name__ == "__main__":
    from gleitwerk import Project
    from gleitwerk.cli.main import exit_code
    from gleitwerk.project.intake import quiet, take

    quiet.WATCH_SECONDS = 0
    arm(sys.argv[1])
    if sys.argv[2] == "sort":
        from gleitwerk.project.office import firm, sorting

        inbox, *folders = map(Path, sys.argv[3:])
        office = firm.Firm(lambda: folders, inbox)
        sys.exit(sorting.sort_pages(office.post, office.neighbours) and 0)
    if sys.argv[2] != "take-in":
        sys.exit(exit_code(sys.argv[2:]))
    project = Project(sys.argv[3])
    with project.lock("intake"), take.working_on(project.folder):
        take.take_in(project, take.Taken())

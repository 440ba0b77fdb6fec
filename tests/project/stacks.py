"""Many sound tickets that pass unseen."""

import datetime as dt

from gleitwerk.model.spot_check import still_open
from tests.project.ledgers import ticket
from tests.review.sites import scan


def load(n, **fields):
    """The nth of a series without gaps, ten a day."""
    own = {"number": str(100 + n), "date": dt.date(2025, 6, 2) + dt.timedelta(n // 10)}
    return ticket(n % 10, **own | {"gross_kg": 38000 + 20 * n, "tare_kg": 13000 + 20 * n} | fields)


def stack(project, count, start=0, **fields):
    return [scan(project, load(n, **fields)) for n in range(start, start + count)]


def confirm_picks(project):
    for id in still_open(project.state().spot_checks):
        project.decide(id, "correct", by="Erika")
    return project.state().spot_checks[-1]

"""Which papers a form is learnt from."""

import datetime as dt
from random import Random

from gleitwerk.extractors.forms.sorting import MOST_WITNESSES, witnesses_first
from gleitwerk.model.papers import Wiegeschein
from gleitwerk.model.reading import Reading


def readings(days, a_day=8):
    """The first is the best scan, and every fourth a fax."""
    dice = Random(1)
    return {
        f"{day:03}-{n}": Reading(
            paper=Wiegeschein(date=dt.date(2025, 3, 1) + dt.timedelta(day)),
            page=1,
            quality=99 if day == n == 0 else 60 if n % 4 == 3 else dice.randint(90, 98),
        )
        for day in range(days)
        for n in range(a_day)
    }


def ordered(papers):
    return witnesses_first(sorted(papers, key=lambda id: (-papers[id].quality, id)), papers.__getitem__)


def test_later_days_bring_no_new_witnesses():
    assert ordered(readings(10))[:MOST_WITNESSES] == ordered(readings(200))[:MOST_WITNESSES]


def test_witnesses_are_clean_scans_of_many_days_with_the_best_first():
    papers = readings(40)
    members = ordered(papers)
    qualities = [papers[id].quality for id in members[:MOST_WITNESSES]]
    assert sorted(members) == sorted(papers)
    assert qualities == sorted(qualities, reverse=True)
    assert (qualities[0], min(qualities) >= 90) == (99, True)
    assert len({id[:3] for id in members[:MOST_WITNESSES]}) == 10


def test_poor_scans_fill_up_where_there_are_too_few_clean_ones():
    papers = readings(4)
    assert [papers[id].quality for id in ordered(papers)] == sorted(
        (one.quality for one in papers.values()), reverse=True
    )

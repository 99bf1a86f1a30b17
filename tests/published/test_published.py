import json

import pytest

from tests.published.record import LIST, ranges, survey

LISTED = json.loads(LIST.read_text(encoding="utf-8"))


def entries(names):
    return {(heading, name) for heading, listed in names.items() for name in ("", *listed)}


@pytest.fixture(scope="module")
def current(site):
    return entries(survey(site))


def test_nothing_published_has_vanished(current):
    assert entries(LISTED["names"]) - current == set()


def test_everything_is_on_the_list(current):
    assert current - entries(LISTED["names"]) == set(), "run: python -m tests.published.record"


def test_no_range_has_shrunk():
    now = ranges()
    assert [name for name, (low, high) in LISTED["ranges"].items() if now[name][0] > low or now[name][1] < high] == []

import json

import pytest
from playwright.sync_api import expect

from tests.browser.reader import eventually
from tests.published.record import LIST

LINKS = json.loads(LIST.read_text(encoding="utf-8"))["links"]


@pytest.mark.parametrize("link", LINKS, ids=lambda link: link.partition("#fig-")[2])
def test_a_published_link_still_gives_its_numbers(regular, link):
    regular.follow(link)
    figure = regular.figure(link.partition("#fig-")[2]).reaches("live")

    def check():
        stats = figure.stats()
        assert {name: stats.get(name) for name in LINKS[link]} == pytest.approx(LINKS[link], rel=1e-9, abs=1e-9)

    eventually(check)
    expect(figure.alerts).to_have_count(0)

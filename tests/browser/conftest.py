import pytest
from playwright.sync_api import expect, sync_playwright

from scripts.lib.browsers import CHROMIUM_FLAGS, chromium
from scripts.lib.host import Host
from tests.browser.reader import PATIENCE, Reader
from tests.pages import POLICY

expect.set_options(timeout=PATIENCE)


@pytest.fixture(scope="session")
def chromium_path():
    return chromium()


# Playwright's event loop must be gone before other tests start one, so the browser lasts for one module.
@pytest.fixture(scope="module")
def browser(chromium_path):
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium_path, args=CHROMIUM_FLAGS)


@pytest.fixture
def host(site):
    with Host(site, policy=POLICY) as serving:
        yield serving


@pytest.fixture
def new_reader(browser, host):
    """Makes readers with empty caches. A test fails if any of them met an error or asked another host."""
    readers = []

    def make(**options):
        readers.append(Reader(browser, host, **options))
        return readers[-1]

    yield make
    for one in readers:
        one.context.close()
    assert [problem for one in readers for problem in one.problems] == []


@pytest.fixture
def reader(new_reader):
    return new_reader()


@pytest.fixture(scope="module")
def _regular(browser, site):
    with Host(site, policy=POLICY) as serving:
        one = Reader(browser, serving)
        one.open("")
        yield one


@pytest.fixture
def regular(_regular):
    """A reader who stays on the site, so that Python is already running. Move with `follow`."""
    _regular.follow("cite/")
    yield _regular
    problems, _regular.problems[:] = list(_regular.problems), []
    assert problems == []

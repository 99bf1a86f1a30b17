import os
from pathlib import Path

import pytest

from viraly.site import cache
from viraly.site.build import build
from viraly.site.paths import sources


def pytest_addoption(parser):
    parser.addoption("--all-browsers", action="store_true", help="also run the smoke test in Firefox and WebKit")


def pytest_generate_tests(metafunc):
    if "engine" in metafunc.fixturenames:
        others = ["firefox", "webkit"] if metafunc.config.getoption("--all-browsers") else []
        metafunc.parametrize("engine", ["chromium", *others])


@pytest.fixture(scope="session")
def site():
    """The built site: the one that scripts/test made, or else one made now and kept until a source changes."""
    if built := os.environ.get("VIRALY_TEST_SITE"):
        return Path(built)
    return cache.made("test-site", sources(), build)

import os

import pytest

from support.browser import Browser
from support.program import SHARED, Workspace


@pytest.fixture
def work(tmp_path):
    return Workspace(tmp_path)


@pytest.fixture(scope="session")
def data():
    """The public reference data, read in place."""
    if not (SHARED / "data").is_dir():
        stop = pytest.fail if os.environ.get("FREEBOARD_REQUIRE_DATA") else pytest.skip
        stop("the reference data in ../shared/data is absent")
    return SHARED / "data"


@pytest.fixture(scope="module")
def chromium():
    browser = Browser()
    yield browser
    browser.driver.quit()


@pytest.fixture
def browser(chromium):
    yield chromium
    assert chromium.complaints() == []

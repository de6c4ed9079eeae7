import os

import pytest

from tests import chromium

# The tests run in several processes; threaded BLAS would only make them compete.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@pytest.fixture(scope="module")
def browser():
    if not (chromium.PATH or os.environ.get("CI")):
        pytest.skip("no Chromium on PATH")
    with chromium.launched() as launched:
        yield launched


@pytest.fixture
def tab(browser):
    opened = chromium.Tab(browser)
    yield opened
    opened.page.close()

import pytest

from tests.web.calls import PORT, Page
from workbench.web.server import application


@pytest.fixture(scope="module")
def app():
    with application(None, PORT) as made:
        yield made


@pytest.fixture
def page(app):
    return Page(app)

import pytest

from tests.full_catalogue import rich_festival

BASE = "https://archive.example.org"


@pytest.fixture(autouse=True)
def _lasting_address(settings):
    settings.DIDASCALIA_BASE_URL = BASE


@pytest.fixture
def rich(db):
    return rich_festival()

import pytest

from tests.full_catalogue import build_full_catalogue

BASE = "https://archive.example.org"


@pytest.fixture(autouse=True)
def _lasting_address(settings):
    settings.DIDASCALIA_BASE_URL = BASE


@pytest.fixture
def full_catalogue(db):
    return build_full_catalogue()

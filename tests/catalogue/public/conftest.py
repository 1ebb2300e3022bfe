import pytest

from tests.full_catalogue import build_full_catalogue


@pytest.fixture
def full_catalogue(db):
    return build_full_catalogue()

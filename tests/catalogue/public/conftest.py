import pytest

from tests.full_catalogue import rich_festival


@pytest.fixture
def rich(db):
    return rich_festival()

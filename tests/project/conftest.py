from contextlib import ExitStack

import pytest
from django.db import transaction
from django.test import override_settings

from benchmarks.installation import installation
from didascalia.upgrading import set_up_catalogue
from tests.programmes.files import image
from tests.project.crawl.sample_catalogue import make_sample_catalogue


@pytest.fixture
def install():
    """Make new installations, whose commands run in processes of their own."""
    with ExitStack() as stack:
        yield lambda **options: stack.enter_context(installation(**options))


@pytest.fixture(scope="module")
def sample(django_db_setup, django_db_blocker, tmp_path_factory):
    """One catalogue for a whole module, whose tests each take back what they change."""
    folder = tmp_path_factory.mktemp("sample")
    (logo := folder / "logo.png").write_bytes(image())
    own_files = override_settings(MEDIA_ROOT=folder / "files", DIDASCALIA_LOGO=str(logo))
    with own_files, django_db_blocker.unblock(), transaction.atomic():
        set_up_catalogue()
        yield make_sample_catalogue()
        transaction.set_rollback(True)

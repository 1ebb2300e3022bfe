"""The product's own settings, in a data folder that lasts for one run."""

import atexit
import os
import shutil
import tempfile

os.environ["DIDASCALIA_HOME"] = tempfile.mkdtemp(prefix="didascalia-test-")
os.environ["DIDASCALIA_BASE_URL"] = "http://archive.example.org"
atexit.register(shutil.rmtree, os.environ["DIDASCALIA_HOME"], ignore_errors=True)

from didascalia.settings import *  # noqa: E402, F403
from didascalia.settings import DATABASES, DIDASCALIA_HOME, TASKS  # noqa: E402

# A file, not memory: the live server's threads then lock and wait as they do in use.
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    DATABASES["default"]["TEST"] = {"NAME": str(DIDASCALIA_HOME / "test.db")}
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
DATABASES["default"]["CONN_MAX_AGE"] = 0

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
TASKS["default"]["BACKEND"] = "django_tasks.backends.immediate.ImmediateBackend"
WHITENOISE_AUTOREFRESH = True

# Tests reach no network: those of the look-up turn it on against a stand-in of their own.
DIDASCALIA_ONLINE_LOOKUP = False
DIDASCALIA_GETTY_URL = DIDASCALIA_WIKIDATA_URL = ""

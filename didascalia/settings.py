"""Settings, all drawn from the environment: see docs/administrator/settings.md."""

from pathlib import Path
from urllib.parse import urlsplit

import django_stubs_ext
import environ
from csp.constants import NONE, SELF
from django.core.exceptions import ImproperlyConfigured

from didascalia.data_folder import last_address, open_home, secret_key

django_stubs_ext.monkeypatch()
env = environ.Env()

PACKAGE = Path(__file__).resolve().parent
# A wheel carries templates, static files and translations inside this package.
ASSETS = PACKAGE if (PACKAGE / "templates").is_dir() else PACKAGE.parent

DIDASCALIA_HOME = open_home()
_address = env.str("DIDASCALIA_BASE_URL", "") or last_address(DIDASCALIA_HOME)
DIDASCALIA_BASE_URL = _address.rstrip("/")
DIDASCALIA_TRUSTED_PROXY = env.str("DIDASCALIA_TRUSTED_PROXY", "")
DIDASCALIA_ARCHIVE_NAME = env.str("DIDASCALIA_ARCHIVE_NAME", "Didascalia")
DIDASCALIA_LOGO = env.str("DIDASCALIA_LOGO", "")
DIDASCALIA_DATA_LICENCE = env.str("DIDASCALIA_DATA_LICENCE", "")
DIDASCALIA_DATA_LICENCE_URL = env.str("DIDASCALIA_DATA_LICENCE_URL", "")
DIDASCALIA_ONLINE_LOOKUP = env.bool("DIDASCALIA_ONLINE_LOOKUP", True)
DIDASCALIA_GETTY_URL = env.str("DIDASCALIA_GETTY_URL", "https://vocab.getty.edu/sparql.json")
DIDASCALIA_WIKIDATA_URL = env.str("DIDASCALIA_WIKIDATA_URL", "https://www.wikidata.org/w/api.php")

_base = urlsplit(DIDASCALIA_BASE_URL)
if _base.scheme not in ("http", "https") or not _base.hostname:
    raise ImproperlyConfigured(
        f"DIDASCALIA_BASE_URL is {DIDASCALIA_BASE_URL!r}. "
        "Give a whole address, such as https://archive.example.org."
    )
_https = _base.scheme == "https"

DEBUG = env.bool("DIDASCALIA_DEBUG", False)
SECRET_KEY = env.str("DIDASCALIA_SECRET_KEY", "") or secret_key(DIDASCALIA_HOME)
ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]", _base.hostname]
ALLOWED_HOSTS += env.list("DIDASCALIA_ALLOWED_HOSTS", default=[])
CSRF_TRUSTED_ORIGINS = [f"{_base.scheme}://{_base.netloc}"]

INSTALLED_APPS = [
    "didascalia",
    "exchange",
    "catalogue",
    "programmes",
    "vocab",
    "records",
    "catalogue.staff.admin_site.ArchiveAdminConfig",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.sitemaps",
    "django.contrib.staticfiles",
    "axes",
    "bootstrap",
    "crispy_bootstrap5",
    "crispy_forms",
    "django_htmx",
    "django_tasks",
    "django_tasks_db",
    "import_export",
    "django.forms",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "axes.middleware.AxesMiddleware",
]

ROOT_URLCONF = "didascalia.urls"
WSGI_APPLICATION = "didascalia.wsgi.application"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            # Nearly every template needs these, so none has to load them.
            "builtins": ["django.templatetags.i18n", "django.templatetags.static"],
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "didascalia.context_processors.archive",
            ],
        },
    },
]
FORM_RENDERER = "django.forms.renderers.TemplatesSetting"
CRISPY_ALLOWED_TEMPLATE_PACKS = CRISPY_TEMPLATE_PACK = "bootstrap5"

if env.str("DATABASE_URL", ""):
    _database = env.db_url("DATABASE_URL")
else:
    _database = {"ENGINE": "django.db.backends.sqlite3", "NAME": DIDASCALIA_HOME / "catalogue.db"}
if _database.get("ENGINE") == "django.db.backends.sqlite3":
    # SQLite has one writer. Each takes the lock as it begins, and waits out the longest import.
    _database["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 600,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA cache_size=-32000",
    }
elif _database.get("ENGINE") != "django.db.backends.postgresql":
    raise ImproperlyConfigured(
        "DATABASE_URL must name a PostgreSQL database, as in postgres://user:password@host/name. "
        "Leave it unset to use SQLite."
    )
DATABASES = {"default": {**_database, "CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

# A job's progress cannot go in the database, where its own transaction would hide it.
CACHES = {
    "default": {"BACKEND": "django.core.cache.backends.locmem.LocMemCache"},
    "progress": {
        "BACKEND": "django.core.cache.backends.filebased.FileBasedCache",
        "LOCATION": DIDASCALIA_HOME / "progress",
    },
}
if env.str("DIDASCALIA_PROGRESS_URL", ""):
    CACHES["progress"] = env.cache_url("DIDASCALIA_PROGRESS_URL")
TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend", "QUEUES": []}}

MEDIA_ROOT = DIDASCALIA_HOME / "files"
STORAGES = {
    "default": env.json(
        "DIDASCALIA_STORAGE", {"BACKEND": "django.core.files.storage.FileSystemStorage"}
    ),
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSETS / "static"]
WHITENOISE_USE_FINDERS = True
# Transcriptions and pasted sheets arrive as form fields.
DATA_UPLOAD_MAX_MEMORY_SIZE = 64 * 1024 * 1024
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000
DATA_UPLOAD_MAX_NUMBER_FILES = 500
DIDASCALIA_LARGEST_REQUEST = 4 * 1024**3
FILE_UPLOAD_HANDLERS = [
    "django.core.files.uploadhandler.MemoryFileUploadHandler",
    "records.file_names.LargeUploadHandler",
]

LANGUAGE_CODE = env.str("DIDASCALIA_LANGUAGE", "en")
LANGUAGES = [("en", "English"), ("fr", "Français")]
FORMAT_MODULE_PATH = "didascalia.formats"
LOCALE_PATHS = [ASSETS / "locale"]
TIME_ZONE = env.str("DIDASCALIA_TIME_ZONE", "UTC")
USE_TZ = True

LOGIN_URL = "admin:login"
LOGIN_REDIRECT_URL = "admin:index"
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = 0.25
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_RESET_ON_SUCCESS = True
AXES_LOCKOUT_TEMPLATE = "registration/locked_out.html"
AXES_ENABLE_ADMIN = False
AXES_VERBOSE = False

SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = _https
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = _https
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if _https else 0
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        "script-src": [SELF],
        "style-src": [SELF],
        # IIIF pages are shown from their own servers.
        "img-src": [SELF, "data:", "https:", "http:"],
        "object-src": [NONE],
        "base-uri": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
    }
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "django.request": {"level": "ERROR"},
        "waitress.queue": {"level": "ERROR"},
    },
}

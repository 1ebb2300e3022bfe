"""The first account, made through a link that only whoever starts the server sees."""

from datetime import timedelta

from django.contrib.auth.models import User
from django.core import signing
from django.urls import reverse

LIFETIME = timedelta(days=7)
_SALT = "first account"


def welcome_path() -> str | None:
    """The path of the link, while there is no account."""
    if User.objects.exists():
        return None
    token = signing.TimestampSigner(salt=_SALT, sep="/").sign("new")
    return reverse("accounts:welcome", args=[token])


def is_welcome(token: str) -> bool:
    try:
        signing.TimestampSigner(salt=_SALT, sep="/").unsign(token, max_age=LIFETIME)
    except signing.BadSignature:
        return False
    return not User.objects.exists()

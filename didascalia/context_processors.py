from typing import Any

from django.conf import settings
from django.http import HttpRequest


def archive(request: HttpRequest) -> dict[str, Any]:
    """Give every template what the archive says of itself."""
    return {
        "archive": {
            "name": settings.DIDASCALIA_ARCHIVE_NAME,
            "has_logo": bool(settings.DIDASCALIA_LOGO),
            "licence": settings.DIDASCALIA_DATA_LICENCE,
            "licence_url": settings.DIDASCALIA_DATA_LICENCE_URL,
        }
    }

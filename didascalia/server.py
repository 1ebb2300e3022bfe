"""The web server that `serve` runs."""

import os
import socket
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.core.servers.basehttp import get_internal_wsgi_application
from django.utils.translation import gettext as _
from waitress.server import create_server

from didascalia.data_folder import remember_address
from records.errors import Refusal

# While a long import holds SQLite's lock, each waiting editor holds a thread.
THREADS = 24


def listen(host: str, port: int) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family)
    except (OSError, OverflowError) as error:
        raise Refusal(
            _(
                "Cannot listen on %(host)s, port %(port)d: %(cause)s. If Didascalia is not "
                "already running, choose another with --host or --port."
            )
            % {"host": host, "port": port, "cause": getattr(error, "strerror", error)}
        ) from error


def adopt_address(listener: socket.socket, host: str) -> str:
    """Answer to the address that is listened on, and return it.

    Without a base URL of its own, the catalogue's provisional URIs follow the port.
    """
    port = listener.getsockname()[1]
    loopback = f"http://127.0.0.1:{port}"
    name = f"[{host}]" if ":" in host else host
    address = loopback if host in ("0.0.0.0", "") else f"http://{name}:{port}"
    settings.ALLOWED_HOSTS.append(name)
    settings.CSRF_TRUSTED_ORIGINS.append(address)
    if not os.environ.get("DIDASCALIA_BASE_URL"):
        settings.DIDASCALIA_BASE_URL = loopback
        remember_address(settings.DIDASCALIA_HOME, loopback)
    return address


def web_server(listener: socket.socket) -> Any:
    proxy = {}
    if settings.DIDASCALIA_TRUSTED_PROXY:
        proxy = {
            "trusted_proxy": settings.DIDASCALIA_TRUSTED_PROXY,
            "trusted_proxy_headers": "x-forwarded-for x-forwarded-proto",
        }
    return create_server(
        get_internal_wsgi_application(),
        sockets=[listener],
        threads=THREADS,
        max_request_body_size=settings.DIDASCALIA_LARGEST_REQUEST,
        # This server speaks no TLS itself: an https base URL means a proxy that does.
        url_scheme=urlsplit(settings.DIDASCALIA_BASE_URL).scheme,
        ident="Didascalia",
        **proxy,
    )

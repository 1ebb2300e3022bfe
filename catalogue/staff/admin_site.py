"""The staff's side of the catalogue. Its home page offers tasks, not tables."""

from typing import Any

from django.contrib import admin
from django.contrib.admin.apps import AdminConfig
from django.contrib.auth import get_user_model
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import path
from django.utils.translation import gettext_lazy as _

# Pickers do the work of the one, and records' own addresses that of the other.
UNUSED_ROUTES = ("autocomplete", "view_on_site")


class ArchiveSite(admin.AdminSite):
    site_header = site_title = _("Cataloguing")
    enable_nav_sidebar = False
    empty_value_display = ""

    # The site is made before the models are loaded, so its views are imported late.
    def get_urls(self) -> list[Any]:
        from catalogue.staff.admin.parse_preview import read

        stock = [url for url in super().get_urls() if getattr(url, "name", "") not in UNUSED_ROUTES]
        return [path("read/", read, name="read"), *stock]

    def index(self, request: HttpRequest, extra_context: Any = None) -> Any:
        from catalogue.staff.admin.home import home

        return home(self, request)

    def login(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return super().login(request, {"has_accounts": get_user_model().objects.exists()})

    def app_index(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:  # type: ignore[override]
        return redirect("admin:index")

    def each_context(self, request: HttpRequest) -> dict[str, Any]:
        """Django's also builds the list of every table, which no page here shows."""
        return {"site_title": self.site_title, "has_permission": self.has_permission(request)}


class ArchiveAdminConfig(AdminConfig):
    default_site = "catalogue.staff.admin_site.ArchiveSite"

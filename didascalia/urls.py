from django.contrib import admin
from django.urls import include, path
from django.views.i18n import JavaScriptCatalog

handler500 = "didascalia.errors.server_error"

urlpatterns = [
    path("language/", include("django.conf.urls.i18n")),
    path("translations.js", JavaScriptCatalog.as_view(), name="translations"),
    path("admin/", include("records.urls")),
    path("admin/", include("vocab.urls")),
    path("admin/grid/", include("catalogue.staff.grid.urls")),
    path("admin/shows/", include("catalogue.staff.shows.urls")),
    path("admin/desk/", include("catalogue.staff.desk.urls")),
    path("admin/review/", include("catalogue.staff.maintenance.urls")),
    path("admin/imports/", include("exchange.urls")),
    path("admin/sheets/", include("exchange.sheets.urls")),
    path("admin/jsonld/", include("exchange.jsonld.staff_urls")),
    path("admin/backups/", include("didascalia.backups.downloads")),
    path("admin/", admin.site.urls),
    path("", include("didascalia.first_account")),
    path("", include("programmes.urls")),
    path("", include("catalogue.public.urls")),
    path("", include("exchange.tei.public_urls")),
    path("", include("exchange.jsonld.urls")),
]

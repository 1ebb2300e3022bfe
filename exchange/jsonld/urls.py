from django.urls import path, re_path

from exchange.jsonld.server import views
from records.identity import ID_PATTERN
from records.uris import collections

KINDS = "|".join(collections())
RECORD = rf"(?P<collection>{KINDS})/(?P<pk>{ID_PATTERN})"

app_name = "jsonld"
urlpatterns = [
    path("changes", views.change_feed, name="changes"),
    path("festivals/<slug:pk>/graph.json", views.festival_graph, name="festival_graph"),
    path("programmes/<slug:pk>/manifest", views.manifest, name="manifest"),
    path("pages/<slug:pk>/canvas", views.canvas, name="canvas"),
    re_path(r"^concepts/(?P<slug>[\w-]+)(?:\.json)?$", views.concept, name="concept"),
    re_path(rf"^{RECORD}$", views.record, name="record"),
    re_path(rf"^{RECORD}\.json$", views.record, name="record_json"),
    re_path(rf"^{RECORD}/lists/(?P<name>\w+)$", views.referrers, name="list"),
    re_path(rf"^(?:{KINDS}|concepts)/[^/]+$", views.nothing),
]

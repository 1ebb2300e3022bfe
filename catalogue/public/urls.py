from django.urls import include, path, re_path

from catalogue.public.addresses import at_address
from catalogue.public.related_documents import SCREEN, THUMBNAIL
from catalogue.public.texts import views as texts
from catalogue.public.views import documents, files, lists, search, works
from catalogue.public.views.dispatch import record_page

document_routes = [
    path("file", documents.file, name="file"),
    path("image.jpg", documents.picture, {"longest_side": SCREEN}, name="image"),
    path("thumbnail.jpg", documents.picture, {"longest_side": THUMBNAIL}, name="thumbnail"),
]
text_routes = [
    path("texts/<slug:pk>/read", texts.read, name="read"),
    path("productions/<slug:pk>/text", texts.read_production, name="production"),
    path("characters/<slug:pk>/players", at_address("characters")(record_page), name="character"),
    path("characters/<slug:pk>/link", works.link_character, name="link"),
]
search_routes = [
    path("search", search.results, name="results"),
    path("search/export/<slug:format>", search.export, name="export"),
]
site_routes = [
    path("", lists.home, name="home"),
    re_path(rf"^(?P<collection>{'|'.join(lists.KINDS)})/$", lists.browse, name="list"),
    path(
        "festivals/<slug:pk>/download/<slug:format>",
        at_address("festivals")(files.download),
        name="download_festival",
    ),
    path(
        "productions/<slug:pk>/download/<slug:format>",
        at_address("productions")(files.download),
        name="download_production",
    ),
    path("logo", files.logo, name="logo"),
    path("robots.txt", files.robots, name="robots"),
    path("sitemap.xml", files.sitemap_index, name="sitemap"),
    path("sitemap-<slug:name>-<int:number>.xml", files.sitemap_section, name="sitemap_section"),
]
urlpatterns = [
    path("documents/<slug:pk>/", include((document_routes, "documents"))),
    path("", include((text_routes, "texts"))),
    path("", include((search_routes, "search"))),
    path("", include((site_routes, "public"))),
]

from django.urls import path, re_path

from catalogue.public.views import downloads, lists, sitemaps

app_name = "public"
urlpatterns = [
    path("", lists.home, name="home"),
    re_path(rf"^(?P<collection>{'|'.join(lists.KINDS)})/$", lists.browse, name="list"),
    path(
        "festivals/<slug:pk>/download/<slug:format>",
        downloads.download,
        {"collection": "festivals"},
        name="download_festival",
    ),
    path(
        "productions/<slug:pk>/download/<slug:format>",
        downloads.download,
        {"collection": "productions"},
        name="download_production",
    ),
    path("logo", downloads.logo, name="logo"),
    path("robots.txt", sitemaps.robots, name="robots"),
    path("sitemap.xml", sitemaps.index, name="sitemap"),
    path("sitemap-<slug:name>-<int:number>.xml", sitemaps.section, name="sitemap_section"),
]

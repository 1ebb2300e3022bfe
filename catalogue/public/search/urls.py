from django.urls import path

from catalogue.public.search import views

app_name = "search"
urlpatterns = [
    path("search", views.results, name="results"),
    path("search/export/<slug:format>", views.export, name="export"),
]

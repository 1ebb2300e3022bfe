from django.urls import path

from catalogue.public.texts import characters, views

app_name = "texts"
urlpatterns = [
    path("texts/<slug:pk>/read", views.read, name="read"),
    path("productions/<slug:pk>/text", views.read_production, name="production"),
    path(
        "characters/<slug:pk>/players",
        views.at_address("characters")(characters.character_page),
        name="character",
    ),
    path("characters/<slug:pk>/link", characters.link, name="link"),
]

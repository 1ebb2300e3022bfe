from django.urls import path

from catalogue.public.addresses import at_address
from catalogue.public.context import PageContext
from catalogue.public.texts import views
from catalogue.public.views import characters

app_name = "texts"
urlpatterns = [
    path("texts/<slug:pk>/read", views.read, name="read"),
    path("productions/<slug:pk>/text", views.read_production, name="production"),
    path(
        "characters/<slug:pk>/players",
        at_address("characters")(
            lambda request, row: characters.character_page(PageContext(request), row)
        ),
        name="character",
    ),
    path("characters/<slug:pk>/link", characters.link, name="link"),
]

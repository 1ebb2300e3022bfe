from django.urls import path

from catalogue.public.addresses import at_address
from exchange.tei import views

app_name = "tei_public"
urlpatterns = [
    path("productions/<slug:pk>.xml", at_address("productions")(views.download), name="production"),
    path("shows/<slug:pk>.xml", at_address("shows")(views.download), name="show"),
    path("texts/<slug:pk>.xml", at_address("texts")(views.download), name="text"),
    path("texts/<slug:pk>/original", views.original, name="original"),
]

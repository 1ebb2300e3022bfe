from django.urls import path

from catalogue.document_images import SCREEN, THUMBNAIL
from catalogue.public.documents import views

app_name = "documents"
urlpatterns = [
    path("documents/<slug:pk>/file", views.file, name="file"),
    path("documents/<slug:pk>/image.jpg", views.picture, {"longest_side": SCREEN}, name="image"),
    path(
        "documents/<slug:pk>/thumbnail.jpg",
        views.picture,
        {"longest_side": THUMBNAIL},
        name="thumbnail",
    ),
]

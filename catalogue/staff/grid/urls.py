from django.urls import path

from catalogue.staff.grid import views

app_name = "grid"
urlpatterns = [
    path("wording/", views.wording, name="wording"),
    path("paste/", views.paste, name="paste"),
    path("production/<slug:pk>/characters/", views.characters, name="characters"),
    path("<slug:kind>/<slug:pk>/", views.rows, name="rows"),
    path("<slug:kind>/<slug:pk>/deleted/", views.deleted, name="deleted"),
]

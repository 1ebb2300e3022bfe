from django.urls import path

from vocab import views

app_name = "vocab"
urlpatterns = [
    path("pickers/<slug:name>/", views.search, name="picker"),
    path("vocabularies/aat/", views.add_aat_term, name="add_aat_term"),
    path("vocabularies/aat/<slug:number>/", views.adopt, name="adopt"),
    path("vocabularies/load/", views.upload, name="upload"),
]

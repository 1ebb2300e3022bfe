from django.urls import include, path

from catalogue.staff.shows import views

_show_patterns = [
    path("", views.show_editor, name="show"),
    path("save/", views.save_show, name="save"),
    path("delete/", views.delete, name="delete"),
    path("restore/", views.restore, name="restore"),
    path("changes/", views.add_change, name="add_change"),
    path("changes/<slug:credit_id>/delete/", views.delete_change, name="delete_change"),
    path("changes/<slug:credit_id>/restore/", views.restore_change, name="restore_change"),
]

app_name = "shows"
urlpatterns = [
    path("<slug:pk>/", views.panel, name="panel"),
    path("<slug:pk>/line/", views.line, name="line"),
    path("<slug:pk>/<slug:show_id>/", include(_show_patterns)),
]

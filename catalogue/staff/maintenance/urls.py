from django.urls import path

from catalogue.staff.maintenance import check_views, duplicates, history

app_name = "review"
urlpatterns = [
    path("history/<str:label>/<slug:pk>/", history.history, name="history"),
    path("history/<str:label>/<slug:pk>/<int:change_set>/", history.restore, name="restore"),
    path("bin/", history.bin_list, name="bin"),
    path("bin/<slug:pk>/", history.bring_back, name="bring_back"),
    path("duplicates/<slug:kind>/", duplicates.queue, name="queue"),
    path("duplicates/<slug:kind>/<slug:pk>/", duplicates.choose, name="choose"),
    path("duplicates/<slug:kind>/<slug:first>/<slug:second>/", duplicates.compare, name="compare"),
    path("merges/", duplicates.merges, name="merges"),
    path("merges/<int:pk>/undo/", duplicates.unmerge, name="unmerge"),
    path("checks/", check_views.checks, name="checks"),
    path("checks/<slug:key>/", check_views.checks, name="check"),
    path("wording/", check_views.wording, name="wording"),
    path("terms/<slug:pk>/", check_views.term, name="term"),
]

from django.urls import path

from catalogue.staff.desk.views import batches, desk, pages, queue, transcriptions

app_name = "desk"
urlpatterns = [
    path("", pages.start, name="start"),
    path("queue/", queue.queue, name="queue"),
    path("upload/<slug:pk>/", batches.batch, name="batch"),
    path("upload/<slug:pk>/discard/", batches.discard, name="batch_discard"),
    path("upload/<slug:pk>/<int:number>.jpg", batches.thumbnail, name="batch_thumbnail"),
    path("undo/<int:change_set>/", desk.undo, name="undo"),
    path("page/<slug:pk>/", transcriptions.page, name="page"),
    path("page/<slug:pk>/transcription/", transcriptions.transcription, name="transcription"),
    path("page/<slug:pk>/credit/<slug:credit>/", transcriptions.credit_place, name="credit_place"),
    path("page/<slug:pk>/versions/", transcriptions.versions, name="versions"),
    path("page/<slug:pk>/rotation/", transcriptions.rotation, name="rotation"),
    path("page/<slug:pk>/passage/", transcriptions.passage, name="passage"),
    path("<slug:pk>/", desk.desk, name="desk"),
    path("<slug:pk>/review/", desk.review, name="review"),
    path("<slug:pk>/decide/", desk.decide, name="decide"),
    path("<slug:pk>/accept/", desk.accept, name="accept"),
    path("<slug:pk>/pages/", pages.pages, name="pages"),
    path("<slug:pk>/arrange/", pages.arrange, name="arrange"),
    path("<slug:pk>/scans/", transcriptions.read_scans, name="read_scans"),
    path("<slug:pk>/scans/<slug:job>/", transcriptions.reading, name="reading"),
]

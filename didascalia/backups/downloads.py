"""The backup that an administrator makes in the browser. Only the latest is kept."""

import tempfile
from pathlib import PurePosixPath

from django.conf import settings
from django.core.files import File
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from didascalia.backups.archives import DOWNLOADS, write_backup
from records.jobs import start_job
from records.permissions import AnyUser, Right, requires
from records.progress import Progress


def latest_download() -> str | None:
    return max(_downloads(), default=None)


def prepare_download(*, user: AnyUser, progress: Progress) -> str:
    """A job."""
    earlier = _downloads()
    name = f"{DOWNLOADS}/didascalia-{timezone.localtime():%Y-%m-%d-%H%M%S}.zip"
    with tempfile.TemporaryFile(dir=settings.DIDASCALIA_HOME) as file:
        write_backup(file, progress=progress)
        name = default_storage.save(name, File(file))
    # A save that is cut short has no mark, so it is never offered.
    default_storage.save(f"{name}.whole", ContentFile(b""))
    for old in earlier:
        default_storage.delete(f"{old}.whole")
        default_storage.delete(old)
    return _("The backup is ready. Download it, and keep it away from this computer.")


def _downloads() -> list[str]:
    try:
        files = default_storage.listdir(DOWNLOADS)[1]
    except FileNotFoundError:
        return []
    return [f"{DOWNLOADS}/{name}" for name in files if f"{name}.whole" in files]


@requires(Right.ADMINISTER)
@require_http_methods(["GET", "HEAD", "POST"])
def index(request: HttpRequest) -> HttpResponse:
    if request.method == "POST":
        title = _("Making a backup")
        return redirect(
            start_job(prepare_download, user=request.user, title=title, next_url=request.path)
        )
    context: dict[str, object] = {"title": _("Back up")}
    if name := latest_download():
        context |= {"name": PurePosixPath(name).name, "size": default_storage.size(name)}
    return render(request, "backups/index.html", context)


@requires(Right.ADMINISTER)
@require_safe
def download(request: HttpRequest) -> FileResponse:
    name = latest_download()
    if name is None:
        raise Http404
    return FileResponse(default_storage.open(name), as_attachment=True)


app_name = "backups"
urlpatterns = [path("", index, name="index"), path("download/", download, name="download")]

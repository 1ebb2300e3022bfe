from pathlib import PurePosixPath

from django.core.files.storage import default_storage
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from didascalia.backups.downloads import latest_download, prepare_download
from records.jobs import start_job
from records.permissions import Right, requires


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

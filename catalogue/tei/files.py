"""The TEI file that a text keeps."""

from django.utils.translation import gettext as _

from catalogue.models import Text
from catalogue.tei.parsing import Document, parse_tei
from records.errors import Refusal


def original_of(text: Text) -> bytes:
    """The file as it was imported. Raises Refusal if there is none."""
    if not text.file:
        message = _("“%(title)s” has no TEI file. Attach one from the text’s page.")
        raise Refusal(message % {"title": text})
    try:
        with text.file.storage.open(str(text.file.name)) as file:
            return file.read()
    except FileNotFoundError:
        message = _("The TEI file of “%(title)s” is missing from the storage. Attach it again.")
        raise Refusal(message % {"title": text}) from None


def document_of(text: Text) -> Document | None:
    return parse_tei(original_of(text)) if text.file else None

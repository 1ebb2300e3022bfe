"""A small invented festival, entered by the same paths as a real one."""

import tomllib
from pathlib import Path
from typing import Any

from django.core.files.base import ContentFile
from django.db import transaction
from django.utils.translation import gettext as _

from catalogue.casting import characters_of
from catalogue.models import Text
from catalogue.publishing import drafts_to_publish, publish
from exchange.importers import Upload
from exchange.importing import apply_plan, make_plan, new_import
from programmes.adding import add_pages, read_uploads
from programmes.models import Original, Programme
from records.models import Tracked
from records.relations import tracked_models
from records.transactions import advisory_lock
from records.writing import write
from vocab.models import Scheme, Term

FOLDER = Path(__file__).parent


@transaction.atomic
def add_demo() -> None:
    """Add the demo and publish its festival, unless it has been added before."""
    advisory_lock("import")
    uploads = read_uploads([_file("programme.pdf")])
    if Original.objects.filter(checksum=uploads[0].original.checksum).exists():
        return
    programme = Programme(
        title="Les Heures basses, programme de salle", date="1988", shelfmark="FM 12", access="open"
    )
    pages = add_pages(programme, uploads=uploads, user=None).pages
    _import("tei", "play.xml")
    named: dict[str, Any] = {f"page{page.position}": page for page in pages}
    named |= {"programme": programme, "play": Text.objects.order_by("pk").last()}
    write(save=_described_rows(named), user=None, reason=_("Demo"))
    _import("sheet", "cast.csv", festival=named["festival"].pk)
    _link_characters(named["production"])
    publish(drafts_to_publish([named["festival"]]), user=None)


def _file(name: str) -> ContentFile:
    return ContentFile((FOLDER / name).read_bytes(), name=name)


def _import(key: str, name: str, **options: str) -> None:
    uploads = [Upload(name, (FOLDER / name).read_bytes())]
    batch = new_import(key, uploads, user=None, options=options)
    plan = make_plan(batch, uploads)
    for question in plan.unanswered:
        # In a catalogue that is already in use, the demo's people are nobody's namesakes.
        batch.answers[question.key] = question.options[-1][0]
    plan = make_plan(batch, uploads) if plan.unanswered else plan
    apply_plan(batch, plan, user=None, skip_invalid=False, uploads=uploads)


def _described_rows(named: dict[str, Any]) -> list[Tracked]:
    """The rows of records.toml. Those with a key are added to `named`."""
    models = {model.__name__: model for model in tracked_models()}
    tables = tomllib.loads((FOLDER / "records.toml").read_text(encoding="utf-8"))
    rows = [(models[kind](), values) for kind in tables for values in tables[kind]]
    named.update((values.pop("key"), row) for row, values in rows if "key" in values)
    for row, values in rows:
        for name, value in values.items():
            setattr(row, name, _value(row._meta.get_field(name), value, named))
    return [row for row, _values in rows]


def _value(field: Any, value: Any, named: dict[str, Any]) -> Any:
    if field.related_model is Term:
        prefix, _colon, code = value.partition(":")
        if prefix in Scheme.values:
            return Term.objects.filter(scheme=prefix, code=code).first()
        return Term.objects.shortlisted(prefix).filter(tag=code).first()
    if field.is_relation:
        return named[value]
    return _file(value) if field.name == "file" else value


def _link_characters(production: Any) -> None:
    characters = {character.name: character for character in characters_of(production)}
    credits = list(production.credits.filter(character__in=characters))
    for credit in credits:
        credit.text_character = characters[credit.character]
    write(save=credits, user=None, reason=_("Demo"))

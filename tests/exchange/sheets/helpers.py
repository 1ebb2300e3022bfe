"""Short views of the catalogue, for assertions."""

from catalogue.models import Credit, Production


def credits(*fields, **filters):
    found = Credit.objects.filter(production__isnull=False, **filters)
    fields = fields or ("agent__name", "role__code")
    return list(found.order_by("production", "position").values_list(*fields))


def productions(*fields):
    return list(Production.objects.order_by("pk").values_list(*fields))


def said(notices):
    return "\n".join(map(str, notices))

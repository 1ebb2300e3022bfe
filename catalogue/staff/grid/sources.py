"""Where a click on a fact's source leads: the desk, open at that page."""

from django.urls import reverse


def source_url(programme_id: str, page_id: str | None, production_id: str | None) -> str:
    wanted = {"page": page_id, "production": production_id}
    query = {name: value for name, value in wanted.items() if value}
    return reverse("desk:desk", args=[programme_id], query=query)

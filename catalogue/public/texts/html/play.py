"""All that the reading view shows of a file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from django.utils.safestring import SafeString

from catalogue.models import Character, Credit
from catalogue.public.texts.html.chart import Chart, chart_of
from catalogue.public.texts.html.outline import Section, TableOfContents
from catalogue.public.texts.html.rendering import direction_of, render_text
from catalogue.public.texts.html.speakers import Speakers
from catalogue.tei.parsing import XML_LANG, Document


@dataclass(frozen=True)
class Play:
    html: SafeString
    language: str
    direction: str
    contents: list[Section]
    chart: Chart


def lay_out(
    document: Document, characters: Sequence[Character], cast: Mapping[str, Sequence[Credit]]
) -> Play:
    """`cast` holds a production's credits by the id of their character, or nothing."""
    text = document.text
    outline, speakers = TableOfContents(text), Speakers(document, characters)
    actors = {pk: [credit.agent.name for credit in credits] for pk, credits in cast.items()}
    return Play(
        html=render_text(text, outline=outline, speakers=speakers, actors=actors),
        language=text.get(XML_LANG) or document.root.get(XML_LANG) or "",
        direction=direction_of(text),
        contents=outline.contents,
        chart=chart_of(text, outline, speakers),
    )

"""Which texts a production put on stage without naming them itself."""

from collections import defaultdict

from catalogue.models import TextLink
from catalogue.staged_texts import staged_bases
from catalogue.visibility import Visibility
from exchange.jsonld.write.facts.rows import Row, values_in


def add_staged_texts(productions: list[Row], visibility: Visibility) -> set[str]:
    """Give each production the ids that its work `staged`, and return them all.

    A text is left out where the production names a translation of it: that is what was heard.
    """
    stagings = staged_bases(visibility, as_written=True)
    works = {production["work_id"] for production in productions}
    staged = defaultdict(list)
    for basis in values_in(stagings, "work", works, "work_id", "text_id"):
        staged[basis["work_id"]].append(basis["text_id"])
    translations = TextLink.objects.filter(kind=TextLink.Kind.TRANSLATES)
    translations = visibility.filter(translations, "text")
    used = {use["text_id"] for production in productions for use in production["texts_used"]}
    originals = defaultdict(set)
    for link in values_in(translations, "text", used, "text_id", "other_id"):
        originals[link["text_id"]].add(link["other_id"])
    for production in productions:
        translated = {id_ for use in production["texts_used"] for id_ in originals[use["text_id"]]}
        texts = staged[production["work_id"]]
        production["staged"] = [id_ for id_ in texts if id_ not in translated]
    return {id_ for production in productions for id_ in production["staged"]}

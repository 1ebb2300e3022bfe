"""Read a public page as a browser would get it."""

import json

from lxml import html

from catalogue.public.links import address_of
from tests.full_catalogue import NamedRows

BASE = "http://archive.example.org"


class PublicPage:
    def __init__(self, client, target, language="en", **query):
        path = target if isinstance(target, str) else address_of(target)
        headers = {"Accept": "text/html", "Accept-Language": language}
        self.response = client.get(path, query or None, headers=headers)
        self.source = self.response.content.decode()
        self.tree = html.fromstring(self.source)

    def texts(self, xpath):
        return [" ".join(found.text_content().split()) for found in self.tree.xpath(xpath)]

    def within(self, section, xpath):
        return self.texts(f"//*[@id='{section}']//{xpath}")

    def links(self, section):
        return self.tree.xpath(f"//*[@id='{section}']//a/@href")

    @property
    def facts(self):
        return {
            row[0].text: [" ".join(value.text_content().split()) for value in row[1:]]
            for row in self.tree.xpath("//dl[@class='facts']/div")
        }

    @property
    def titles(self):
        return self.within("productions", "*[@class='entry-title']")

    @property
    def schema(self):
        (script,) = self.tree.xpath("//script[@type='application/ld+json']")
        return json.loads(script.text)


def addressed(full_catalogue: NamedRows):
    """The rows that have a page."""
    rows = (row for row in vars(full_catalogue).values() if hasattr(row, "collection"))
    return [row for row in rows if row.collection or row is full_catalogue.local]

"""Ways to look into an export."""

import json

from exchange.jsonld.write.facts.selection import whole_catalogue, whole_festival
from exchange.jsonld.write.graphs import export_graph
from exchange.jsonld.write.profiles import PROFILES

AAT = "http://vocab.getty.edu/aat/"
RELATOR = "http://id.loc.gov/vocabulary/relators/"
BOTH = ["lapa", "linked-art"]


def exported(festival=None, profile="lapa", public=False):
    selection = whole_festival(festival) if festival else whole_catalogue()
    return b"".join(export_graph(selection, profile=PROFILES[profile], public=public))


class Graph(dict):
    """The records of an export, by row or by the last step of their URI."""

    def __init__(self, *args, **kwargs):
        nodes = json.loads(exported(*args, **kwargs))["@graph"]
        super().__init__((last(node), node) for node in nodes)
        assert len(self) == len(nodes)

    def __getitem__(self, row):
        return super().__getitem__(getattr(row, "pk", row))


def last(node):
    return node["id"].rpartition("/")[2]


def codes(nodes):
    return [last(node) for node in nodes]


def labels(nodes):
    return [node["_label"] for node in nodes]


def said(node, key="referred_to_by"):
    """A node's statements or names, by the codes or slugs that classify them."""
    return {
        " ".join(codes(each.get("classified_as", []))): each["content"]
        for each in node.get(key, [])
    }


def assigned(node, kind):
    return [
        each
        for each in node.get("attributed_by", [])
        if kind in codes(each.get("classified_as", []))
    ]

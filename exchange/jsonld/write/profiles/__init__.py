"""The ways in which the same facts can be written."""

from exchange.jsonld.write.profiles.base import Profile
from exchange.jsonld.write.profiles.frbroo import FRBROO
from exchange.jsonld.write.profiles.lapa import LAPA
from exchange.jsonld.write.profiles.linked_art import LINKED_ART

PROFILES = {profile.name: profile for profile in (LAPA, LINKED_ART, FRBROO)}

__all__ = ["FRBROO", "LAPA", "LINKED_ART", "PROFILES", "Profile"]

"""Drafts, matched with the catalogue a kind at a time and put in the plan."""

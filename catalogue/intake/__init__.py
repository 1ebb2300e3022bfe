"""Decide who or what a statement means, whether it is stored already, and what to ask."""

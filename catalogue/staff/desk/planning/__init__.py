"""Proposals in, a plan out. The review shows this plan; accepting applies part of it."""

"""From a mapped sheet to a plan."""

"""Read what the catalogue knows, in batches, for any profile to shape."""

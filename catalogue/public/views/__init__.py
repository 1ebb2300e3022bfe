"""The page of each kind of record, the lists and the search."""

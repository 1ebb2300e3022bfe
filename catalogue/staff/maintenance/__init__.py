"""Looking after the catalogue: history, the bin, duplicates and things to check."""

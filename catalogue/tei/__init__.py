"""Read a TEI file: its tree, its words, its cast lists and its speakers. No database."""

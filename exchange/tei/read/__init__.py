"""What a TEI file says of its text and its performances. Writes nothing."""

"""Write TEI documents that are valid whatever the catalogue holds."""

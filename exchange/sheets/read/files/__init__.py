"""From the bytes of any ordinary spreadsheet to a table of text cells. Needs no database."""

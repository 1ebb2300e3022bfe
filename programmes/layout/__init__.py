"""Words and their boxes in, a page's text out: in columns, rows and reading order."""

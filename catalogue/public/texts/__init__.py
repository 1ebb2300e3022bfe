"""The reading view: a TEI text as HTML, with its contents and its chart."""
